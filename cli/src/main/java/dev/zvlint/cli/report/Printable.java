package dev.zvlint.cli.report;

import java.util.Locale;

/** Keeps text from source files and file names from acting on whatever displays it. */
public final class Printable {
  /** First and last code point of each range that takes two terminal cells. */
  private static final int[] WIDE = {
    0x1100, 0x115F, 0x231A, 0x231B, 0x2614, 0x2615, 0x26A1, 0x26A1, 0x2705, 0x2705, 0x2728, 0x2728,
    0x274C, 0x274C, 0x2753, 0x2755, 0x2757, 0x2757, 0x2B50, 0x2B50, 0x2E80, 0x303E, 0x3041, 0x4DBF,
    0x4E00, 0xA4CF, 0xA960, 0xA97F, 0xAC00, 0xD7A3, 0xF900, 0xFAFF, 0xFE10, 0xFE19, 0xFE30, 0xFE6F,
    0xFF01, 0xFF60, 0xFFE0, 0xFFE6, 0x1F300, 0x1F64F, 0x1F680, 0x1F6FF, 0x1F900, 0x1FAFF, 0x20000,
    0x3FFFD
  };

  private Printable() {}

  /** One line, with each control or invisible formatting character shown by its number. */
  public static String of(String text) {
    StringBuilder shown = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
      append(shown, text.codePointAt(i));
    }
    return shown.toString();
  }

  /** Appends a character or its stand-in, and gives the terminal cells that it takes. */
  static int append(StringBuilder shown, int codePoint) {
    switch (Character.getType(codePoint)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR -> {
        String hex = Integer.toHexString(codePoint).toUpperCase(Locale.ROOT);
        String standIn = "<U+" + "0".repeat(Math.max(0, 4 - hex.length())) + hex + ">";
        shown.append(standIn);
        return standIn.length();
      }
      case Character.NON_SPACING_MARK, Character.ENCLOSING_MARK -> {
        shown.appendCodePoint(codePoint);
        return 0;
      }
      default -> {
        shown.appendCodePoint(codePoint);
        return isWide(codePoint) ? 2 : 1;
      }
    }
  }

  private static boolean isWide(int codePoint) {
    for (int i = 0; i < WIDE.length && WIDE[i] <= codePoint; i += 2) {
      if (codePoint <= WIDE[i + 1]) {
        return true;
      }
    }
    return false;
  }
}
