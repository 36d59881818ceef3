package dev.zvlint.fix.text;

import dev.zvlint.fix.text.Statement.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Which statements can run next, going by the text. It errs on the side of more. */
public final class Flow {
  private final Body body;
  private final Predicate<Statement> mayHideJump;

  public Flow(Body body, Predicate<Statement> mayHideJump) {
    this.body = body;
    this.mayHideJump = mayHideJump;
  }

  /** What can run once a statement's head has. */
  public List<Statement> from(Statement statement) {
    List<Statement> next = new ArrayList<>();
    if (statement.returns()) {
      return next;
    }
    if (statement.jumps()) {
      return targets(statement);
    }
    if (statement.is(Kind.BLOCK) && !statement.children().isEmpty()) {
      return statement.children().subList(0, 1);
    }
    for (Statement child : statement.children()) {
      next.addAll(statement.is(Kind.SWITCH) ? child.children() : List.of(child));
    }
    if (!statement.is(Kind.IF) || statement.children().size() == 1) {
      next.addAll(after(statement));
    }
    if (mayHideJump.test(statement)) {
      next.addAll(labels(label -> label.head().isWord() && !label.head().is("default")));
    }
    return next;
  }

  /** What can run once all of a statement has. */
  public List<Statement> after(Statement statement) {
    if (!statement.following().isEmpty()) {
      return statement.following().subList(0, 1);
    }
    Statement outer = statement.parent().orElse(null);
    if (outer == null) {
      return List.of();
    }
    return outer.repeats() || outer.is(Kind.MACRO_BLOCK) ? again(outer) : after(outer);
  }

  private List<Statement> again(Statement loop) {
    if (loop.whole().first().is("do") && loop.head().is("0")) {
      return after(loop);
    }
    List<Statement> next = new ArrayList<>(after(loop));
    next.add(loop);
    return next;
  }

  private List<Statement> targets(Statement jump) {
    if (jump.head().first().is("goto")) {
      return labels(label -> label.head().is(jump.head().last().text()) || jump.head().has("*"));
    }
    boolean breaks = jump.head().is("break");
    List<Statement> next = new ArrayList<>();
    for (Statement outer : jump.ancestors()) {
      if (outer.repeats() || (breaks && outer.is(Kind.SWITCH))) {
        next.addAll(breaks ? after(outer) : again(outer));
        // A macro with a block need not be a loop, so the jump may go further.
        if (!outer.is(Kind.MACRO_BLOCK) || outer.head().text().contains("FOREACH")) {
          return next;
        }
      }
    }
    return next.isEmpty() ? body.statements() : next;
  }

  private List<Statement> labels(Predicate<Statement> wanted) {
    return body.statements().stream().filter(it -> it.is(Kind.LABEL) && wanted.test(it)).toList();
  }
}
