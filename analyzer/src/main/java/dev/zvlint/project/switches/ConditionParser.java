package dev.zvlint.project.switches;

import dev.zvlint.census.Tokens;
import dev.zvlint.project.switches.Condition.Constant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Parses the words of an {@code #if}. What it cannot make out is false. */
final class ConditionParser {
  /** A macro with parameters. */
  record Template(List<String> parameters, List<String> body) {}

  /** How the name of an unknown macro with parameters ends, as in {@code -D}. */
  static final String CALL = "(...)";

  private static final List<List<String>> LOOSEST_FIRST =
      List.of(
          List.of("||"),
          List.of("&&"),
          List.of("|"),
          List.of("^"),
          List.of("&"),
          List.of("==", "!="),
          List.of("<", "<=", ">", ">="),
          List.of("<<", ">>"),
          List.of("+", "-"),
          List.of("*", "/", "%"));
  private static final List<String> PAIRS = List.of("||", "&&", "==", "!=", "<=", ">=", "<<", ">>");

  /** Bounds both the expansion of macros and the depth of recursion. */
  private static final int MOST_WORDS = 1_000;

  private final List<String> words;
  private final Map<String, Template> templates;
  private int next;
  private int expansions;

  private ConditionParser(List<String> words, Map<String, Template> templates) {
    this.words = new ArrayList<>(words);
    this.templates = templates;
  }

  static Condition parse(List<String> words, Map<String, Template> templates) {
    return new ConditionParser(words, templates).choice();
  }

  /** A directive's tokens from one on, with each operator as one word. */
  static List<String> words(Tokens tokens, int first) {
    List<String> words = new ArrayList<>();
    for (int i = first; i < tokens.count(); i++) {
      String word = tokens.text(i);
      boolean pair = tokens.touches(i + 1) && PAIRS.contains(word + tokens.text(i + 1));
      words.add(pair ? word + tokens.text(i + 1) : word);
      i += pair ? 1 : 0;
    }
    return words;
  }

  private Condition choice() {
    Condition test = binary(0);
    if (!accept("?")) {
      return test;
    }
    Condition first = choice();
    accept(":");
    return new Condition.Binary(
        "+",
        new Condition.Binary("*", test.negated().negated(), first),
        new Condition.Binary("*", test.negated(), choice()));
  }

  private Condition binary(int level) {
    if (level == LOOSEST_FIRST.size()) {
      return unary();
    }
    Condition left = binary(level + 1);
    while (LOOSEST_FIRST.get(level).contains(peek())) {
      left = new Condition.Binary(take(), left, binary(level + 1));
    }
    return left;
  }

  private Condition unary() {
    String word = take();
    return switch (word) {
      case "" -> Constant.FALSE;
      case "true" -> Constant.TRUE;
      case "!" -> unary().negated();
      case "+" -> unary();
      case "-" -> new Condition.Binary("-", Constant.FALSE, unary());
      case "~" -> new Condition.Binary("^", new Constant(-1), unary());
      case "(" -> closed(choice());
      case "defined" ->
          accept("(") ? closed(new Condition.Name(take(), true)) : new Condition.Name(take(), true);
      default -> Character.isJavaIdentifierStart(word.charAt(0)) ? name(word) : number(word);
    };
  }

  private Condition closed(Condition inside) {
    accept(")");
    return inside;
  }

  private Condition name(String name) {
    if (!accept("(")) {
      return new Condition.Name(name, false);
    }
    List<List<String>> arguments = arguments();
    Template template = templates.get(name);
    if (template == null) {
      return new Condition.Name(name + CALL, false);
    }
    List<String> expanded = new ArrayList<>();
    for (String word : template.body()) {
      int parameter = template.parameters().indexOf(word);
      boolean given = parameter >= 0 && parameter < arguments.size();
      expanded.addAll(given ? arguments.get(parameter) : List.of(word));
    }
    expansions++;
    words.addAll(next, expanded);
    return unary();
  }

  private List<List<String>> arguments() {
    List<List<String>> arguments = new ArrayList<>();
    arguments.add(new ArrayList<>());
    int depth = 0;
    for (String word = take(); !word.isEmpty(); word = take()) {
      depth += word.equals("(") ? 1 : word.equals(")") ? -1 : 0;
      if (depth < 0) {
        break;
      } else if (depth == 0 && word.equals(",")) {
        arguments.add(new ArrayList<>());
      } else {
        arguments.get(arguments.size() - 1).add(word);
      }
    }
    return arguments;
  }

  private static Condition number(String word) {
    int end = word.length();
    while (end > 0 && "uUlL".indexOf(word.charAt(end - 1)) >= 0) {
      end--;
    }
    try {
      return new Constant(Long.decode(word.substring(0, end)));
    } catch (NumberFormatException e) {
      return Constant.FALSE;
    }
  }

  private String peek() {
    return next < words.size() && words.size() + expansions < MOST_WORDS ? words.get(next) : "";
  }

  private String take() {
    String word = peek();
    next += word.isEmpty() ? 0 : 1;
    return word;
  }

  private boolean accept(String word) {
    return peek().equals(word) && !take().isEmpty();
  }
}
