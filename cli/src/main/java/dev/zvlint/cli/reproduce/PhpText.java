package dev.zvlint.cli.reproduce;

import java.util.regex.Pattern;

/** The only ways in which text from the source gets into a test. None lets it become code. */
final class PhpText {
  private static final Pattern WORD = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");
  private static final int LONG_RUN = 12;

  private PhpText() {}

  static boolean isWord(String text) {
    return WORD.matcher(text).matches();
  }

  /** Whether it is a word, perhaps in a namespace. */
  static boolean isName(String text) {
    for (String part : text.split("\\\\", -1)) {
      if (!isWord(part)) {
        return false;
      }
    }
    return true;
  }

  /** A literal on one line, for a text with one char for each byte. */
  static String literal(String bytes) {
    if (bytes.chars().allMatch(c -> c >= ' ' && c <= '~')) {
      return '\'' + bytes.replace("\\", "\\\\").replace("'", "\\'") + '\'';
    }
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < bytes.length(); i++) {
      char c = bytes.charAt(i);
      boolean plain = c >= ' ' && c <= '~' && "\"\\$".indexOf(c) < 0;
      quoted.append(plain ? String.valueOf(c) : String.format("\\x%02x", c & 0xff));
    }
    return quoted.append('"').toString();
  }

  /** An expression for a text, which is shorter than its literal if one byte repeats. */
  static String expression(String bytes) {
    return bytes.length() >= LONG_RUN && bytes.chars().distinct().count() == 1
        ? "str_repeat(" + literal(bytes.substring(0, 1)) + ", " + bytes.length() + ")"
        : literal(bytes);
  }

  /** Text for the rest of a line outside the code: ASCII, and with no line end. */
  static String prose(String text) {
    return text.replaceAll("[^ -~]", "?");
  }
}
