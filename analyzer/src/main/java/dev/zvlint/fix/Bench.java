package dev.zvlint.fix;

import dev.zvlint.event.Probe;
import dev.zvlint.event.Recheck;
import dev.zvlint.fix.plan.Surroundings;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Span;
import dev.zvlint.source.SourceText;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** One function of an analysed project, on which edits can be tried. Nothing is written. */
public interface Bench extends Surroundings {
  /** A text of the function's file, the function in it, and the lines that #if leaves out. */
  record Reading(SourceText text, Function function, List<Span> inactive) {}

  boolean hasWorkLeft();

  /** Empty if the function cannot be read from this text. */
  Optional<Reading> read(SourceText text);

  /**
   * Empty if the function cannot be explored in full.
   *
   * @param promising whether what the function itself shows makes its callers worth analysing
   */
  Optional<Recheck> analyse(Function edited, List<Probe> probes, Predicate<Recheck> promising);
}
