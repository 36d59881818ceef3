package dev.zvlint.cli.history;

import dev.zvlint.cli.report.Report;
import dev.zvlint.cli.silence.Fingerprints;
import dev.zvlint.event.Confidence;
import dev.zvlint.rules.Finding;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Pairs the findings of an earlier commit with today's, one for one. */
final class EarlierFindings {
  private final Confidence least;
  private final Fingerprints fingerprints = new Fingerprints();
  private final Map<String, List<Path>> filesByKey = new HashMap<>();

  EarlierFindings(Confidence least) {
    this.least = least;
  }

  /** Adds an earlier finding, and today's name for its file. */
  void add(Finding finding, Path file) {
    filesByKey.computeIfAbsent(key(finding), key -> new ArrayList<>()).add(file);
  }

  /** The findings that only their order tells from another. */
  List<Report.Entry> withTwins(List<Report.Entry> entries) {
    Map<String, Integer> counts = new HashMap<>();
    for (Report.Entry entry : entries) {
      counts.merge(key(entry.finding()), 1, Integer::sum);
    }
    List<Report.Entry> twins = new ArrayList<>(entries);
    twins.removeIf(entry -> counts.getOrDefault(key(entry.finding()), 0) < 2);
    return twins;
  }

  /**
   * Those of today's findings that are old. A finding is paired in its own file first, so a
   * function that was moved keeps its findings, and one that was copied has new ones. Of twins, the
   * one on changed lines is new.
   */
  Set<Report.Entry> among(List<Report.Entry> entries, Report.Changes changes) {
    List<Report.Entry> unchangedFirst = new ArrayList<>(entries);
    unchangedFirst.sort(Comparator.comparingInt(entry -> changedSteps(entry.finding(), changes)));
    Set<Report.Entry> old = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Report.Entry entry : unchangedFirst) {
      if (unpaired(entry).remove(Path.of(entry.finding().span().path()))) {
        old.add(entry);
      }
    }
    for (Report.Entry entry : unchangedFirst) {
      List<Path> elsewhere = unpaired(entry);
      if (!elsewhere.isEmpty() && old.add(entry)) {
        elsewhere.remove(0);
      }
    }
    return old;
  }

  private List<Path> unpaired(Report.Entry entry) {
    return filesByKey.getOrDefault(key(entry.finding()), new ArrayList<>());
  }

  private static int changedSteps(Finding finding, Report.Changes changes) {
    return (int) finding.trace().stream().filter(note -> changes.touch(note.span())).count();
  }

  /** A finding that was too unsure to be shown is new once it is shown. */
  private String key(Finding finding) {
    return fingerprints.key(finding.rule(), finding.function(), finding.span())
        + finding.confidence().isAtLeast(least);
  }
}
