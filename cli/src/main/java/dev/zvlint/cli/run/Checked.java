package dev.zvlint.cli.run;

import dev.zvlint.cli.files.Project;
import dev.zvlint.cli.report.Report;
import dev.zvlint.project.Analysis;
import dev.zvlint.project.Session;
import java.nio.file.Path;
import java.util.List;

/**
 * One project's results, after rule settings and ignore comments but before any baseline, and of
 * every confidence.
 *
 * @param reported the named files, and the sources that include a named header
 * @param suppressed how many findings comments silenced
 */
public record Checked(
    Project project,
    Session session,
    List<Path> reported,
    RuleSet rules,
    Analysis analysis,
    List<Report.Entry> entries,
    int suppressed,
    List<Report.UnusedSuppression> unusedSuppressions) {}
