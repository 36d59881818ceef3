package dev.zvlint.project;

import dev.zvlint.event.Hazard;
import dev.zvlint.ir.Program;
import dev.zvlint.ir.Skipped;
import dev.zvlint.ir.Unit;
import java.util.List;

/**
 * The outcome for the reported files.
 *
 * @param hazards one for each mistake, ordered by position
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
    List<String> notices) {

  public record Failure(String path, String reason) {}

  public record Unmodelled(String name, int calls) {}
}
