package dev.zvlint.cli;

import dev.zvlint.cli.config.FailOn;
import dev.zvlint.cli.files.Roots;
import dev.zvlint.cli.fix.Offers;
import dev.zvlint.cli.fix.Repair;
import dev.zvlint.cli.fix.Repaired;
import dev.zvlint.cli.history.History;
import dev.zvlint.cli.io.Console;
import dev.zvlint.cli.report.Report;
import dev.zvlint.cli.run.Checked;
import dev.zvlint.cli.run.Options;
import dev.zvlint.cli.run.Run;
import dev.zvlint.cli.run.Shortlist;
import dev.zvlint.event.Confidence;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.Verdict;
import dev.zvlint.rules.Finding;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** {@code zvlint check}: leaves out what is known or unsure, replays the rest, and reports. */
final class CheckCommand {
  private final Arguments arguments;
  private final Console console;
  private final Baselines baselines;
  private final Optional<History> history;
  private final List<Report.Entry> entries = new ArrayList<>();
  private final List<Report.UnusedSuppression> unused = new ArrayList<>();
  private int suppressed;
  private int baselined;
  private Report.Hidden hidden = Report.Hidden.NONE;
  private boolean fails;
  private boolean unwritten;

  CheckCommand(Arguments arguments, Console console) {
    this.arguments = arguments;
    this.console = console;
    this.baselines = new Baselines(arguments, console);
    Flag base = arguments.has(Flag.SINCE) ? Flag.SINCE : Flag.DIFF_BASE;
    Optional<String> commit = arguments.last(base);
    this.history =
        commit.isEmpty()
            ? Optional.empty()
            : Optional.of(new History(commit.get(), base.spelling(), console));
  }

  Exit run() throws IOException {
    arguments.refuseTogether(Flag.CONFIRMED_ONLY, Flag.NO_REPLAY);
    arguments.refuseTogether(Flag.BASELINE, Flag.NO_BASELINE);
    arguments.refuseTogether(Flag.SINCE, Flag.DIFF_BASE);
    for (Flag other : List.of(Flag.FIX, Flag.FORMAT, Flag.OUTPUT, Flag.REPORT)) {
      arguments.refuseTogether(Flag.DIFF, other);
    }
    Destinations destinations = new Destinations(arguments, console);
    Optional<FailOn> failOn = arguments.choice(Flag.FAIL_ON, FailOn.values());
    Options options = arguments.options();
    if (arguments.has(Flag.DIFF)) {
      return diff(options, failOn);
    }

    Run run = arguments.has(Flag.FIX) ? fix(options) : Run.of(options, console);
    for (Checked checked : run.projects()) {
      collect(checked, options, failOn.orElse(checked.project().config().failOn()), destinations);
    }
    destinations.write(report(run));
    return exit(run);
  }

  private Exit exit(Run run) {
    if (unwritten || !run.total().failures().isEmpty()) {
      return Exit.FAILED;
    }
    return fails ? Exit.FINDINGS : Exit.CLEAN;
  }

  private Repaired repair(Options options) {
    return new Repair(options, console, checked -> toMend(checked, options)).run();
  }

  /** Gives the analysis of the files as they are afterwards. */
  private Run fix(Options options) {
    Repaired repaired = repair(options);
    unwritten = !repaired.write(console, arguments.has(Flag.QUIET));
    return unwritten ? Run.of(options, console) : repaired.after();
  }

  private Exit diff(Options options, Optional<FailOn> failOn) throws IOException {
    Repaired repaired = repair(options);
    Run run = repaired.before();
    for (Checked checked : run.projects()) {
      FailOn level = failOn.orElse(checked.project().config().failOn());
      for (Report.Entry entry : toMend(checked, options)) {
        fails |= level.reachedBy(entry.finding().level());
      }
    }
    boolean quiet = arguments.has(Flag.QUIET);
    console.out().append(repaired.patch(repositoryRoot(run), console, quiet));
    console.out().flush();
    Diagnostics.tell(run.total(), quiet, console);
    return exit(run);
  }

  /** What a report would show. A command of its own keeps this one's counts out of it. */
  private List<Report.Entry> toMend(Checked checked, Options options) {
    Shortlist shortlist = new CheckCommand(arguments, console).shortlist(checked, options);
    return arguments.has(Flag.CONFIRMED_ONLY) ? shown(shortlist, checked) : shortlist.shown();
  }

  private Shortlist shortlist(Checked checked, Options options) {
    List<Report.Entry> fresh = baselines.unknown(checked);
    baselined += checked.entries().size() - fresh.size();
    if (history.isPresent() && arguments.has(Flag.SINCE)) {
      fresh = history.get().newAmong(fresh, checked, options);
    }
    return new Shortlist(fresh, checked.rules().confidence());
  }

  private void collect(Checked checked, Options options, FailOn failOn, Destinations destinations) {
    Shortlist shortlist = shortlist(checked, options);
    List<Report.Entry> shown = new ArrayList<>();
    for (Report.Entry entry : shown(shortlist, checked)) {
      // Replay may have lowered it.
      Confidence confidence = entry.finding().confidence();
      if (confidence.isAtLeast(shortlist.least())) {
        shown.add(entry);
      } else {
        hidden = hidden.plus(confidence);
      }
    }
    if (destinations.showsFixes(entries.size() + shown.size())) {
      shown = Offers.withFixes(shown, checked);
    }

    for (Report.Entry entry : shown) {
      entries.add(entry);
      fails |= failOn.reachedBy(entry.finding().level());
    }
    if (history.isPresent()) {
      history.get().trace(shown, checked.project());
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

  private Report report(Run run) throws IOException {
    return new Report(
        entries,
        run.total(),
        console.workingDirectory(),
        repositoryRoot(run),
        Version.number(),
        suppressed,
        baselined,
        baselines.countStale(),
        history.isEmpty() ? Report.Changes.UNKNOWN : history.get().changes(),
        hidden,
        unused,
        arguments.has(Flag.STATS),
        arguments.has(Flag.QUIET));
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
