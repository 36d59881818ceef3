package dev.zvlint.cli.report;

import dev.zvlint.event.Confidence;
import dev.zvlint.ir.Span;
import dev.zvlint.project.Analysis;
import dev.zvlint.rules.Finding;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Everything that a run has to say. Paths are absolute and normalised.
 *
 * @param entries the findings to show, in order; none that is suppressed or in the baseline
 * @param workingDirectory paths in text, JSON and HTML are relative to it
 * @param repositoryRoot paths in SARIF and GitHub annotations are relative to it
 * @param suppressed findings silenced by a comment
 * @param baselined findings silenced by the baseline
 * @param stale entries of the baseline that match no finding
 * @param hidden findings left out for their confidence alone
 * @param stats whether to list unmodelled calls and the code left out by #if
 * @param quiet whether formats for people leave out all but the findings and failures
 */
public record Report(
    List<Entry> entries,
    Analysis analysis,
    Path workingDirectory,
    Path repositoryRoot,
    String toolVersion,
    int suppressed,
    int baselined,
    int stale,
    Changes changes,
    Hidden hidden,
    List<UnusedSuppression> unusedSuppressions,
    boolean stats,
    boolean quiet) {

  /** The flags without which a finding does not show, if there are any. */
  Optional<String> configurationOf(Finding finding) {
    return Optional.ofNullable(analysis.coverage().needs().get(finding.hazard()));
  }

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

  /**
   * How the code differs from an earlier commit.
   *
   * @param earlier findings left out because the commit had them too
   * @param lines those added or edited since, by path
   */
  public record Changes(String commit, int earlier, Map<String, BitSet> lines) {
    public static final Changes UNKNOWN = new Changes("", 0, Map.of());

    public boolean touch(Span span) {
      BitSet changed = lines.get(span.path());
      return changed != null && changed.get(span.line());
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
