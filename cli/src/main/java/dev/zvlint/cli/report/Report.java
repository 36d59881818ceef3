package dev.zvlint.cli.report;

import dev.zvlint.event.Confidence;
import dev.zvlint.project.Analysis;
import dev.zvlint.rules.Finding;
import java.nio.file.Path;
import java.util.List;

/**
 * Everything that a run has to say. Paths are absolute and normalised.
 *
 * @param entries the findings to show, in order; none that is suppressed or in the baseline
 * @param workingDirectory paths in text, JSON and HTML are relative to it
 * @param repositoryRoot paths in SARIF and GitHub annotations are relative to it
 * @param suppressed findings silenced by a comment
 * @param baselined findings silenced by the baseline
 * @param hidden findings left out for their confidence alone
 * @param stats whether to list unmodelled calls and the code left out by #if
 */
public record Report(
    List<Entry> entries,
    Analysis analysis,
    Path workingDirectory,
    Path repositoryRoot,
    String toolVersion,
    int suppressed,
    int baselined,
    Hidden hidden,
    List<UnusedSuppression> unusedSuppressions,
    boolean stats) {

  /**
   * A finding and the fingerprint by which a baseline knows it.
   *
   * @param related the other findings with the same root cause, which this one stands for
   */
  public record Entry(Finding finding, String fingerprint, List<Finding> related) {
    public Entry(Finding finding, String fingerprint) {
      this(finding, fingerprint, List.of());
    }
  }

  /** How many findings are hidden, and the highest confidence that would show them all. */
  public record Hidden(int count, Confidence shownAt) {
    public static final Hidden NONE = new Hidden(0, Confidence.HIGH);

    public Hidden plus(Confidence confidence) {
      return new Hidden(count + 1, confidence.isAtLeast(shownAt) ? shownAt : confidence);
    }
  }

  /**
   * A suppression comment that silenced nothing.
   *
   * @param message says what is wrong with it, as in "ignore[leak] matches no finding"
   */
  public record UnusedSuppression(String path, int line, String message) {}
}
