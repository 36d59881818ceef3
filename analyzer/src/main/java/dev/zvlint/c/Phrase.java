package dev.zvlint.c;

import java.util.ArrayList;
import java.util.List;

/**
 * Raw text that the preprocessor will expand: a macro's definition, or a nest of calls.
 *
 * @param name the macro's; empty for a nest of calls
 * @param words words, brackets and commas; any other token is empty
 */
record Phrase(String name, List<String> parameters, List<String> words, int offset) {

  /** Reads a #define from its name on. */
  static Phrase definition(char[] text, int offset) {
    Words words = new Words(text, offset);
    words.next();
    String name = words.word();
    boolean takesArguments = words.at('(');
    List<String> parameters = new ArrayList<>();
    char kind = Words.WORD;
    while (takesArguments && kind != ')' && kind != Words.END) {
      char before = kind;
      kind = words.next();
      if (kind == Words.WORD) {
        parameters.add(words.word());
      } else if (kind == '.' && (before == ',' || before == '(')) {
        parameters.add("__VA_ARGS__");
      }
    }
    List<String> body = new ArrayList<>();
    while ((kind = words.next()) != Words.END && kind != Words.LINE_END) {
      body.add(spelling(words, kind));
    }
    return new Phrase(name, parameters, body, offset);
  }

  static Phrase between(char[] text, int start, int end) {
    Words words = new Words(text, start);
    List<String> content = new ArrayList<>();
    for (char kind; (kind = words.next()) != Words.END && words.start() < end; ) {
      content.add(spelling(words, kind));
    }
    return new Phrase("", List.of(), content, start);
  }

  private static String spelling(Words words, char kind) {
    return switch (kind) {
      case Words.WORD -> words.word();
      case '(' -> "(";
      case ')' -> ")";
      case ',' -> ",";
      default -> "";
    };
  }
}
