package dev.zvlint.state;

import dev.zvlint.ir.Type;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * How a value is reached from a function's inputs as they were at entry.
 *
 * @param name of the field, or the parameter's index
 * @param type and marks are those of the cell, so that a caller can make the same one
 */
public record Path(@Nullable Path from, Hop hop, String name, Type type, long marks) {
  public static final Path GLOBALS = new Path(null, Hop.GLOBALS, "", Type.Basic.UNKNOWN, 0);

  public enum Hop {
    PARAMETER,
    GLOBALS,
    FIELD,
    CONTENT,
    ELEMENT,
    INDEXED
  }

  public static Path parameter(int index) {
    return new Path(null, Hop.PARAMETER, Integer.toString(index), Type.Basic.UNKNOWN, 0);
  }

  /** Whether both take the same hops; two elements of one table do. */
  @SuppressWarnings("ReferenceEquality") // A short cut: states share most of their paths.
  public static boolean alike(@Nullable Path first, @Nullable Path second) {
    if (first == second || first == null || second == null) {
      return first == second;
    }
    return first.hop == second.hop
        && first.name.equals(second.name)
        && alike(first.from, second.from);
  }

  public boolean isGlobal() {
    return from == null ? hop == Hop.GLOBALS : from.isGlobal();
  }

  int hash() {
    return ((from == null ? 0 : from.hash()) * 31 + hop.name().hashCode()) * 31 + name.hashCode();
  }
}
