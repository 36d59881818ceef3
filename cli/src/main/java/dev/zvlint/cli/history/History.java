package dev.zvlint.cli.history;

import dev.zvlint.cli.files.Project;
import dev.zvlint.cli.files.Roots;
import dev.zvlint.cli.git.Git;
import dev.zvlint.cli.git.Revision;
import dev.zvlint.cli.io.Console;
import dev.zvlint.cli.io.Mirror;
import dev.zvlint.cli.io.TextFiles;
import dev.zvlint.cli.io.UserError;
import dev.zvlint.cli.report.Report;
import dev.zvlint.cli.run.Checked;
import dev.zvlint.cli.run.Options;
import dev.zvlint.cli.run.Run;
import dev.zvlint.project.Analysis;
import dev.zvlint.rules.Finding;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Compares a run's findings with an earlier commit. */
public final class History {
  private final String name;
  private final String flag;
  private final Console console;
  private final Mirror mirror;
  private final Map<Path, Optional<Revision>> revisions = new HashMap<>();
  private final Map<String, BitSet> changedLines = new HashMap<>();
  private int earlier;

  /** {@code flag} is the one that gave the commit's name. */
  public History(String name, String flag, Console console) {
    this.name = name;
    this.flag = flag;
    this.console = console;
    this.mirror = Mirror.of(console);
  }

  /** What the comparisons so far have found. */
  public Report.Changes changes() {
    return new Report.Changes(name, earlier, changedLines);
  }

  /** Notes which lines have changed in the files that some of a project's findings pass through. */
  public void trace(List<Report.Entry> entries, Project project) {
    Optional<Revision> revision = revisionOf(project);
    for (Report.Entry entry : revision.isEmpty() ? List.<Report.Entry>of() : entries) {
      for (Finding.Note note : entry.finding().trace()) {
        String path = note.span().path();
        if (revision.isPresent() && !changedLines.containsKey(path)) {
          changedLines.put(path, revision.get().changedLines(mirror.original(Path.of(path))));
        }
      }
    }
  }

  /** Those of a project's findings that the commit did not have, under today's settings. */
  public List<Report.Entry> newAmong(List<Report.Entry> entries, Checked checked, Options options) {
    Optional<Revision> revision = revisionOf(checked.project());
    if (revision.isEmpty() || entries.isEmpty()) {
      return entries;
    }
    EarlierFindings known = new EarlierFindings(checked.rules().confidence());
    try (Snapshot snapshot = new Snapshot(mirror)) {
      Project then = snapshot.take(checked, revision.get());
      Checked old = Run.inMirror(then, snapshot.mirror(), options, console);
      for (Report.Entry entry : old.entries()) {
        known.add(entry.finding(), today(entry.finding().span().path(), snapshot));
      }
      for (Analysis.Failure failure : old.analysis().failures()) {
        console.tell(
            console.show(today(failure.path(), snapshot))
                + " could not be analysed as it was at "
                + name
                + ", so its findings count as new: "
                + failure.reason());
      }
    } catch (IOException e) {
      throw new UserError(flag + ": cannot copy " + name + ": " + TextFiles.reason(e));
    }
    trace(known.withTwins(checked.entries()), checked.project());
    Set<Report.Entry> old = known.among(checked.entries(), changes());
    List<Report.Entry> fresh = new ArrayList<>(entries);
    fresh.removeIf(old::contains);
    earlier += entries.size() - fresh.size();
    return fresh;
  }

  private Path today(String copy, Snapshot snapshot) {
    return mirror.copy(snapshot.mirror().original(Path.of(copy)));
  }

  private Optional<Revision> revisionOf(Project project) {
    Path root = mirror.original(project.root());
    Optional<Path> repository = Roots.repository(root);
    if (repository.isEmpty()) {
      throw new UserError(flag + ": " + console.show(root) + " is not in a git repository");
    }
    return revisionIn(repository.get());
  }

  /** The name means a commit of the user's own repository, which records those of submodules. */
  private Optional<Revision> revisionIn(Path repository) {
    Optional<Revision> revision = revisions.get(repository);
    if (revision == null) {
      Optional<Path> own = Roots.repository(mirror.original(console.workingDirectory()));
      Optional<Path> outer =
          own.filter(top -> repository.startsWith(top) && !repository.equals(top))
              .flatMap(top -> Roots.repository(repository.resolve("..").normalize()));
      revision =
          outer.isPresent()
              ? revisionIn(outer.get()).flatMap(parent -> parent.ofSubmodule(repository, flag))
              : Optional.of(Revision.named(name, new Git(repository, console), flag));
      revisions.put(repository, revision);
    }
    return revision;
  }
}
