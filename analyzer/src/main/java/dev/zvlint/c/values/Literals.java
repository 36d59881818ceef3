package dev.zvlint.c.values;

import dev.zvlint.c.syntax.Operators;
import dev.zvlint.c.tree.Expression;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Type;
import java.nio.charset.StandardCharsets;

/** The values of numbers, characters and strings. */
public final class Literals {
  private static final String ESCAPES = "abefnrtv";
  private static final String ESCAPED = "\007\b\033\f\n\r\t\013";

  private Literals() {}

  public static TypedExpr of(Expression.Literal literal) {
    return switch (literal.kind()) {
      case CHARACTER -> character(literal.text());
      case STRING -> string(literal.text());
      default -> number(literal.text());
    };
  }

  private static TypedExpr number(String text) {
    Long integer = Operators.integer(text);
    if (integer != null) {
      return TypedExpr.of(integer);
    }
    try {
      boolean suffixed = text.endsWith("l") || text.endsWith("L");
      return new TypedExpr(
          new Expr.Real(Double.parseDouble(suffixed ? text.substring(0, text.length() - 1) : text)),
          Type.Basic.NUMBER);
    } catch (NumberFormatException e) {
      return new TypedExpr(new Expr.Unknown(), Type.Basic.NUMBER);
    }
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
        // A backslash before a line end only joins the lines.
        result.append(kind == '\n' ? "" : String.valueOf(known < 0 ? kind : ESCAPED.charAt(known)));
        i++;
      }
    }
    return result.toString();
  }
}
