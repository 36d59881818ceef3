package dev.zvlint.replay.goal;

import java.nio.charset.StandardCharsets;

/** Strings as the runtime holds them, and as a verdict quotes them. */
public final class Texts {
  private static final int LONGEST_TEXT = 24;

  private Texts() {}

  /** The runtime takes one char for each byte. */
  public static String bytesOf(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 0xff) {
        return new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
      }
    }
    return text;
  }

  /** As in "an interned string of 17 bytes" and "the interned string \"on\"". */
  public static String string(String kind, String text) {
    if (text.length() > 3 && (text.length() > LONGEST_TEXT || text.replace("a", "").isEmpty())) {
      return kind + " of " + text.length() + " bytes";
    }
    return "the " + kind.substring(kind.indexOf(' ') + 1) + ' ' + quoted(text);
  }

  public static String quoted(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c > '~') {
        quoted.append(c < 16 ? "\\x0" : "\\x").append(Integer.toHexString(c));
      } else {
        quoted.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    return quoted.append('"').toString();
  }
}
