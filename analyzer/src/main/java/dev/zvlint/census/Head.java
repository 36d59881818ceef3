package dev.zvlint.census;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The tokens of a declaration up to a brace, and what they make of that brace. */
final class Head {
  enum Opens {
    /** A namespace, a class or a linkage block: it may hold functions. */
    SCOPE,
    FUNCTION,
    /** An initialiser or a list of enumerators, after which the declaration goes on. */
    DATA,
    /** A function that a bare macro declares, or a variable with a brace initialiser. */
    FUNCTION_OR_DATA
  }

  /** Words whose parentheses are no list of parameters. */
  private static final Set<String> SPECIFIERS =
      Set.of(
          "__attribute__",
          "__attribute",
          "__declspec",
          "__asm__",
          "asm",
          "alignas",
          "_Alignas",
          "decltype",
          "noexcept",
          "throw",
          "requires");

  private static final Set<String> QUALIFIERS =
      Set.of("const", "volatile", "noexcept", "override", "final", "try");
  private static final Set<String> STATEMENTS =
      Set.of("if", "else", "for", "while", "do", "switch", "catch", "case", "return");

  private final Tokens tokens;

  /** Those outside brackets, and each outermost bracket; no template's parameters. */
  private final List<Integer> items;

  private int nameFirst = -1;
  private int nameLast = -1;

  Head(Tokens tokens, List<Integer> all) {
    this.tokens = tokens;
    items = outermost(tokens, all);
  }

  private static List<Integer> outermost(Tokens tokens, List<Integer> all) {
    List<Integer> kept = new ArrayList<>();
    int depth = 0;
    int angles = 0;
    int before = -1;
    for (int token : all) {
      char kind = tokens.kind(token);
      depth -= depth > 0 && (kind == ')' || kind == ']') ? 1 : 0;
      if (depth == 0 && kind == '<' && (angles > 0 || tokens.is(before, "template"))) {
        angles++;
      } else if (depth == 0 && angles > 0) {
        angles -= kind == '>' ? 1 : 0;
      } else if (depth == 0) {
        kept.add(token);
      }
      depth += kind == '(' || kind == '[' ? 1 : 0;
      before = token;
    }
    return kept;
  }

  Opens opens() {
    int size = items.size();
    if (kind(size - 1) == Tokens.LITERAL && is(size - 2, "extern")) {
      return Opens.SCOPE;
    }
    int keyword = -1;
    int colon = size;
    int operator = -1;
    for (int i = 0; i < size && colon == size; i++) {
      if (is(i, "operator") && parametersOfOperator(i) < size) {
        operator = i;
        i = parametersOfOperator(i);
      } else if (is(i, "namespace") && isPathToEnd(i + 1)) {
        return Opens.SCOPE;
      } else if (kind(i) == '=' && !hasAngleOpen(i)) {
        return Opens.DATA;
      } else if (is(i, "enum") || (isClassKey(i) && !is(i - 1, "enum"))) {
        keyword = i;
      } else if (kind(i) == ':') {
        colon = i;
      }
    }
    int name = operator >= 0 ? operator : nameBefore(colon);
    if (keyword >= 0 && name < keyword + 2) {
      return is(keyword, "enum") ? Opens.DATA : Opens.SCOPE;
    }
    if (size == 0 || STATEMENTS.contains(word(name)) || STATEMENTS.contains(word(size - 1))) {
      return Opens.DATA;
    }
    boolean closed = kind(size - 1) == ')' || QUALIFIERS.contains(word(size - 1));
    if (colon < size && name >= 0 && !closed && kind(size - 1) != '}' && kind(size - 1) != '.') {
      return Opens.DATA;
    }
    name(name < 0 ? size - 1 : name, operator >= 0);
    return name >= 0 && (closed || colon < size) ? Opens.FUNCTION : Opens.FUNCTION_OR_DATA;
  }

