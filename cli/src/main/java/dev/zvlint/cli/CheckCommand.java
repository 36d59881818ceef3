package dev.zvlint.cli;

import dev.zvlint.cli.config.FailOn;
import dev.zvlint.cli.files.FileKind;
import dev.zvlint.cli.files.Project;
import dev.zvlint.cli.files.Roots;
import dev.zvlint.cli.io.Console;
import dev.zvlint.cli.io.TextFiles;
import dev.zvlint.cli.io.UserError;
import dev.zvlint.cli.report.Format;
import dev.zvlint.cli.report.Report;
import dev.zvlint.cli.report.Reporters;
import dev.zvlint.cli.run.Checked;
import dev.zvlint.cli.run.Run;
import dev.zvlint.cli.run.Shortlist;
import dev.zvlint.cli.silence.Baseline;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.Verdict;
import dev.zvlint.rules.Finding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** {@code zvlint check}: leaves out what is known or unsure, replays the rest, and reports. */
final class CheckCommand {
  private final Arguments arguments;
  private final Console console;
  private final Map<Path, Baseline> baselines = new HashMap<>();
  private final List<Report.Entry> entries = new ArrayList<>();
  private final List<Report.UnusedSuppression> unused = new ArrayList<>();
  private int suppressed;
  private int baselined;
  private Report.Hidden hidden = Report.Hidden.NONE;
  private boolean fails;

  CheckCommand(Arguments arguments, Console console) {
    this.arguments = arguments;
    this.console = console;
  }

  Exit run() throws IOException {
    arguments.refuseTogether(Flag.CONFIRMED_ONLY, Flag.NO_REPLAY);
    arguments.refuseTogether(Flag.BASELINE, Flag.NO_BASELINE);
    Format format = arguments.choice(Flag.FORMAT, Format.values()).orElse(Format.TEXT);
    Optional<FailOn> failOn = arguments.choice(Flag.FAIL_ON, FailOn.values());
    Optional<Path> output = output();
    boolean colour =
        arguments
            .choice(Flag.COLOR, Colour.values())
            .orElse(Colour.AUTO)
            .appliesTo(console, output.isPresent());

    Run run = Run.of(arguments.options(), console);
    for (Checked checked : run.projects()) {
      collect(checked, failOn.orElse(checked.project().config().failOn()));
    }

    Report report = report(run);
    List<String> omissions = new ArrayList<>();
    if (output.isPresent()) {
      Path file = output.get();
      TextFiles.write(
          file,
          console.show(file),
          out -> omissions.addAll(Reporters.write(format, report, out, colour)));
      Diagnostics.wrote(entries.size(), file, console);
    } else {
      omissions.addAll(Reporters.write(format, report, console.out(), colour));
    }
    omissions.forEach(console::tell);
    // The text report has said all this, to whoever reads standard output.
    if (format != Format.TEXT || output.isPresent()) {
      Diagnostics.tell(run.total(), console);
    }
    if (!run.total().failures().isEmpty()) {
      return Exit.FAILED;
    }
    return fails ? Exit.FINDINGS : Exit.CLEAN;
  }

  /** `--output *.c` is an easy slip, and would cost the first of those files. */
  private Optional<Path> output() {
    Optional<Path> output = arguments.path(Flag.OUTPUT);
    if (output.isPresent() && FileKind.of(output.get()) != FileKind.OTHER) {
      throw new UserError("--output: " + console.show(output.get()) + " is a source file's name");
    }
    return output;
  }

  private void collect(Checked checked, FailOn failOn) {
    Optional<Baseline> baseline = baseline(checked.project());
    List<Report.Entry> fresh = new ArrayList<>();
    for (Report.Entry entry : checked.entries()) {
      if (baseline.isPresent() && baseline.get().contains(entry.finding(), entry.fingerprint())) {
        baselined++;
      } else {
        fresh.add(entry);
      }
    }
    Shortlist shortlist = new Shortlist(fresh, checked.rules().confidence());
    for (Report.Entry entry : shown(shortlist, checked)) {
      entries.add(entry);
      fails |= failOn.reachedBy(entry.finding().level());
    }
    hidden = shortlist.addHiddenTo(hidden);
    suppressed += checked.suppressed();
    unused.addAll(checked.unusedSuppressions());
    fails |=
        checked.rules().strict()
            && failOn != FailOn.NEVER
            && !checked.unusedSuppressions().isEmpty();
  }

  private List<Report.Entry> shown(Shortlist shortlist, Checked checked) {
    if (arguments.has(Flag.CONFIRMED_ONLY)) {
      return shortlist.confirmed(found -> replayed(found, checked));
    }
    return arguments.has(Flag.NO_REPLAY) ? shortlist.shown() : replayed(shortlist.shown(), checked);
  }

  /** The one place where findings get their verdicts. */
  private static List<Report.Entry> replayed(List<Report.Entry> found, Checked checked) {
    if (found.isEmpty()) {
      return found;
    }
    List<Hazard> hazards = new ArrayList<>();
    for (Report.Entry entry : found) {
      hazards.add(entry.finding().hazard());
    }
    List<Verdict> verdicts = checked.readings().verdicts(hazards);
    List<Report.Entry> replayed = new ArrayList<>();
    for (Report.Entry entry : found) {
      Finding finding = entry.finding().withReplay(verdicts.get(replayed.size()));
      replayed.add(new Report.Entry(finding, entry.fingerprint(), entry.related()));
    }
    return replayed;
  }

  private Optional<Baseline> baseline(Project project) {
    Optional<Path> named = arguments.namedBaseline(project);
    Path file = named.orElse(project.root().resolve(Baseline.FILE_NAME));
    if (arguments.has(Flag.NO_BASELINE) || (named.isEmpty() && !Files.exists(file))) {
      return Optional.empty();
    }
    return Optional.of(baselines.computeIfAbsent(file, path -> Baseline.read(path, console)));
  }

  private Report report(Run run) throws IOException {
    return new Report(
        entries,
        run.total(),
        console.workingDirectory(),
        repositoryRoot(run),
        Version.number(),
        suppressed,
        baselined,
        hidden,
        unused,
        arguments.has(Flag.STATS));
  }

  /** The repository that holds every checked file, else the folder that does. */
  private Path repositoryRoot(Run run) {
    Path here = console.workingDirectory();
    Path common = run.projects().isEmpty() ? here : run.projects().get(0).project().root();
    for (Checked checked : run.projects()) {
      while (!checked.project().root().startsWith(common) && common.getNameCount() > 0) {
        common = common.resolve("..").normalize();
      }
    }
    return Roots.repository(common).orElse(common.startsWith(here) ? here : common);
  }
}
