package dev.zvlint.c.lower;

import dev.zvlint.c.scope.Composite;
import dev.zvlint.c.scope.IntegerKind;
import dev.zvlint.c.scope.Symbol;
import dev.zvlint.c.tree.Expression;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Type;

/** Follows the sign and width of integers, which the IR's types do not have. */
final class Integers {
  private static final long LOW_WORD = 0xFFFF_FFFFL;

  private Integers() {}

  /** Of an expression, given as written and as lowered. */
  static IntegerKind of(LoweringState body, Expression written, Expr lowered) {
    if (written.unbracketed() instanceof Expression.Cast cast) {
      return Types.of(body, cast.type()).integer();
    }
    return lowered instanceof Expr.Load load ? of(body, load.place()) : IntegerKind.OTHER;
  }

  static IntegerKind of(LoweringState body, Place place) {
    if (place instanceof Place.Variable variable) {
      return body.integers.getOrDefault(variable.local().slot(), IntegerKind.OTHER);
    }
    if (place instanceof Place.Field field) {
      Composite struct = body.scope.struct(field.struct());
      return struct != null && struct.member(field.name()) instanceof Symbol.Field declared
          ? declared.type().integer()
          : IntegerKind.OTHER;
    }
    return place instanceof Place.Global global
            && body.scope.find(global.name()) instanceof Symbol.Variable variable
        ? variable.integer()
        : IntegerKind.OTHER;
  }

  /** A call's short unsigned result is not negative once it is converted to 64 bits. */
  static Expr converted(LoweringState body, Expression written, Expr lowered, IntegerKind target) {
    boolean widened =
        target.isLong()
            && lowered instanceof Expr.Load load
            && load.place() instanceof Place.Variable result
            && result.local().isTemporary()
            && of(body, written, lowered) == IntegerKind.UNSIGNED;
    return widened
        ? new Expr.Binary(Expr.Operator.AND, lowered, new Expr.Int(LOW_WORD), Type.Basic.NUMBER)
        : lowered;
  }
}
