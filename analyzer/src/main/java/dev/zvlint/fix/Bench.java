package dev.zvlint.fix;

import dev.zvlint.event.Hazard;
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

  /** The function as it is written. */
  Reading original();

  /** Its hazards as it is written, none folded or held back. */
  List<Hazard> hazards();

  /** The bench of another function, in which some place lies. The two share their allowance. */
  Optional<Bench> ofFunctionAt(Span place);

  boolean hasWorkLeft();

  /** Empty if the function cannot be read from this text. */
  Optional<Reading> read(SourceText text);

  /**
   * Empty if the function cannot be explored in full.
   *
   * @param promising whether what the function itself shows makes its callers worth analysing
   */
  Optional<Recheck> analyse(Function edited, List<Probe> probes, Predicate<Recheck> promising);

  /** Whether an edit ends a hazard that lies between functions, and brings no other. */
  boolean mendsBetweenFunctions(Hazard hazard, Function edited);
}
