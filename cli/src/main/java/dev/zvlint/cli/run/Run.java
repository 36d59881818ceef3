package dev.zvlint.cli.run;

import dev.zvlint.cli.advice.ModelAdvice;
import dev.zvlint.cli.files.FileKind;
import dev.zvlint.cli.files.Project;
import dev.zvlint.cli.files.Selection;
import dev.zvlint.cli.files.Selector;
import dev.zvlint.cli.io.Console;
import dev.zvlint.cli.io.Mirror;
import dev.zvlint.cli.io.ProgressLine;
import dev.zvlint.cli.names.WrittenNames;
import dev.zvlint.cli.report.Report;
import dev.zvlint.cli.silence.Fingerprints;
import dev.zvlint.cli.silence.Suppressions;
import dev.zvlint.event.Hazard;
import dev.zvlint.ir.Program;
import dev.zvlint.ir.Span;
import dev.zvlint.project.Analysis;
import dev.zvlint.project.Progress;
import dev.zvlint.project.Readings;
import dev.zvlint.rules.Finding;
import dev.zvlint.rules.Level;
import dev.zvlint.rules.Rules;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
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
    Selection selection = Selector.select(options.paths(), options.overrides(), console);
    Set<String> notices = new LinkedHashSet<>(selection.notices());
    List<Checked> projects = new ArrayList<>();
    List<Analysis> analyses = new ArrayList<>();
    try (ProgressLine progress = new ProgressLine(console, System::nanoTime)) {
      for (Project project : selection.projects()) {
        Checked checked = check(project, Mirror.of(console), options, console, progress, notices);
        analyses.add(checked.analysis());
        projects.add(checked);
      }
    }
    return new Run(projects, Analyses.join(analyses, selection.unreadable(), notices));
  }

  /** Checks a copy of a project, and keeps its notices to itself. */
  public static Checked inMirror(Project project, Mirror mirror, Options options, Console console) {
    try (ProgressLine progress = new ProgressLine(console, System::nanoTime)) {
      return check(project, mirror, options, console, progress, new HashSet<>());
    }
  }

  private static Checked check(
      Project project,
      Mirror mirror,
      Options options,
      Console console,
      Progress progress,
      Set<String> notices) {
    Requests requests = new Requests(project, mirror, options, console, notices);
    Readings readings = new Readings(requests.build(), requests.breadth(), progress);
    notices.addAll(ModelAdvice.on(readings.first().request(), readings.first().program()));
    return judge(project, readings, new RuleSet(options, project), console, notices);
  }

  /** A header's macros and functions act in the sources that include it, so those are reported. */
  private static List<Path> reported(Project project, Readings readings) {
    SortedSet<Path> reported = new TreeSet<>(project.reported());
    List<Path> headers = project.namedHeaders();
    if (!headers.isEmpty() && !reported.containsAll(project.sources())) {
      reported.addAll(readings.first().includers(headers));
    }
    for (Path fragment : readings.fragmentsOf(List.copyOf(reported))) {
      if (FileKind.of(fragment) == FileKind.OTHER && !project.excludes().test(fragment)) {
        reported.add(fragment);
      }
    }
    return List.copyOf(reported);
  }

  private static Checked judge(
      Project project, Readings readings, RuleSet rules, Console console, Set<String> notices) {
    List<Path> reported = reported(project, readings);
    Analysis analysis = readings.analyse(reported, rules::shows);
    Suppressions suppressions = Suppressions.in(reported, analysis, rules::isOn);
    notices.addAll(suppressions.notices(console));
    Fingerprints fingerprints = new Fingerprints();
    Map<Program, WrittenNames> spellings = new HashMap<>();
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
        Program program = readings.sessionOf(hazard).program();
        Hazard respelt = spellings.computeIfAbsent(program, WrittenNames::new).respell(hazard);
        Finding finding = Rules.describe(hazard, respelt, program.php()).withLevel(level.get());
        entries.add(new Report.Entry(finding, fingerprint));
      }
    }
    entries.sort((one, other) -> Span.byPosition(one.finding().span(), other.finding().span()));
    return new Checked(
        project, readings, reported, rules, analysis, entries, suppressed, suppressions.unused());
  }
}
