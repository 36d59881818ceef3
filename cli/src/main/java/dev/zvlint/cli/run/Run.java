package dev.zvlint.cli.run;

import dev.zvlint.cli.files.Project;
import dev.zvlint.cli.files.Selection;
import dev.zvlint.cli.files.Selector;
import dev.zvlint.cli.io.Console;
import dev.zvlint.cli.io.ProgressLine;
import dev.zvlint.cli.report.Report;
import dev.zvlint.cli.silence.Fingerprints;
import dev.zvlint.cli.silence.Suppressions;
import dev.zvlint.event.Hazard;
import dev.zvlint.project.Analysis;
import dev.zvlint.project.Analyzer;
import dev.zvlint.project.Request;
import dev.zvlint.rules.Finding;
import dev.zvlint.rules.Level;
import dev.zvlint.rules.Rules;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The part that {@code check} and {@code baseline} share: from paths to findings.
 *
 * @param total the analyses of all projects as one, with every failure and notice of the run
 */
public record Run(List<Checked> projects, Analysis total) {

  public static Run of(Options options, Console console) {
    Selection selection = Selector.select(options.paths(), console);
    Set<String> notices = new LinkedHashSet<>(selection.notices());
    List<Checked> projects = new ArrayList<>();
    List<Analysis> analyses = new ArrayList<>();
    try (ProgressLine progress = new ProgressLine(console, System::nanoTime)) {
      for (Project project : selection.projects()) {
        Request request = new Requests(project, options, console, notices).build();
        Analysis analysis = Analyzer.analyse(request, progress);
        analyses.add(analysis);
        projects.add(judge(project, request, new RuleSet(options, project.config()), analysis));
      }
    }
    return new Run(projects, Analyses.join(analyses, selection.unreadable(), notices));
  }

  private static Checked judge(Project project, Request request, RuleSet rules, Analysis analysis) {
    Suppressions suppressions = Suppressions.in(request.reported(), analysis, rules::isOn);
    Fingerprints fingerprints = new Fingerprints();
    List<Report.Entry> entries = new ArrayList<>();
    int suppressed = 0;
    for (Hazard hazard : analysis.hazards()) {
      // Taken before any filter, so that silencing one finding does not rename its twin.
      String fingerprint =
          fingerprints.next(
              Rules.forKind(hazard.kind()).id(),
              hazard.witness().function().name(),
              hazard.site().span());
      Optional<Level> level = rules.levelOf(hazard.kind());
      if (level.isEmpty()) {
        continue;
      }
      if (suppressions.silence(hazard)) {
        suppressed++;
      } else {
        Finding finding = Rules.describe(hazard, request.php()).withLevel(level.get());
        entries.add(new Report.Entry(finding, fingerprint));
      }
    }
    return new Checked(
        project, request, rules, analysis, entries, suppressed, suppressions.unused());
  }
}
