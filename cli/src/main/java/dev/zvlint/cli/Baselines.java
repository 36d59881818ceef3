package dev.zvlint.cli;

import dev.zvlint.cli.io.Console;
import dev.zvlint.cli.io.UserError;
import dev.zvlint.cli.report.Report;
import dev.zvlint.cli.run.Checked;
import dev.zvlint.cli.run.Reviewed;
import dev.zvlint.cli.silence.Baseline;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The baselines that a run's projects use. Several projects may share one. */
final class Baselines {
  /** A baseline, and what the projects that use it looked at. */
  private record Used(Baseline baseline, List<Reviewed> reviews) {}

  private final Arguments arguments;
  private final Console console;
  private final Map<Path, Used> byFile = new TreeMap<>();

  Baselines(Arguments arguments, Console console) {
    this.arguments = arguments;
    this.console = console;
  }

  /** The findings of a project that its baseline, if it has one, does not record. */
  List<Report.Entry> unknown(Checked checked) {
    Optional<Path> named = arguments.namedBaseline(checked.project());
    Path file = named.orElse(checked.project().root().resolve(Baseline.FILE_NAME));
    if (arguments.has(Flag.NO_BASELINE) || (named.isEmpty() && !Files.exists(file))) {
      return checked.entries();
    }
    Used used =
        byFile.computeIfAbsent(
            file, path -> new Used(Baseline.read(path, console), new ArrayList<>()));
    used.reviews().add(new Reviewed(checked));
    List<Report.Entry> unknown = new ArrayList<>();
    for (Report.Entry entry : checked.entries()) {
      if (!used.baseline().match(entry.finding(), entry.fingerprint())) {
        unknown.add(entry);
      }
    }
    return unknown;
  }

  /** How many entries no longer match. Ask once, after every project. */
  int countStale() {
    int stale = 0;
    for (Used used : byFile.values()) {
      stale += used.baseline().dropStale(used.reviews());
    }
    return stale;
  }

  /** Takes the entries that no longer match out of the files. */
  void prune() {
    if (byFile.isEmpty()) {
      throw new UserError(
          Flag.PRUNE.spelling() + ": there is no baseline; `zvlint baseline` writes one");
    }
    for (Map.Entry<Path, Used> file : byFile.entrySet()) {
      Baseline baseline = file.getValue().baseline();
      int dropped = baseline.dropStale(file.getValue().reviews());
      if (dropped > 0) {
        baseline.write();
      }
      if (!arguments.has(Flag.QUIET)) {
        String noun = dropped == 1 ? " entry from " : " entries from ";
        console.tell("pruned " + dropped + noun + console.show(file.getKey()));
      }
    }
  }
}
