package dev.zvlint.c.tree;

import dev.zvlint.c.syntax.Extent;
import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.syntax.Token;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** An expression, or a braced list where one may stand. */
public sealed interface Expression extends Extent {
  record Identifier(Name name, Token first, Token last) implements Expression {}

  /** A number, a character, or strings joined into one. */
  record Literal(Kind kind, String text, Token first, Token last) implements Expression {}

  record Bracketed(Expression inner, Token first, Token last) implements Expression {}

  record Call(Expression callee, List<Expression> arguments, Token first, Token last)
      implements Expression {}

  record Member(Expression owner, boolean arrow, Name name, Token first, Token last)
      implements Expression {}

  record Subscript(Expression array, Expression index, Token first, Token last)
      implements Expression {}

  /** Also {@code sizeof}. */
  record Unary(Kind operator, boolean postfix, Expression operand, Token first, Token last)
      implements Expression {}

  /** Also a comma, and the range of a case label. */
  record Binary(
      Kind operator, String spelled, Expression left, Expression right, Token first, Token last)
      implements Expression {}

  record Assignment(String operator, Expression target, Expression value, Token first, Token last)
      implements Expression {}

  record Choice(
      Expression condition,
      @Nullable Expression ifTrue,
      Expression ifFalse,
      Token first,
      Token last)
      implements Expression {}

  /** A cast; a checked one may give NULL. */
  record Cast(TypeName type, Expression operand, boolean checked, Token first, Token last)
      implements Expression {}

  /** A type where an operand stands: in {@code sizeof}, or given to a macro or a template. */
  record TypeOperand(TypeName type, Token first, Token last) implements Expression {}

  /** A list in braces, or the round-bracketed arguments of a constructor. */
  record Elements(List<Element> list, boolean braced, Token first, Token last)
      implements Expression {}

  /** An element of a list, with the designators before it: {@code .a} is a name, else an index. */
  record Element(List<Designator> designators, Expression value, Token first, Token last)
      implements Extent {}

  record Designator(String member, @Nullable Expression index) {}

  /** A compound literal, or a temporary object. */
  record Construction(TypeName type, Elements elements, Token first, Token last)
      implements Expression {}

  /** GCC's statement expression. */
  record Block(Statement.Compound block, Token first, Token last) implements Expression {}

  /** A declaration that is a condition. */
  record Declaring(Declaration.Simple declaration, Token first, Token last) implements Expression {}

  record New(
      List<Expression> placement,
      TypeName type,
      @Nullable Elements elements,
      Token first,
      Token last)
      implements Expression {}

  record Delete(boolean array, Expression operand, Token first, Token last) implements Expression {}

  record Throw(@Nullable Expression operand, Token first, Token last) implements Expression {}

  record Lambda(
      boolean byReference,
      List<Capture> captures,
      Declarator.Parameters parameters,
      Body body,
      Token first,
      Token last)
      implements Expression {}

  record Capture(String name, boolean byReference, @Nullable Expression value) {}

  /** Text that runs no code and whose value is not needed. */
  record Opaque(Token first, Token last) implements Expression {}

  default Expression unbracketed() {
    Expression inner = this;
    while (inner instanceof Bracketed bracketed) {
      inner = bracketed.inner();
    }
    return inner;
  }

  /** The plain name that this consists of; empty if it is anything else. */
  default String identifier() {
    return unbracketed() instanceof Identifier id && id.name().isPlain() ? id.name().word() : "";
  }
}
