package dev.zvlint.cli.run;

import dev.zvlint.cli.files.Project;
import dev.zvlint.cli.report.Report;
import dev.zvlint.event.Hazard;
import dev.zvlint.project.Analysis;
import dev.zvlint.project.Readings;
import dev.zvlint.project.Session;
import java.nio.file.Path;
import java.util.List;

/**
 * One project's results, after rule settings and ignore comments but before any baseline, and of
 * every confidence.
 *
 * @param reported the named files, the sources that include a named header, and their .inc files
 * @param suppressed how many findings comments silenced
 */
public record Checked(
    Project project,
    Readings readings,
    List<Path> reported,
    RuleSet rules,
    Analysis analysis,
    List<Report.Entry> entries,
    int suppressed,
    List<Report.UnusedSuppression> unusedSuppressions) {

  /** The reading with the run's own version and flags. */
  public Session session() {
    return readings.first();
  }

  /** The reading that found a hazard: its program and version are the ones to use for it. */
  public Session sessionOf(Hazard hazard) {
    return readings.sessionOf(hazard);
  }
}
