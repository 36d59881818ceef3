package dev.zvlint.c.tree;

import dev.zvlint.c.syntax.Extent;
import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.syntax.Token;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** A statement. */
public sealed interface Statement extends Extent {
  /** A block; an empty statement is one without statements. */
  record Compound(List<Statement> statements, Token first, Token last) implements Statement {}

  record Evaluation(Expression expression, Token first, Token last) implements Statement {}

  record Local(Declaration declaration, Token first, Token last) implements Statement {}

  record If(
      Expression condition, Statement then, @Nullable Statement otherwise, Token first, Token last)
      implements Statement {}

  /** A {@code while} or a {@code for}. */
  record Loop(
      @Nullable Statement start,
      @Nullable Expression condition,
      @Nullable Expression step,
      Statement body,
      Token first,
      Token last)
      implements Statement {}

  record DoLoop(Statement body, Expression condition, Token first, Token last)
      implements Statement {}

  record RangeLoop(
      Declaration.Simple variable, Expression range, Statement body, Token first, Token last)
      implements Statement {}

  /** A statement that an unknown macro heads, and so may run any number of times. */
  record Headed(Expression.Call macro, Statement body, Token first, Token last)
      implements Statement {}

  record Switch(Expression subject, Statement body, Token first, Token last) implements Statement {}

  /** A case label; without a value, {@code default}. */
  record Case(@Nullable Expression value, Token first, Token last) implements Statement {}

  record Label(String name, Token first, Token last) implements Statement {}

  /** A break, a continue or a goto. */
  record Jump(Kind kind, String label, Token first, Token last) implements Statement {}

  record Return(@Nullable Expression value, Token first, Token last) implements Statement {}

  record Try(Statement body, List<Handler> handlers, Token first, Token last)
      implements Statement {}

  /** A catch clause; without a parameter it catches everything. */
  record Handler(@Nullable TypeName parameter, Compound body, Token first, Token last)
      implements Extent {}

  /** One entry of a constructor's initialiser list. */
  record MemberInitializer(Name name, Expression.Elements elements, Token first, Token last)
      implements Extent {}

  /** A function's body once it is parsed. */
  record Parsed(List<MemberInitializer> initializers, Statement statement) {}
}
