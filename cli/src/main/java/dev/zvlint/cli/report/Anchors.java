package dev.zvlint.cli.report;

import dev.zvlint.event.HazardFamily;
import dev.zvlint.ir.Block;
import dev.zvlint.ir.Span;
import dev.zvlint.ir.Terminator;
import dev.zvlint.rules.Finding;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Chooses the one line of a finding that GitHub is told of. It shows an alert on a pull request
 * only if that line is in the diff.
 */
final class Anchors {
  private Anchors() {}

  /** A step that is known to have changed, else the one that most likely did. */
  static Span of(Finding finding, Report.Changes changes) {
    Span usual = earlyLoss(finding).orElse(finding.span());
    List<Span> candidates = new ArrayList<>(List.of(usual, finding.span()));
    for (int i = finding.trace().size() - 1; i >= 0; i--) {
      candidates.add(finding.trace().get(i).span());
    }
    for (Span candidate : candidates) {
      if (changes.touch(candidate)) {
        return candidate;
      }
    }
    return usual;
  }

  /** Where a value is lost, unless that is only the end of the function. */
  private static Optional<Span> earlyLoss(Finding finding) {
    if (!HazardFamily.isLoss(finding.hazard().kind()) || finding.trace().isEmpty()) {
      return Optional.empty();
    }
    Finding.Note last = finding.trace().get(finding.trace().size() - 1);
    if (last.step().depth() > 0 || !last.span().path().equals(finding.span().path())) {
      return Optional.empty();
    }
    for (Block block : finding.hazard().witness().function().blocks()) {
      if (block.terminator() instanceof Terminator.Return exit
          && exit.site().span().line() > last.span().endLine()) {
        return Optional.of(last.span());
      }
    }
    return Optional.empty();
  }
}
