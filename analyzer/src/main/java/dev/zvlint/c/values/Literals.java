package dev.zvlint.c.values;

import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Type;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.eclipse.cdt.core.dom.ast.IASTLiteralExpression;

/** The values of numbers, characters and strings. */
public final class Literals {
  private static final String ESCAPES = "abefnrtv";
  private static final String ESCAPED = "\007\b\033\f\n\r\t\013";

  private Literals() {}

  public static TypedExpr of(IASTLiteralExpression literal) {
    String text = new String(literal.getValue());
    try {
      return switch (literal.getKind()) {
        case IASTLiteralExpression.lk_integer_constant -> TypedExpr.of(integer(text));
        case IASTLiteralExpression.lk_float_constant ->
            new TypedExpr(
                new Expr.Real(Double.parseDouble(withoutSuffix(text, "lL"))), Type.Basic.NUMBER);
        case IASTLiteralExpression.lk_char_constant -> character(text);
        case IASTLiteralExpression.lk_string_literal -> string(text);
        case IASTLiteralExpression.lk_true -> TypedExpr.of(1);
        case IASTLiteralExpression.lk_false, IASTLiteralExpression.lk_nullptr -> TypedExpr.of(0);
        default -> TypedExpr.UNKNOWN;
      };
    } catch (NumberFormatException e) {
      return new TypedExpr(new Expr.Unknown(), Type.Basic.NUMBER);
    }
  }

  private static long integer(String text) {
    String digits = withoutSuffix(text, "uUlL").toLowerCase(Locale.ROOT).replace("'", "");
    if (digits.startsWith("0x") || digits.startsWith("0b")) {
      return Long.parseUnsignedLong(digits.substring(2), digits.charAt(1) == 'x' ? 16 : 2);
    }
    return Long.parseUnsignedLong(digits, digits.startsWith("0") ? 8 : 10);
  }

  private static String withoutSuffix(String text, String letters) {
    int end = text.length();
    while (end > 0 && letters.indexOf(text.charAt(end - 1)) >= 0) {
      end--;
    }
    return text.substring(0, end);
  }

  private static TypedExpr character(String text) {
    String content = unescape(between(text, '\''));
    return content.length() == 1 ? TypedExpr.of(content.charAt(0)) : TypedExpr.UNKNOWN;
  }

  private static TypedExpr string(String text) {
    String written = between(text, '"');
    String content = unescape(written);
    int extraBytes = written.getBytes(StandardCharsets.UTF_8).length - written.length();
    return new TypedExpr(
        new Expr.Text(content), new Type.Array(Type.Basic.CHAR, content.length() + extraBytes + 1));
  }

  private static String between(String text, char quote) {
    int start = text.indexOf(quote) + 1;
    return text.substring(start, Math.max(start, text.lastIndexOf(quote)));
  }

  private static String unescape(String text) {
    if (text.indexOf('\\') < 0) {
      return text;
    }
    StringBuilder result = new StringBuilder();
    for (int i = 0; i < text.length(); ) {
      char c = text.charAt(i++);
      if (c != '\\' || i == text.length()) {
        result.append(c);
        continue;
      }
      char kind = text.charAt(i);
      boolean octal = kind >= '0' && kind <= '7';
      if (octal || kind == 'x' || kind == 'u') {
        int radix = octal ? 8 : 16;
        i += octal ? 0 : 1;
        int end = Math.min(text.length(), i + (octal ? 3 : kind == 'x' ? 2 : 4));
        int code = 0;
        for (; i < end && Character.digit(text.charAt(i), radix) >= 0; i++) {
          code = code * radix + Character.digit(text.charAt(i), radix);
        }
        result.append((char) code);
      } else {
        int known = ESCAPES.indexOf(kind);
        result.append(known < 0 ? kind : ESCAPED.charAt(known));
        i++;
      }
    }
    return result.toString();
  }
}
