package dev.zvlint.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Reads the parameters and body of one entry. */
final class BodyParser {
  private static final Map<String, Primitive> PRIMITIVES = new HashMap<>();
  private static final List<String> SCRIPT_CODE =
      List.of("callback", "conversion", "destructor", "autoloader", "error_handler");

  static {
    for (Primitive primitive : Primitive.values()) {
      PRIMITIVES.put(primitive.word(), primitive);
    }
  }

  private final Definition definition;
  private final String text;
  private final Function<String, Optional<Entry>> entries;
  private final List<String> names = new ArrayList<>();
  private int parameters;
  private int at;

  BodyParser(Definition definition, Function<String, Optional<Entry>> entries) {
    this.definition = definition;
    this.text = definition.text();
    this.entries = entries;
  }

  Entry parse() {
    expect('(');
    if (!accept(')')) {
      do {
        names.add(word());
      } while (accept(','));
      expect(')');
    }
    parameters = names.size();
    Term body = accept('=') ? choice() : new Term.Apply(Primitive.UNKNOWN, List.of());
    if (peek() != 0) {
      throw error("unexpected '" + peek() + "'");
    }
    return new Entry(parameters, names.size(), body);
  }

  private Term choice() {
    List<Term> cases = new ArrayList<>();
    do {
      cases.add(sequence());
    } while (accept('|'));
    return cases.size() == 1 ? cases.get(0) : new Term.Choice(cases);
  }

  private Term sequence() {
    List<Term> steps = new ArrayList<>();
    do {
      steps.add(term());
    } while (accept(';'));
    return steps.size() == 1 ? steps.get(0) : new Term.Sequence(steps);
  }

  private Term term() {
    if (accept('*')) {
      return new Term.Content(term());
    }
    Term term = atom();
    while (accept('.')) {
      term = new Term.Field(term, word());
    }
    return term;
  }

  private Term atom() {
    if (accept('(')) {
      Term inner = choice();
      expect(')');
      return inner;
    }
    if (accept('&')) {
      String name = word();
      int index = names.indexOf(name);
      if (index < 0 || index >= parameters) {
        throw error("'&" + name + "' does not name a parameter");
      }
      return new Term.Address(index);
    }
    if (accept('"')) {
      int end = text.indexOf('"', at);
      if (end < 0) {
        throw error("a string is not closed");
      }
      String value = text.substring(at, end);
      at = end + 1;
      return new Term.Text(value);
    }
    boolean negative = accept('-');
    return negative || Character.isDigit(peek()) ? number(negative) : named(word());
  }

  private Term number(boolean negative) {
    String digits = word();
    try {
      return new Term.Int(negative ? -Long.parseLong(digits) : Long.parseLong(digits));
    } catch (NumberFormatException notNumber) {
      throw error("'" + digits + "' is not a number");
    }
  }

  private Term named(String name) {
    if (accept('(')) {
      return call(name);
    }
    if (accept('=')) {
      Term value = term();
      if (!names.contains(name)) {
        names.add(name);
      }
      return new Term.Bind(names.indexOf(name), value);
    }
    if (names.contains(name)) {
      return new Term.Name(names.indexOf(name));
    }
    return switch (name) {
      case "NULL", "SUCCESS" -> new Term.Int(0);
      case "FAILURE" -> new Term.Int(-1);
      default -> kinds(name);
    };
  }

  private Term kinds(String first) {
    int kinds = kind(first);
    while (accept('+')) {
      kinds |= kind(word());
    }
    return new Term.KindSet(kinds);
  }

  private int kind(String name) {
    int kinds = Kinds.named(name);
    if (kinds == 0) {
      throw error("'" + name + "' is neither a parameter nor a kind");
    }
    return kinds;
  }

  private Term call(String name) {
    List<Term> arguments = new ArrayList<>();
    if (!accept(')')) {
      do {
        arguments.add(choice());
      } while (accept(','));
      expect(')');
    }
    Primitive primitive = PRIMITIVES.get(name);
    if (primitive != null) {
      requireCount(name, arguments.size(), primitive.fewest, primitive.most);
      requireLiterals(primitive, arguments);
      return new Term.Apply(primitive, arguments);
    }
    Optional<Entry> entry = entries.apply(name);
    if (entry.isEmpty()) {
      throw error("'" + name + "' is neither an effect nor a modelled function");
    }
    requireCount(name, arguments.size(), entry.get().parameters(), entry.get().parameters());
    return new Term.Invoke(entry.get(), arguments);
  }

  private void requireLiterals(Primitive primitive, List<Term> arguments) {
    if (primitive == Primitive.ZVLINT_REENTERS
        && !(arguments.get(0) instanceof Term.Text code && SCRIPT_CODE.contains(code.value()))) {
      throw error("'zvlint_reenters' takes one of " + SCRIPT_CODE + " in quotes");
    }
    if (primitive == Primitive.GLOBAL && !(arguments.get(0) instanceof Term.Text)) {
      throw error("'global' takes a name in quotes");
    }
    int position =
        switch (primitive) {
          case NEW, OWNED, BORROWED, VALUE -> 0;
          case RETYPE, AS, NUMBER, TEST, IS, NOT, GROW -> 1;
          default -> -1;
        };
    if (position >= 0
        && !(arguments.get(position) instanceof Term.KindSet
            || arguments.get(position) instanceof Term.Name)) {
      throw error("argument " + (position + 1) + " of '" + primitive.word() + "' must be a kind");
    }
  }

  private void requireCount(String name, int given, int fewest, int most) {
    if (given < fewest || given > most) {
      String wanted = fewest == most ? String.valueOf(most) : fewest + " to " + most;
      throw error("'" + name + "' takes " + wanted + " arguments, not " + given);
    }
  }

  private String word() {
    peek();
    int start = at;
    while (at < text.length()
        && (Character.isLetterOrDigit(text.charAt(at)) || text.charAt(at) == '_')) {
      at++;
    }
    if (start == at) {
      throw error("expected a name " + whereabouts());
    }
    return text.substring(start, at);
  }

  private char peek() {
    while (at < text.length() && text.charAt(at) <= ' ') {
      at++;
    }
    return at < text.length() ? text.charAt(at) : 0;
  }

  private boolean accept(char expected) {
    boolean found = peek() == expected;
    if (found) {
      at++;
    }
    return found;
  }

  private void expect(char expected) {
    if (!accept(expected)) {
      throw error("expected '" + expected + "' " + whereabouts());
    }
  }

  private String whereabouts() {
    return at < text.length() ? "before '" + text.substring(at) + "'" : "at the end";
  }

  private ModelError error(String problem) {
    return new ModelError(definition.origin(), definition.line(), problem);
  }
}