  /** Whether this may be an old-style definition up to its first parameter's semicolon. */
  boolean declaresParametersAfterList() {
    for (int i = items.size() - 3; i > 1; i--) {
      if (kind(i) == ')' && kind(i + 1) == Tokens.WORD && kind(i - 2) == Tokens.WORD) {
        name(i - 2, false);
        return true;
      }
    }
    return false;
  }

  String name() {
    return tokens.between(nameFirst, nameLast);
  }

  boolean isNamedByMacro() {
    return tokens.kind(nameLast) == ')' && !tokens.is(nameFirst, "operator");
  }

  boolean isStatic() {
    for (int item : items) {
      if (tokens.is(item, "static")) {
        return true;
      }
    }
    return false;
  }

  boolean hasClassKey() {
    for (int i = 0; i < items.size(); i++) {
      if (isClassKey(i)) {
        return true;
      }
    }
    return false;
  }

  int nameToken() {
    return nameFirst;
  }

  private void name(int item, boolean operator) {
    int first = kind(item - 1) == '~' ? item - 1 : item;
    while (kind(first - 1) == Tokens.SCOPE && kind(first - 2) == Tokens.WORD) {
      first -= 2;
    }
    int last = operator ? parametersOfOperator(item) - 1 : item;
    boolean declares = isMacro(item) && kind(item + 2) == ')' && first == item;
    nameFirst = items.get(first);
    nameLast = items.get(declares ? item + 2 : last);
  }

  private int parametersOfOperator(int operator) {
    int at = operator + (kind(operator + 1) == '(' && kind(operator + 3) == '(' ? 3 : 1);
    while (at < items.size() && kind(at) != '(') {
      at++;
    }
    return at;
  }

  /** The word before the last list of parameters, or -1. */
  private int nameBefore(int end) {
    int name = -1;
    for (int i = end - 1; i > 0; i--) {
      int before = kind(i) == '(' ? beforeTemplateArguments(i - 1) : -1;
      if (kind(before) != Tokens.WORD || SPECIFIERS.contains(word(before)) || hasAngleOpen(i)) {
        continue;
      }
      if (name >= 0) {
        // An attribute macro follows the parameters on their line, or on an indented one.
        boolean follows =
            i + 2 == name
                && !isMacro(before)
                && (tokens.indent(items.get(name)) > tokens.indent(items.get(before))
                    || tokens.line(items.get(name)) == tokens.line(items.get(i + 1)));
        return follows ? before : name;
      }
      name = before;
      if (!isMacro(name)) {
        break;
      }
    }
    return name;
  }

  private int beforeTemplateArguments(int item) {
    int at = item;
    for (int open = kind(at) == '>' ? 1 : 0; open > 0 && at > 0; ) {
      at--;
      open += kind(at) == '>' ? 1 : kind(at) == '<' ? -1 : 0;
    }
    return at == item ? item : at - 1;
  }

  /** Whether an item lies among a template's arguments. */
  private boolean hasAngleOpen(int item) {
    int open = 0;
    for (int i = 0; i < item; i++) {
      open = Math.max(0, open + (kind(i) == '<' ? 1 : kind(i) == '>' ? -1 : 0));
    }
    return open > 0;
  }

  /** C may call a variable {@code namespace}. */
  private boolean isPathToEnd(int from) {
    return kind(from) == Tokens.END || kind(from) == Tokens.WORD || kind(from) == '[';
  }

  private boolean isClassKey(int item) {
    return (is(item, "struct") || is(item, "union") || is(item, "class")) && !hasAngleOpen(item);
  }

  private boolean isMacro(int item) {
    String word = word(item);
    return word.length() > 2 && word.equals(word.toUpperCase(Locale.ROOT));
  }

  private char kind(int item) {
    return item < 0 || item >= items.size() ? Tokens.END : tokens.kind(items.get(item));
  }

  private boolean is(int item, String word) {
    return kind(item) == Tokens.WORD && tokens.is(items.get(item), word);
  }

  private String word(int item) {
    return kind(item) == Tokens.WORD ? tokens.text(items.get(item)) : "";
  }
}
