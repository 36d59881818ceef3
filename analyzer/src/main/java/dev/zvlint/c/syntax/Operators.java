package dev.zvlint.c.syntax;

import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Relation;
import java.util.Locale;
import org.checkerframework.checker.nullness.qual.Nullable;

/** What operators and integers mean, alike in {@code #if} and in code. */
public final class Operators {
  private Operators() {}

  /** How tightly a binary operator binds, from 1; 0 for any other token. */
  public static int precedence(Kind kind) {
    return switch (kind) {
      case OR -> 1;
      case AND -> 2;
      case BAR -> 3;
      case CARET -> 4;
      case AMPERSAND -> 5;
      case EQUAL, NOT_EQUAL -> 6;
      case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL -> 7;
      case SHIFT_LEFT, SHIFT_RIGHT -> 8;
      case PLUS, MINUS -> 9;
      case STAR, SLASH, PERCENT -> 10;
      case MEMBER_POINTER -> 11;
      default -> 0;
    };
  }

  public static Expr.@Nullable Operator arithmetic(Kind kind) {
    return switch (kind) {
      case PLUS -> Expr.Operator.ADD;
      case MINUS -> Expr.Operator.SUBTRACT;
      case STAR -> Expr.Operator.MULTIPLY;
      case SLASH -> Expr.Operator.DIVIDE;
      case PERCENT -> Expr.Operator.REMAINDER;
      case AMPERSAND -> Expr.Operator.AND;
      case BAR -> Expr.Operator.OR;
      case CARET -> Expr.Operator.XOR;
      case SHIFT_LEFT -> Expr.Operator.SHIFT_LEFT;
      case SHIFT_RIGHT -> Expr.Operator.SHIFT_RIGHT;
      default -> null;
    };
  }

  /** The operation of {@code +=} and its kin; null for a plain assignment. */
  public static Expr.@Nullable Operator updating(String assignment) {
    return switch (assignment.charAt(0)) {
      case '+' -> Expr.Operator.ADD;
      case '-' -> Expr.Operator.SUBTRACT;
      case '*' -> Expr.Operator.MULTIPLY;
      case '/' -> Expr.Operator.DIVIDE;
      case '%' -> Expr.Operator.REMAINDER;
      case '&' -> Expr.Operator.AND;
      case '|' -> Expr.Operator.OR;
      case '^' -> Expr.Operator.XOR;
      case '<' -> Expr.Operator.SHIFT_LEFT;
      case '>' -> Expr.Operator.SHIFT_RIGHT;
      default -> null;
    };
  }

  public static @Nullable Relation relation(Kind kind) {
    return switch (kind) {
      case EQUAL -> Relation.EQUAL;
      case NOT_EQUAL -> Relation.NOT_EQUAL;
      case LESS -> Relation.LESS;
      case LESS_OR_EQUAL -> Relation.LESS_OR_EQUAL;
      case GREATER -> Relation.GREATER;
      case GREATER_OR_EQUAL -> Relation.GREATER_OR_EQUAL;
      default -> null;
    };
  }

  /** The value of an integer literal; null if the text is none. */
  public static @Nullable Long integer(String text) {
    int end = text.length();
    while (end > 0 && "uUlLzZ".indexOf(text.charAt(end - 1)) >= 0) {
      end--;
    }
    String digits = text.substring(0, end).toLowerCase(Locale.ROOT).replace("'", "");
    try {
      if (digits.startsWith("0x") || digits.startsWith("0b")) {
        return Long.parseUnsignedLong(digits.substring(2), digits.charAt(1) == 'x' ? 16 : 2);
      }
      return Long.parseUnsignedLong(digits, digits.startsWith("0") ? 8 : 10);
    } catch (NumberFormatException e) {
      return null;
    }
  }
}
