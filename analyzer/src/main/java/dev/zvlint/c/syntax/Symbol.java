package dev.zvlint.c.syntax;

import dev.zvlint.ir.Place;
import dev.zvlint.ir.Type;

/** What an identifier stands for. */
public sealed interface Symbol {
  record Variable(Place place) implements Symbol {}

  record Constant(long value) implements Symbol {}

  /** A typedef. */
  record Alias(Type type) implements Symbol {}

  /**
   * A function.
   *
   * @param api whether the prelude declares it, in which case it may really be a macro
   */
  record Routine(Type result, boolean fileLocal, boolean api) implements Symbol {}
}
