package dev.zvlint.cli.run;

import dev.zvlint.cli.files.Project;
import dev.zvlint.cli.files.Selection;
import dev.zvlint.cli.files.Selector;
import dev.zvlint.cli.io.Console;
import dev.zvlint.cli.io.ProgressLine;
import dev.zvlint.cli.names.WrittenNames;
import dev.zvlint.cli.report.Report;
import dev.zvlint.cli.silence.Fingerprints;
import dev.zvlint.cli.silence.Suppressions;
import dev.zvlint.event.Hazard;
import dev.zvlint.ir.PhpVersion;
import dev.zvlint.project.Analysis;
import dev.zvlint.project.Request;
import dev.zvlint.project.Session;
import dev.zvlint.rules.Finding;
import dev.zvlint.rules.Level;
import dev.zvlint.rules.Rules;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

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
        Session session = new Session(request, progress);
        Checked checked =
            judge(project, session, new RuleSet(options, project.config()), request.php());
        analyses.add(checked.analysis());
        projects.add(checked);
      }
    }
    return new Run(projects, Analyses.join(analyses, selection.unreadable(), notices));
  }

  /** A header's macros and functions act in the sources that include it, so those are reported. */
  private static List<Path> reported(Project project, Session session) {
    SortedSet<Path> reported = new TreeSet<>(project.reported());
    List<Path> headers = project.namedHeaders();
    if (!headers.isEmpty() && !reported.containsAll(project.sources())) {
      reported.addAll(session.includers(headers));
    }
    return List.copyOf(reported);
  }

  private static Checked judge(Project project, Session session, RuleSet rules, PhpVersion php) {
    List<Path> reported = reported(project, session);
    Analysis analysis = session.analyse(reported);
    Suppressions suppressions = Suppressions.in(reported, analysis, rules::isOn);
    Fingerprints fingerprints = new Fingerprints();
    WrittenNames names = new WrittenNames(analysis.program());
    List<Report.Entry> entries = new ArrayList<>();
    int suppressed = 0;
    for (Hazard hazard : analysis.hazards()) {
      // Taken before any filter, so that silencing one finding does not rename its twin.
      String fingerprint =
          fingerprints.next(
              Rules.forKind(hazard.kind()).id(),
              hazard.witness().function().name(),
              hazard.site().span());
      Optional<Level> level = rules.levelOf(hazard);
      if (level.isEmpty()) {
        continue;
      }
      if (suppressions.silence(hazard)) {
        suppressed++;
      } else {
        Finding finding = Rules.describe(hazard, names.respell(hazard), php).withLevel(level.get());
        entries.add(new Report.Entry(finding, fingerprint));
      }
    }
    return new Checked(
        project, session, reported, rules, analysis, entries, suppressed, suppressions.unused());
  }
}
