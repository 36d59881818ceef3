package dev.zvlint.java.emit;

import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.BooleanLiteralExpr;
import com.github.javaparser.ast.expr.CharLiteralExpr;
import com.github.javaparser.ast.expr.DoubleLiteralExpr;
import com.github.javaparser.ast.expr.IntegerLiteralExpr;
import com.github.javaparser.ast.expr.LiteralExpr;
import com.github.javaparser.ast.expr.LongLiteralExpr;
import com.github.javaparser.ast.expr.StringLiteralExpr;
import com.github.javaparser.ast.expr.TextBlockLiteralExpr;
import com.github.javaparser.ast.expr.UnaryExpr;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Type;
import dev.zvlint.java.types.JavaType;
import dev.zvlint.java.types.Refusal;
import dev.zvlint.java.types.TypedExpr;
import java.util.List;
import java.util.Map;

/** Literals and arithmetic, with constants folded. */
public final class Operators {
  private static final Map<BinaryExpr.Operator, Expr.Operator> LOWERED =
      Map.of(
          BinaryExpr.Operator.PLUS, Expr.Operator.ADD,
          BinaryExpr.Operator.MINUS, Expr.Operator.SUBTRACT,
          BinaryExpr.Operator.MULTIPLY, Expr.Operator.MULTIPLY,
          BinaryExpr.Operator.DIVIDE, Expr.Operator.DIVIDE,
          BinaryExpr.Operator.REMAINDER, Expr.Operator.REMAINDER,
          BinaryExpr.Operator.BINARY_AND, Expr.Operator.AND,
          BinaryExpr.Operator.BINARY_OR, Expr.Operator.OR,
          BinaryExpr.Operator.XOR, Expr.Operator.XOR,
          BinaryExpr.Operator.LEFT_SHIFT, Expr.Operator.SHIFT_LEFT,
          BinaryExpr.Operator.SIGNED_RIGHT_SHIFT, Expr.Operator.SHIFT_RIGHT);

  private Operators() {}

  public static TypedExpr literal(LiteralExpr literal) {
    try {
      if (literal instanceof IntegerLiteralExpr number) {
        return TypedExpr.of(number.asNumber().longValue(), JavaType.Basic.INT);
      } else if (literal instanceof LongLiteralExpr number) {
        return TypedExpr.of(number.asNumber().longValue(), JavaType.Basic.LONG);
      } else if (literal instanceof DoubleLiteralExpr number) {
        return new TypedExpr(new Expr.Real(number.asDouble()), JavaType.Basic.REAL);
      }
    } catch (NumberFormatException e) {
      throw new Refusal("a number out of range", literal);
    }
    if (literal instanceof BooleanLiteralExpr truth) {
      return TypedExpr.of(truth.getValue() ? 1 : 0, JavaType.Basic.BOOLEAN);
    } else if (literal instanceof CharLiteralExpr character) {
      return TypedExpr.of(character.asChar(), JavaType.Basic.CHAR);
    } else if (literal instanceof StringLiteralExpr text) {
      return text(text.asString());
    } else if (literal instanceof TextBlockLiteralExpr text) {
      return text(text.asString());
    }
    return TypedExpr.of(0, JavaType.Basic.OTHER);
  }

  private static TypedExpr text(String text) {
    return new TypedExpr(new Expr.Text(text), JavaType.Basic.TEXT);
  }

  public static TypedExpr apply(BinaryExpr.Operator written, TypedExpr left, TypedExpr right) {
    if (left.type() == JavaType.Basic.TEXT || right.type() == JavaType.Basic.TEXT) {
      return left.expr() instanceof Expr.Text first && right.expr() instanceof Expr.Text second
          ? text(first.value() + second.value())
          : TypedExpr.unknown(JavaType.Basic.TEXT);
    }
    JavaType type = promoted(left.type(), right.type());
    Expr.Operator operator = LOWERED.get(written);
    if (operator == null || type == JavaType.Basic.REAL) {
      return TypedExpr.unknown(type);
    }
    if (left.expr() instanceof Expr.Int first && right.expr() instanceof Expr.Int second) {
      long result = operator.apply(first.value(), second.value());
      return TypedExpr.of(type == JavaType.Basic.INT ? (int) result : result, type);
    }
    return new TypedExpr(
        new Expr.Binary(operator, left.expr(), right.expr(), Type.Basic.NUMBER), type);
  }

  private static JavaType promoted(JavaType left, JavaType right) {
    for (JavaType type :
        List.<JavaType>of(
            JavaType.Basic.BOOLEAN,
            JavaType.Basic.REAL,
            JavaType.Basic.OTHER,
            JavaType.Basic.LONG)) {
      if (left == type || right == type) {
        return type;
      }
    }
    return JavaType.Basic.INT;
  }

  public static TypedExpr unary(UnaryExpr.Operator operator, TypedExpr operand) {
    return switch (operator) {
      case MINUS ->
          operand.expr() instanceof Expr.Real real
              ? new TypedExpr(new Expr.Real(-real.value()), operand.type())
              : apply(BinaryExpr.Operator.MINUS, TypedExpr.of(0, JavaType.Basic.INT), operand);
      case BITWISE_COMPLEMENT ->
          apply(BinaryExpr.Operator.XOR, operand, TypedExpr.of(-1, JavaType.Basic.INT));
      default -> operand;
    };
  }
}
