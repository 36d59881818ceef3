package dev.zvlint.runtime;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers to and from text, as PHP reads and prints them. */
final class Numbers {
  /** PHP's default for the {@code precision} setting. */
  static final int PRECISION = 14;

  private static final Pattern PREFIX =
      Pattern.compile("\\s*[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private Numbers() {}

  static boolean isNumeric(String text) {
    return PREFIX.matcher(text.stripTrailing()).matches();
  }

  private static String prefix(String text) {
    Matcher number = PREFIX.matcher(text);
    return number.lookingAt() ? number.group().strip() : "0";
  }

  /** Whether the number that a text starts with, or else 0, fits an integer. */
  static boolean isInteger(String text) {
    try {
      Long.parseLong(prefix(text));
      return true;
    } catch (NumberFormatException notAnInteger) {
      return false;
    }
  }

  static double toDouble(String text) {
    return Double.parseDouble(prefix(text));
  }

  static long toLong(String text) {
    try {
      return Long.parseLong(prefix(text));
    } catch (NumberFormatException notAnInteger) {
      return (long) toDouble(text);
    }
  }

  /** Out of range, a float wraps around. */
  static long toLong(double value) {
    return Double.isFinite(value) ? new BigDecimal(value).toBigInteger().longValue() : 0;
  }

  static String print(double value, int precision) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "NAN" : value > 0 ? "INF" : "-INF";
    }
    if (value == 0) {
      return 1 / value < 0 ? "-0" : "0";
    }
    BigDecimal rounded =
        new BigDecimal(value, new MathContext(precision, RoundingMode.HALF_EVEN))
            .stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (exponent >= -4 && exponent < precision) {
      return rounded.toPlainString();
    }
    String digits = rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString();
    return digits + (digits.contains(".") ? "E" : ".0E") + (exponent < 0 ? "" : "+") + exponent;
  }
}
