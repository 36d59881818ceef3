package dev.zvlint.cli.report;

import dev.zvlint.rules.Level;

/** The terminal colours of text output, or none. */
record Style(boolean colour) {
  String level(Level level, String text) {
    String code =
        switch (level) {
          case ERROR -> "1;31";
          case WARNING -> "1;33";
          case NOTE -> "1;36";
        };
    return paint(code, text);
  }

  String frame(String text) {
    return paint("1;34", text);
  }

  String strong(String text) {
    return paint("1", text);
  }

  String faint(String text) {
    return paint("2", text);
  }

  private String paint(String code, String text) {
    return colour && !text.isEmpty() ? "\u001b[" + code + "m" + text + "\u001b[0m" : text;
  }
}
