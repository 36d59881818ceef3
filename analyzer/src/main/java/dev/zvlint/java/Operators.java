package dev.zvlint.java;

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
import java.util.List;
import java.util.Map;

/** Literals and arithmetic, with constants folded. */
final class Operators {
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

  static Value literal(LiteralExpr literal) {
    try {
      if (literal instanceof IntegerLiteralExpr number) {
        return Value.of(number.asNumber().longValue(), JavaType.Basic.INT);
      } else if (literal instanceof LongLiteralExpr number) {
        return Value.of(number.asNumber().longValue(), JavaType.Basic.LONG);
      } else if (literal instanceof DoubleLiteralExpr number) {
        return new Value(new Expr.Real(number.asDouble()), JavaType.Basic.REAL);
      }
    } catch (NumberFormatException e) {
      throw new Refusal("a number out of range", literal);
    }
    if (literal instanceof BooleanLiteralExpr truth) {
      return Value.of(truth.getValue() ? 1 : 0, JavaType.Basic.BOOLEAN);
    } else if (literal instanceof CharLiteralExpr character) {
      return Value.of(character.asChar(), JavaType.Basic.CHAR);
    } else if (literal instanceof StringLiteralExpr text) {
      return text(text.asString());
    } else if (literal instanceof TextBlockLiteralExpr text) {
      return text(text.asString());
    }
    return Value.of(0, JavaType.Basic.OTHER);
  }

  private static Value text(String text) {
    return new Value(new Expr.Text(text), JavaType.Basic.TEXT);
  }

  static Value apply(BinaryExpr.Operator written, Value left, Value right) {
    if (left.type() == JavaType.Basic.TEXT || right.type() == JavaType.Basic.TEXT) {
      return left.expr() instanceof Expr.Text first && right.expr() instanceof Expr.Text second
          ? text(first.value() + second.value())
          : Value.unknown(JavaType.Basic.TEXT);
    }
    JavaType type = promoted(left.type(), right.type());
    Expr.Operator operator = LOWERED.get(written);
    if (operator == null || type == JavaType.Basic.REAL) {
      return Value.unknown(type);
    }
    if (left.expr() instanceof Expr.Int first && right.expr() instanceof Expr.Int second) {
      long result = operator.apply(first.value(), second.value());
      return Value.of(type == JavaType.Basic.INT ? (int) result : result, type);
    }
    return new Value(new Expr.Binary(operator, left.expr(), right.expr(), Type.Basic.NUMBER), type);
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

  static Value unary(UnaryExpr.Operator operator, Value operand) {
    return switch (operator) {
      case MINUS ->
          operand.expr() instanceof Expr.Real real
              ? new Value(new Expr.Real(-real.value()), operand.type())
              : apply(BinaryExpr.Operator.MINUS, Value.of(0, JavaType.Basic.INT), operand);
      case BITWISE_COMPLEMENT ->
          apply(BinaryExpr.Operator.XOR, operand, Value.of(-1, JavaType.Basic.INT));
      default -> operand;
    };
  }
}
