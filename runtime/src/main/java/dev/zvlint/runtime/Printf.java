package dev.zvlint.runtime;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.checkerframework.checker.nullness.qual.Nullable;

/** C's format strings. Every {@code %s} is read through the checked heap. */
final class Printf {
  private static final Pattern DIRECTIVE =
      Pattern.compile("%([-+ #0]*)(\\*|\\d{1,6})?(?:\\.(\\*|\\d{0,6}))?[hlLqjzt]*(.)");

  private final @Nullable Object[] values;
  private int used;

  private Printf(@Nullable Object[] values) {
    this.values = values;
  }

  static String format(CharSequence format, @Nullable Object[] values) {
    Printf printf = new Printf(values);
    Matcher directives = DIRECTIVE.matcher(Text.read(format));
    StringBuilder text = new StringBuilder();
    while (directives.find()) {
      directives.appendReplacement(text, Matcher.quoteReplacement(printf.expand(directives)));
    }
    return directives.appendTail(text).toString();
  }

  /** A limit of 0 means none. */
  static String cut(String text, long limit) {
    return limit > 0 && limit < text.length() ? text.substring(0, (int) limit) : text;
  }

  private String expand(Matcher directive) {
    String flags = String.valueOf(directive.group(1));
    int width = amount(directive.group(2));
    int precision = amount(directive.group(3));
    String text = convert(String.valueOf(directive.group(4)).charAt(0), precision);
    int missing = Heap.checkedSize(Math.max(0, width - text.length()));
    if (flags.contains("-")) {
      return text + " ".repeat(missing);
    }
    int sign = flags.contains("0") && text.startsWith("-") ? 1 : 0;
    return text.substring(0, sign)
        + (flags.contains("0") ? "0" : " ").repeat(missing)
        + text.substring(sign);
  }

  private int amount(@Nullable String written) {
    if (written == null) {
      return -1;
    }
    return written.equals("*") ? number().intValue() : Integer.parseInt("0" + written);
  }

  private String convert(char conversion, int precision) {
    return switch (conversion) {
      case '%' -> "%";
      case 's' -> next() instanceof CharSequence text ? Text.readAtMost(text, precision) : "(null)";
      case 'c' -> Text.ofByte(number().intValue());
      case 'd', 'i' -> Long.toString(number().longValue());
      case 'u' -> Long.toUnsignedString(number().longValue());
      case 'o' -> Long.toOctalString(number().longValue());
      case 'x' -> Long.toHexString(bits());
      case 'X' -> Text.upper(Long.toHexString(bits()));
      case 'f', 'F', 'e', 'E' -> {
        String style =
            "%." + (precision < 0 ? 6 : precision) + (conversion == 'F' ? 'f' : conversion);
        yield String.format(Locale.ROOT, style, number().doubleValue());
      }
      case 'g', 'G', 'H' -> Numbers.print(number().doubleValue(), precision < 1 ? 6 : precision);
      case 'p' -> next() == null ? "(nil)" : "0x1";
      default -> throw new IllegalArgumentException("%" + conversion + " is not supported");
    };
  }

  /** Code prints an address in hexadecimal by casting it. Every address is 1, as for %p. */
  private long bits() {
    if (used < values.length && values[used] instanceof Allocation) {
      used++;
      return 1;
    }
    return number().longValue();
  }

  private Number number() {
    Object value = next();
    if (value instanceof Character c) {
      return (int) c;
    }
    if (value instanceof Number number) {
      return number;
    }
    throw Trap.of(Trap.Kind.WRONG_TYPE, "argument " + used + " of the format is not a number");
  }

  private @Nullable Object next() {
    if (used == values.length) {
      throw Trap.of(Trap.Kind.OUT_OF_BOUNDS, "the format needs more than " + used + " arguments");
    }
    return values[used++];
  }
}
