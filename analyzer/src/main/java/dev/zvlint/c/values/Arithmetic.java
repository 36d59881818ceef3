package dev.zvlint.c.values;

import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Expr.Operator;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Type;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.eclipse.cdt.core.dom.ast.IASTBinaryExpression;

/** Builds arithmetic, folding constants and recognising the step from a member to its struct. */
public final class Arithmetic {
  private Arithmetic() {}

  /** The operation of an arithmetic operator or of its assigning form. */
  public static @Nullable Operator operator(int code) {
    return switch (code) {
      case IASTBinaryExpression.op_plus, IASTBinaryExpression.op_plusAssign -> Operator.ADD;
      case IASTBinaryExpression.op_minus, IASTBinaryExpression.op_minusAssign -> Operator.SUBTRACT;
      case IASTBinaryExpression.op_multiply, IASTBinaryExpression.op_multiplyAssign ->
          Operator.MULTIPLY;
      case IASTBinaryExpression.op_divide, IASTBinaryExpression.op_divideAssign -> Operator.DIVIDE;
      case IASTBinaryExpression.op_modulo, IASTBinaryExpression.op_moduloAssign ->
          Operator.REMAINDER;
      case IASTBinaryExpression.op_binaryAnd, IASTBinaryExpression.op_binaryAndAssign ->
          Operator.AND;
      case IASTBinaryExpression.op_binaryOr, IASTBinaryExpression.op_binaryOrAssign -> Operator.OR;
      case IASTBinaryExpression.op_binaryXor, IASTBinaryExpression.op_binaryXorAssign ->
          Operator.XOR;
      case IASTBinaryExpression.op_shiftLeft, IASTBinaryExpression.op_shiftLeftAssign ->
          Operator.SHIFT_LEFT;
      case IASTBinaryExpression.op_shiftRight, IASTBinaryExpression.op_shiftRightAssign ->
          Operator.SHIFT_RIGHT;
      default -> null;
    };
  }

  public static boolean assigns(int code) {
    return code >= IASTBinaryExpression.op_assign && code <= IASTBinaryExpression.op_binaryOrAssign;
  }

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
