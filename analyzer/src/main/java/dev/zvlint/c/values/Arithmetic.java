package dev.zvlint.c.values;

import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Expr.Operator;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Type;

/** Builds arithmetic, folding constants and recognising the step from a member to its struct. */
public final class Arithmetic {
  private Arithmetic() {}

  public static TypedExpr apply(Operator operator, TypedExpr left, TypedExpr right) {
    if (left.expr() instanceof Expr.Int first
        && right.expr() instanceof Expr.Int second
        && !left.isPointer()) {
      return TypedExpr.of(operator.apply(first.value(), second.value()));
    }
    Place.Field member = right.offsetOf();
    if (operator == Operator.SUBTRACT && member != null && left.type() != Type.Basic.NUMBER) {
      return container(left, member);
    }
    if (operator == Operator.ADD && right.isPointer() && !left.isPointer()) {
      return apply(operator, right, left);
    }
    boolean additive = operator == Operator.ADD || operator == Operator.SUBTRACT;
    Type type = Type.Basic.NUMBER;
    if (additive && !right.isPointer() && (left.isPointer() || left.type() == Type.Basic.UNKNOWN)) {
      type = left.storedType();
    }
    return new TypedExpr(new Expr.Binary(operator, left.expr(), right.expr(), type), type);
  }

  public static TypedExpr negated(TypedExpr operand) {
    return operand.expr() instanceof Expr.Real real
        ? new TypedExpr(new Expr.Real(-real.value()), Type.Basic.NUMBER)
        : apply(Operator.SUBTRACT, TypedExpr.of(0), operand);
  }

  /** Steps out of a member, and for {@code offsetof(T, a.b)} out of each level in turn. */
  private static TypedExpr container(TypedExpr pointer, Place.Field member) {
    TypedExpr outer =
        new TypedExpr(
            new Expr.Container(pointer.expr(), member.struct(), member.name()),
            new Type.Pointer(member.base().type()));
    return member.base() instanceof Place.Field enclosing ? container(outer, enclosing) : outer;
  }
}
