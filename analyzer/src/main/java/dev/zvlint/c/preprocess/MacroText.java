package dev.zvlint.c.preprocess;

import dev.zvlint.c.syntax.RawScanner;
import java.util.ArrayList;
import java.util.List;

/**
 * Raw text that the preprocessor will expand: a macro's definition, or a nest of calls.
 *
 * @param name the macro's; empty for a nest of calls
 * @param words words, brackets and commas; any other token is empty
 */
record MacroText(String name, List<String> parameters, List<String> words, int offset) {

  /** Reads a #define from its name on. */
  static MacroText definition(char[] text, int offset) {
    RawScanner words = new RawScanner(text, offset);
    words.next();
    String name = words.word();
    boolean takesArguments = words.at('(');
    List<String> parameters = new ArrayList<>();
    char kind = RawScanner.WORD;
    while (takesArguments && kind != ')' && kind != RawScanner.END) {
      char before = kind;
      kind = words.next();
      if (kind == RawScanner.WORD) {
        parameters.add(words.word());
      } else if (kind == '.' && (before == ',' || before == '(')) {
        parameters.add("__VA_ARGS__");
      }
    }
    List<String> body = new ArrayList<>();
    while ((kind = words.next()) != RawScanner.END && kind != RawScanner.LINE_END) {
      body.add(spelling(words, kind));
    }
    return new MacroText(name, parameters, body, offset);
  }

  static MacroText between(char[] text, int start, int end) {
    RawScanner words = new RawScanner(text, start);
    List<String> content = new ArrayList<>();
    for (char kind; (kind = words.next()) != RawScanner.END && words.start() < end; ) {
      content.add(spelling(words, kind));
    }
    return new MacroText("", List.of(), content, start);
  }

  private static String spelling(RawScanner words, char kind) {
    return switch (kind) {
      case RawScanner.WORD -> words.word();
      case '(' -> "(";
      case ')' -> ")";
      case ',' -> ",";
      default -> "";
    };
  }
}
