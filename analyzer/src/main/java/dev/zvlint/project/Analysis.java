package dev.zvlint.project;

import dev.zvlint.event.Hazard;
import dev.zvlint.ir.Program;
import dev.zvlint.ir.Skipped;
import dev.zvlint.ir.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The outcome for the reported files.
 *
 * @param hazards one for each mistake, ordered by reading and then by position
 * @param functions those analysed and those skipped
 * @param analysed functions fully parsed and explored within budget
 * @param failures files that could not be analysed at all
 * @param unmodelled calls that ended tracking, most frequent first
 * @param notices things to say once about the run, each one line
 */
public record Analysis(
    Program program,
    List<Hazard> hazards,
    int files,
    int functions,
    int analysed,
    List<Skipped> skipped,
    List<Failure> failures,
    List<Unmodelled> unmodelled,
    List<Unit.Inactive> inactive,
    List<String> notices,
    Coverage coverage) {

  /** One reading's own account, which no census has checked. */
  public Analysis(
      Program program,
      List<Hazard> hazards,
      int files,
      int functions,
      int analysed,
      List<Skipped> skipped,
      List<Failure> failures,
      List<Unmodelled> unmodelled,
      List<Unit.Inactive> inactive,
      List<String> notices) {
    this(
        program,
        hazards,
        files,
        functions,
        analysed,
        skipped,
        failures,
        unmodelled,
        inactive,
        notices,
        Coverage.NONE);
  }

  /** Every function of the reported files, whatever became of it. */
  public int census() {
    return functions + coverage.leftOut().size() + coverage.bundledFunctions();
  }

  public record Failure(String path, String reason) {}

  public record Unmodelled(String name, int calls) {
    /** Those that are called equally often keep the map's order. */
    public static List<Unmodelled> mostFrequentFirst(Map<String, Integer> counts) {
      List<Unmodelled> calls = new ArrayList<>();
      counts.forEach((name, count) -> calls.add(new Unmodelled(name, count)));
      calls.sort((first, second) -> Integer.compare(second.calls(), first.calls()));
      return calls;
    }
  }
}
