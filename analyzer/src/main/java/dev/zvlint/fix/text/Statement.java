package dev.zvlint.fix.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.checkerframework.checker.nullness.qual.Nullable;

/** A statement as written. A use of a macro is one statement, whatever it expands to. */
public final class Statement {
  public enum Kind {
    BLOCK,
    IF,
    LOOP,
    SWITCH,
    /** A macro or a {@code try} with blocks after it, up to the macro that closes it. */
    MACRO_BLOCK,
    /** A label alone; what it labels is the next statement. */
    LABEL,
    /** An expression, a declaration, a jump or a macro. */
    SIMPLE
  }

  private final Kind kind;
  private final Phrase whole;
  private final Phrase head;
  private final List<Statement> children;
  private @Nullable Statement parent;
  private int position;

  private Statement(Kind kind, Phrase whole, Phrase head, List<Statement> children) {
    this.kind = kind;
    this.whole = whole;
    this.head = head;
    this.children = children;
  }

  static Statement of(Kind kind, Phrase whole, Phrase head, List<Statement> children) {
    Statement statement = new Statement(kind, whole, head, children);
    for (int i = 0; i < children.size(); i++) {
      children.get(i).parent = statement;
      children.get(i).position = kind == Kind.BLOCK ? i : 0;
    }
    return statement;
  }

  public boolean is(Kind wanted) {
    return kind == wanted;
  }

  public Phrase whole() {
    return whole;
  }

  /** A condition without its brackets, a simple statement without its semicolon, or a label. */
  public Phrase head() {
    return head;
  }

  public List<Statement> children() {
    return children;
  }

  public Optional<Statement> parent() {
    return Optional.ofNullable(parent);
  }

  public int start() {
    return whole.start();
  }

  public int end() {
    return whole.end();
  }

  public boolean contains(Statement other) {
    return start() <= other.start() && other.end() <= end();
  }

  /** Whether it stands among the statements of a block, and is not the bare body of another. */
  public boolean isInBlock() {
    return parent != null && parent.kind == Kind.BLOCK;
  }

  /** The statements after it in its block. */
  public List<Statement> following() {
    List<Statement> all = siblings();
    return all.subList(position + 1, all.size());
  }

  public Optional<Statement> previous() {
    return position > 0 ? Optional.of(siblings().get(position - 1)) : Optional.empty();
  }

  private List<Statement> siblings() {
    return parent != null && parent.kind == Kind.BLOCK ? parent.children : List.of(this);
  }

  /** What it lies inside, innermost first. */
  public List<Statement> ancestors() {
    List<Statement> ancestors = new ArrayList<>();
    for (Statement outer = parent; outer != null; outer = outer.parent) {
      ancestors.add(outer);
    }
    return ancestors;
  }

  /** Whether it may run its body again. */
  public boolean repeats() {
    return kind == Kind.LOOP || (kind == Kind.MACRO_BLOCK && !whole.first().text().endsWith("try"));
  }

  /** Whether it is a {@code return}, or one of PHP's macros that always return. */
  public boolean returns() {
    return kind == Kind.SIMPLE
        && (whole.first().is("return") || whole.first().text().startsWith("RETURN_"));
  }

  /** Whether it is a {@code break}, {@code continue} or {@code goto}. */
  public boolean jumps() {
    return kind == Kind.SIMPLE
        && (whole.first().is("break") || whole.first().is("continue") || whole.first().is("goto"));
  }

  public boolean declares() {
    if (kind != Kind.SIMPLE || head.size() < 2 || !head.first().isWord() || returns() || jumps()) {
      return false;
    }
    int at = 1;
    while (at < head.size() - 1 && head.get(at).is("*")) {
      at++;
    }
    return head.get(at).isWord() && !head.first().is("delete") && !head.first().is("throw");
  }

  /** The call that is the whole statement. */
  public Optional<Call> call() {
    return kind == Kind.SIMPLE && !whole.first().is("return") ? head.asCall() : Optional.empty();
  }

  /** The {@code if} with no {@code else} whose whole body this is. */
  public Optional<Statement> guard() {
    Statement body =
        parent().filter(block -> isInBlock() && block.children.size() == 1).orElse(this);
    Statement outer = body.parent;
    return outer != null && outer.kind == Kind.IF && outer.children.size() == 1
        ? Optional.of(outer)
        : Optional.empty();
  }
}
