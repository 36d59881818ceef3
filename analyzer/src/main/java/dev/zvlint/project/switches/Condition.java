package dev.zvlint.project.switches;

import java.util.OptionalLong;
import java.util.Set;

/** The expression of an {@code #if}. */
sealed interface Condition {
  /** Gives a macro's value, or none if it is not defined. */
  @FunctionalInterface
  interface Macros {
    OptionalLong valueOf(String name);
  }

  long value(Macros macros);

  void addNamesTo(Set<String> names);

  default boolean holds(Macros macros) {
    return value(macros) != 0;
  }

  default Condition negated() {
    return new Binary("==", this, Constant.FALSE);
  }

  default Condition and(Condition other) {
    return new Binary("&&", this, other);
  }

  record Constant(long number) implements Condition {
    static final Condition TRUE = new Constant(1);
    static final Condition FALSE = new Constant(0);

    @Override
    public long value(Macros macros) {
      return number;
    }

    @Override
    public void addNamesTo(Set<String> names) {}
  }

  /** A macro's value, or with {@code defined} whether it has one. */
  record Name(String name, boolean defined) implements Condition {
    @Override
    public long value(Macros macros) {
      OptionalLong value = macros.valueOf(name);
      return defined ? truth(value.isPresent()) : value.orElse(0);
    }

    @Override
    public void addNamesTo(Set<String> names) {
      names.add(name);
    }
  }

  record Binary(String operator, Condition left, Condition right) implements Condition {
    @Override
    public long value(Macros macros) {
      long first = left.value(macros);
      return switch (operator) {
        case "&&" -> truth(first != 0 && right.holds(macros));
        case "||" -> truth(first != 0 || right.holds(macros));
        default -> apply(first, right.value(macros));
      };
    }

    private long apply(long first, long second) {
      return switch (operator) {
        case "==" -> truth(first == second);
        case "!=" -> truth(first != second);
        case "<" -> truth(first < second);
        case "<=" -> truth(first <= second);
        case ">" -> truth(first > second);
        case ">=" -> truth(first >= second);
        case "+" -> first + second;
        case "-" -> first - second;
        case "*" -> first * second;
        case "/" -> second == 0 ? 0 : first / second;
        case "%" -> second == 0 ? 0 : first % second;
        case "<<" -> first << second;
        case ">>" -> first >> second;
        case "&" -> first & second;
        case "|" -> first | second;
        default -> first ^ second;
      };
    }

    @SuppressWarnings("ReferenceEquality") // A written `== 0` compares a number.
    boolean isNegation() {
      return operator.equals("==") && right == Constant.FALSE;
    }

    @Override
    public void addNamesTo(Set<String> names) {
      left.addNamesTo(names);
      right.addNamesTo(names);
    }
  }

  private static long truth(boolean holds) {
    return holds ? 1 : 0;
  }
}
