package dev.zvlint.c.syntax;

import dev.zvlint.ir.Place;
import dev.zvlint.ir.Type;
import java.util.Set;

/** What an identifier stands for. */
public sealed interface Symbol {
  record Variable(Place place, IntegerKind integer) implements Symbol {}

  /** An enumerator, with all the values of its enum, or a constant variable, with none. */
  record Constant(long value, Set<Long> enumeration) implements Symbol {}

  /** A typedef. */
  record Alias(Type type, IntegerKind integer) implements Symbol {}

  /**
   * A function.
   *
   * @param api whether the prelude declares it, in which case it may really be a macro
   */
  record Routine(Type result, IntegerKind integer, boolean fileLocal, boolean api)
      implements Symbol {}
}
