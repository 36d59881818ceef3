package dev.zvlint.replay.run;

import dev.zvlint.ir.Relation;
import dev.zvlint.ir.Type;
import java.util.HashSet;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * A number or pointer from outside whose value is not fixed yet. Comparisons narrow it and never
 * leave it without a value, so one concrete input explains every branch taken on it.
 */
public final class OpenValue {
  public final Input input;
  public final Type type;
  private long low = Long.MIN_VALUE;
  private long high = Long.MAX_VALUE;
  private final Set<Long> excluded = new HashSet<>();

  /** Null until the value is fixed. */
  public @Nullable Object value;

  /** How many comparisons could have gone either way. */
  public int decisions;

  /** Whether a script's number was taken to be one of the constants of an unread header. */
  public boolean matched;

  public OpenValue(Input input, Type type) {
    this.input = input;
    this.type = type;
  }

  /** A value, or what it was fixed to if it is an Open that has been. */
  public static Object valueOf(Object value) {
    return value instanceof OpenValue open && open.value != null ? open.value : value;
  }

  /** Whether it is what a global, given by its key, held from the start. */
  public boolean isFrom(String key) {
    return input.origin == Input.Origin.CALLER
        && key.regionMatches(1, input.name, 0, key.length() - 1);
  }

  public boolean isPointer() {
    return type instanceof Type.Pointer;
  }

  public boolean admits(long number) {
    return number >= low && number <= high && !excluded.contains(number);
  }

  /** Whether the relation to a number can hold. */
  public boolean allows(Relation relation, long number) {
    return switch (relation) {
      case EQUAL -> admits(number);
      case NOT_EQUAL -> allows(Relation.LESS, number) || allows(Relation.GREATER, number);
      case LESS -> number != Long.MIN_VALUE && low < number;
      case LESS_OR_EQUAL -> low <= number;
      case GREATER -> number != Long.MAX_VALUE && high > number;
      case GREATER_OR_EQUAL -> high >= number;
    };
  }

  /** Makes a relation that it {@link #allows} hold. Both bounds are always admitted. */
  public void assume(Relation relation, long number) {
    switch (relation) {
      case EQUAL -> {
        low = number;
        high = number;
      }
      case NOT_EQUAL -> excluded.add(number);
      case LESS -> high = Math.min(high, number - 1);
      case LESS_OR_EQUAL -> high = Math.min(high, number);
      case GREATER -> low = Math.max(low, number + 1);
      case GREATER_OR_EQUAL -> low = Math.max(low, number);
    }
    while (excluded.contains(low)) {
      low++;
    }
    while (excluded.contains(high)) {
      high--;
    }
    if (low == high) {
      value = low;
    }
  }

  /** An admitted number, as near as possible to the one given. */
  public long nearest(long wanted) {
    long number = Math.max(low, Math.min(high, wanted));
    while (excluded.contains(number)) {
      number++;
    }
    return number;
  }
}
