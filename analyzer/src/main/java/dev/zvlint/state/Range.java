package dev.zvlint.state;

import dev.zvlint.cache.Decoder;
import dev.zvlint.cache.Encoder;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Relation;
import java.util.Arrays;
import org.checkerframework.checker.nullness.qual.Nullable;

/** A set of integers, as a few disjoint intervals. A pointer is 0 when NULL and else positive. */
public final class Range {
  public static final Range EMPTY = new Range(new long[0]);
  public static final Range ALL = between(Long.MIN_VALUE, Long.MAX_VALUE);
  public static final Range ZERO = between(0, 0);
  public static final Range POSITIVE = atLeast(1);
  public static final Range NONZERO = ZERO.complement();

  private static final int MOST_INTERVALS = 8;

  /** Low and high bounds in turn, inclusive and ascending. */
  private final long[] bounds;

  // Asked for at every node of every merge.
  private final long digest;
  private final boolean constant;
  private final boolean zero;
  private final boolean all;

  private Range(long[] bounds) {
    this.bounds = bounds;
    long sum = 0;
    for (long bound : bounds) {
      sum = (Long.rotateLeft(sum, 17) + bound) * 0xC2B2AE3D27D4EB4FL + 1;
    }
    digest = sum;
    constant = bounds.length == 2 && bounds[0] == bounds[1];
    zero = constant && bounds[0] == 0;
    all = bounds.length == 2 && bounds[0] == Long.MIN_VALUE && bounds[1] == Long.MAX_VALUE;
  }

  public static Range of(long value) {
    return value == 0 ? ZERO : between(value, value);
  }

  public static Range between(long low, long high) {
    return new Range(low > high ? new long[0] : new long[] {low, high});
  }

  public static Range atLeast(long low) {
    return between(low, Long.MAX_VALUE);
  }

  public static Range atMost(long high) {
    return between(Long.MIN_VALUE, high);
  }

  /** The numbers that stand in a relation to some member of {@code other}. */
  public static Range satisfying(Relation relation, Range other) {
    return switch (relation) {
      case EQUAL -> other;
      case NOT_EQUAL -> other.isConstant() ? other.complement() : ALL;
      case LESS -> atLeast(other.high()).complement();
      case LESS_OR_EQUAL -> atMost(other.high());
      case GREATER -> atMost(other.low()).complement();
      case GREATER_OR_EQUAL -> atLeast(other.low());
    };
  }

  public boolean isEmpty() {
    return bounds.length == 0;
  }

  public boolean isConstant() {
    return constant;
  }

  public boolean isZero() {
    return zero;
  }

  public boolean isAll() {
    return all;
  }

  public long low() {
    return bounds[0];
  }

  public long high() {
    return bounds[bounds.length - 1];
  }

  public boolean contains(long value) {
    for (int i = 0; i < bounds.length; i += 2) {
      if (bounds[i] <= value && value <= bounds[i + 1]) {
        return true;
      }
    }
    return false;
  }

  /** Whether the number of members is within these bounds. */
  public boolean hasBetween(int fewest, int most) {
    long members = 0;
    for (int i = 0; i < bounds.length; i += 2) {
      long width = bounds[i + 1] - bounds[i];
      if (width < 0 || width >= most) {
        return false;
      }
      members += width + 1;
    }
    return fewest <= members && members <= most;
  }

  /** The results of an operation on each member, of which there must be few. */
  public Range map(Expr.Operator operator, long operand) {
    Range results = EMPTY;
    for (int i = 0; i < bounds.length; i += 2) {
      for (long step = 0; step <= bounds[i + 1] - bounds[i]; step++) {
        results = results.union(of(operator.apply(bounds[i] + step, operand)));
      }
    }
    return results;
  }

  public Range intersect(Range other) {
    if (isAll() || other.isAll() || equals(other)) {
      return isAll() ? other : this;
    }
    long[] result = new long[bounds.length + other.bounds.length];
    int size = 0;
    for (int i = 0, j = 0; i < bounds.length && j < other.bounds.length; ) {
      long low = Math.max(bounds[i], other.bounds[j]);
      long high = Math.min(bounds[i + 1], other.bounds[j + 1]);
      if (low <= high) {
        result[size++] = low;
        result[size++] = high;
      }
      if (bounds[i + 1] == high) {
        i += 2;
      } else {
        j += 2;
      }
    }
    return new Range(Arrays.copyOf(result, size));
  }

  /** The union, or its hull where that has too many intervals. */
  public Range union(Range other) {
    if (isAll() || other.isAll() || equals(other)) {
      return other.isAll() ? other : this;
    }
    long[] result = new long[bounds.length + other.bounds.length];
    int size = 0;
    for (int i = 0, j = 0; i < bounds.length || j < other.bounds.length; ) {
      boolean ours =
          j == other.bounds.length || (i < bounds.length && bounds[i] <= other.bounds[j]);
      long low = ours ? bounds[i++] : other.bounds[j++];
      long high = ours ? bounds[i++] : other.bounds[j++];
      if (size > 0 && (low <= result[size - 1] || low - 1 == result[size - 1])) {
        result[size - 1] = Math.max(result[size - 1], high);
      } else {
        result[size++] = low;
        result[size++] = high;
      }
    }
    return size > 2 * MOST_INTERVALS
        ? between(result[0], result[size - 1])
        : new Range(Arrays.copyOf(result, size));
  }

  public Range complement() {
    long[] result = new long[bounds.length + 2];
    int size = 0;
    long from = Long.MIN_VALUE;
    for (int i = 0; i < bounds.length; i += 2) {
      if (bounds[i] > from) {
        result[size++] = from;
        result[size++] = bounds[i] - 1;
      }
      if (bounds[i + 1] == Long.MAX_VALUE) {
        return new Range(Arrays.copyOf(result, size));
      }
      from = bounds[i + 1] + 1;
    }
    result[size++] = from;
    result[size++] = Long.MAX_VALUE;
    return new Range(Arrays.copyOf(result, size));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Range range
        && digest == range.digest
        && Arrays.equals(bounds, range.bounds);
  }

  public void write(Encoder out) {
    out.number(isAll() ? -1 : bounds.length);
    for (int i = 0; i < bounds.length && !isAll(); i++) {
      out.number(bounds[i]);
    }
  }

  public static Range read(Decoder in) {
    int count = in.integer();
    if (count < 0) {
      return ALL;
    }
    long[] bounds = new long[count];
    for (int i = 0; i < count; i++) {
      bounds[i] = in.number();
    }
    return new Range(bounds);
  }

  long digest() {
    return digest;
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bounds);
  }

  @Override
  public String toString() {
    return isAll() ? "*" : Arrays.toString(bounds);
  }
}
