package dev.zvlint.cli.silence;

import dev.zvlint.source.SourceText;
import java.util.ArrayList;
import java.util.List;

/**
 * A comment that begins "zvlint: ignore".
 *
 * @param line where the comment ends, which for a long reason is not where it begins
 * @param rules the names between its brackets; empty if it has none
 */
record Directive(int firstLine, int line, List<String> rules) {
  private static final String MARK = "zvlint:";
  private static final String VERB = "ignore";

  /** Finds the directives of a C, C++ or Java file, passing over its string literals. */
  static List<Directive> in(SourceText source) {
    String text = source.text();
    List<Directive> found = new ArrayList<>();
    int last = text.lastIndexOf(MARK);
    int at = 0;
    while (at < last) {
      boolean block = text.startsWith("/*", at);
      if (block || text.startsWith("//", at)) {
        int end = indexOrEnd(text, block ? "*/" : "\n", at + 2);
        String comment = text.substring(at + 2, end);
        int mark = comment.indexOf(MARK);
        if (mark >= 0) {
          String rest = comment.substring(mark + MARK.length()).strip();
          if (rest.startsWith(VERB)) {
            found.add(new Directive(source.lineOf(at), source.lineOf(end), rules(rest)));
          }
        }
        at = end + (block ? 2 : 1);
      } else if (text.startsWith("\"\"\"\n", at)) {
        at = indexOrEnd(text, "\"\"\"", at + 3) + 3;
      } else {
        char c = text.charAt(at);
        at = c == '"' || c == '\'' ? afterLiteral(text, at) : at + 1;
      }
    }
    return found;
  }

  private static List<String> rules(String directive) {
    String rest = directive.substring(VERB.length()).strip();
    int close = rest.indexOf(']');
    List<String> rules = new ArrayList<>();
    if (rest.startsWith("[") && close > 0) {
      for (String rule : rest.substring(1, close).split(",", -1)) {
        if (!rule.isBlank()) {
          rules.add(rule.strip());
        }
      }
    }
    return rules;
  }

  /** A stray quote, as in the text of an #error, ends with its line. */
  private static int afterLiteral(String text, int start) {
    int at = start + 1;
    while (at < text.length() && text.charAt(at) != text.charAt(start) && text.charAt(at) != '\n') {
      at += text.charAt(at) == '\\' ? 2 : 1;
    }
    return at + 1;
  }

  private static int indexOrEnd(String text, String wanted, int from) {
    int index = text.indexOf(wanted, from);
    return index < 0 ? text.length() : index;
  }
}
