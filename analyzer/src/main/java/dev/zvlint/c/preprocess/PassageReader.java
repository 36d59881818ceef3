package dev.zvlint.c.preprocess;

import dev.zvlint.c.syntax.Bindings;
import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.syntax.SourceFile;
import dev.zvlint.c.syntax.Token;
import dev.zvlint.ir.Span;
import dev.zvlint.ir.Unit;
import java.util.ArrayList;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Carries out the directives of one passage, and hands its other tokens to the expander. */
final class PassageReader implements Expander.Input {

  private final LexedFile file;
  private final Bindings<Macro> macros;
  private final Prelude prelude;
  private final List<Unit.Inactive> inactive = new ArrayList<>();
  private int position;
  private boolean defines;
  private Passage.@Nullable Include include;

  private PassageReader(LexedFile file, int start, Bindings<Macro> macros, Prelude prelude) {
    this.file = file;
    this.position = start;
    this.macros = macros;
    this.prelude = prelude;
  }

  /** Reads a passage, which is shared if it is a header's. */
  static Passage read(
      LexedFile file, int start, Bindings<Macro> macros, Prelude prelude, boolean shared) {
    PassageReader reader = new PassageReader(file, start, macros, prelude);
    Expander expander = new Expander(macros, reader);
    List<Token> tokens = new ArrayList<>();
    for (Token token = expander.next(); token != null; token = expander.next()) {
      tokens.add(token);
      Preprocessor.checkSize(tokens.size());
    }
    return new Passage(tokens, reader.inactive, reader.include, reader.defines, shared);
  }

  @Override
  public @Nullable Token take() {
    while (include == null && position < file.tokens.size()) {
      Directive directive = file.directiveAt(position);
      if (directive == null) {
        return file.tokens.get(position++);
      }
      position = directive.end;
      obey(directive);
    }
    return null;
  }

  @Override
  public boolean nextIsParenthesis() {
    return include == null
        && position < file.tokens.size()
        && file.tokens.get(position).kind() == Kind.OPEN_PAREN;
  }

  private void obey(Directive directive) {
    String subject = directive.subject();
    switch (directive.name) {
      case "define", "undef" -> {
        if (!subject.isEmpty() && !prelude.protects(subject)) {
          defines = true;
          macros.put(subject, directive.name.equals("define") ? directive.macro() : null);
        }
      }
      case "include", "include_next", "import" -> include = included(directive);
      case "pragma" -> {
        if (subject.equals("once")) {
          defines = true;
          macros.put(file.onceName(), Macro.MARK);
        }
      }
      default -> {
        if (directive.opensCondition() || directive.continuesCondition()) {
          chooseArm(directive, directive.opensCondition());
        }
      }
    }
  }

  /** Goes to the first arm that holds; if an earlier one was taken, to the end of them all. */
  private void chooseArm(Directive first, boolean open) {
    Directive arm = first;
    for (Directive next = arm.sibling; next != null; next = arm.sibling) {
      if (open && new IfCondition(macros, prelude, file).holds(arm)) {
        break;
      }
      leaveOut(arm, next);
      arm = next;
    }
    position = arm.end;
  }

  private void leaveOut(Directive arm, Directive next) {
    int first = arm.lastLine() + 1;
    int last = next.hash.line() - 1;
    Directive opening = arm.opening;
    if (first <= last && opening != null) {
      SourceFile source = file.file();
      Span span = new Span(source.path(), first, 1, last, source.text().line(last).length() + 1);
      inactive.add(
          new Unit.Inactive(
              span, arm.name.equals("else") ? "#else of " + opening.written() : arm.written()));
    }
  }

  private Passage.@Nullable Include included(Directive directive) {
    List<Token> operands = directive.operands;
    if (!directive.subject().isEmpty()) {
      Expander expander = new Expander(macros, Expander.line(operands));
      operands = new ArrayList<>();
      for (Token token = expander.next(); token != null; token = expander.next()) {
        operands.add(token);
      }
    }
    StringBuilder text = new StringBuilder();
    for (Token token : operands) {
      text.append(token.text());
    }
    boolean quoted = text.indexOf("\"") == 0;
    int end = quoted ? text.indexOf("\"", 1) : text.indexOf("<") == 0 ? text.indexOf(">") : -1;
    return end < 0
        ? null
        : new Passage.Include(
            text.substring(1, end), quoted, directive.name.equals("include_next"), directive.end);
  }
}
