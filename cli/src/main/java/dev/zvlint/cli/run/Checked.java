package dev.zvlint.cli.run;

import dev.zvlint.cli.files.Project;
import dev.zvlint.cli.report.Report;
import dev.zvlint.project.Analysis;
import dev.zvlint.project.Request;
import java.util.List;

/**
 * One project's results, after rule settings and ignore comments but before any baseline.
 *
 * @param suppressed how many findings comments silenced
 */
public record Checked(
    Project project,
    Request request,
    RuleSet rules,
    Analysis analysis,
    List<Report.Entry> entries,
    int suppressed,
    List<Report.UnusedSuppression> unusedSuppressions) {}
