package dev.zvlint.cli;

import dev.zvlint.cli.io.Console;
import dev.zvlint.cli.report.Report;
import dev.zvlint.cli.run.Checked;
import dev.zvlint.cli.run.Run;
import dev.zvlint.cli.silence.Baseline;
import dev.zvlint.project.Analysis;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** {@code zvlint baseline}: records the findings of what it checks, and keeps the other entries. */
final class BaselineCommand {
  private final Arguments arguments;
  private final Console console;

  BaselineCommand(Arguments arguments, Console console) {
    this.arguments = arguments;
    this.console = console;
  }

  Exit run() {
    Run run = Run.of(arguments.options(), console);
    if (arguments.has(Flag.PRUNE)) {
      Baselines baselines = new Baselines(arguments, console);
      run.projects().forEach(baselines::unknown);
      baselines.prune();
    } else {
      record(run);
    }
    Diagnostics.tell(run.total(), arguments.has(Flag.QUIET), console);
    return run.total().failures().isEmpty() ? Exit.CLEAN : Exit.FAILED;
  }

  private void record(Run run) {
    Map<Path, Baseline> baselines = new TreeMap<>();
    for (Checked checked : run.projects()) {
      Path file =
          arguments
              .namedBaseline(checked.project())
              .orElse(checked.project().root().resolve(Baseline.FILE_NAME));
      update(baselines.computeIfAbsent(file, this::open), checked);
    }
    for (Map.Entry<Path, Baseline> file : baselines.entrySet()) {
      int findings = file.getValue().write();
      if (!arguments.has(Flag.QUIET)) {
        Diagnostics.wrote(findings, file.getKey(), console);
      }
    }
  }

  private Baseline open(Path file) {
    return Files.exists(file) ? Baseline.read(file, console) : Baseline.empty(file, console);
  }

  private static void update(Baseline baseline, Checked checked) {
    Set<Path> analysed = new HashSet<>(checked.reported());
    for (Analysis.Failure failure : checked.analysis().failures()) {
      analysed.remove(Path.of(failure.path()));
    }
    baseline.forget((path, rule) -> analysed.contains(path) && checked.rules().isOn(rule, path));
    for (Report.Entry entry : checked.entries()) {
      baseline.record(entry.finding(), entry.fingerprint());
    }
  }
}
