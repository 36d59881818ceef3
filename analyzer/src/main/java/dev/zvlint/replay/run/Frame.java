package dev.zvlint.replay.run;

import dev.zvlint.ir.Function;
import dev.zvlint.runtime.Scope;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** One activation of a function. */
public final class Frame {
  public final Function function;

  /** Whether this is the call that the witness describes. */
  final boolean root;

  /** How many calls of the same function are under way around this one. */
  public int nesting;

  /** The arguments after the named ones. */
  public List<Object> surplus = List.of();

  public final Scope scope = new Scope();
  public final int[] visits;

  /** The values of locals that have no storage. */
  public final @Nullable Object[] values;

  /** The storage of aggregates, and of locals whose address was taken. */
  public final @Nullable Cell[] cells;

  public Frame(Function function, boolean root) {
    this.function = function;
    this.root = root;
    this.visits = new int[function.blocks().size()];
    this.values = new Object[function.locals().size()];
    this.cells = new Cell[function.locals().size()];
  }
}
