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
record Directive(int firstLine, int line, Scope scope, List<String> rules) {
  static final String MARK = "zvlint:";

  /** How much code a directive covers. A verb comes before any other that it begins with. */
  enum Scope {
    FUNCTION("ignore-function"),
    FILE("ignore-file"),
    LINE("ignore");

    final String verb;

    Scope(String verb) {
      this.verb = verb;
    }
  }

  static List<Directive> in(Commented file) {
    SourceText source = file.source();
    List<Directive> found = new ArrayList<>();
    for (Commented.Comment comment : file.comments()) {
      String words = source.text().substring(comment.start() + 2, comment.end());
      int mark = words.indexOf(MARK);
      // Text pasted from a web page can have spaces that do not break.
      String rest =
          mark < 0 ? "" : words.substring(mark + MARK.length()).replace('\u00A0', ' ').strip();
      for (Scope scope : Scope.values()) {
        if (rest.startsWith(scope.verb)) {
          List<String> rules = rules(rest.substring(scope.verb.length()).strip());
          found.add(
              new Directive(
                  source.lineOf(comment.start()), source.lineOf(comment.end()), scope, rules));
          break;
        }
      }
    }
    return found;
  }

  private static List<String> rules(String rest) {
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
}
