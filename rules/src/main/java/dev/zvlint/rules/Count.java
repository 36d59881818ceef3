package dev.zvlint.rules;

import dev.zvlint.event.Hazard;
import dev.zvlint.event.Step;
import java.util.Optional;

/**
 * Who holds a value after a step.
 *
 * @param owned references that the code owns; negative when it has given away more than it had
 * @param kept references that known containers hold
 */
public record Count(int owned, int kept, Step.Outside outside) {

  /** The count after a step of a finding; empty where a refcount would mean nothing. */
  public static Optional<Count> after(Finding finding, Step step) {
    Hazard hazard = finding.hazard();
    Step last = finding.trace().get(finding.trace().size() - 1).step();
    if (step.depth() > 0
        && step.outside() == Step.Outside.UNKNOWN
        && last.outside() == Step.Outside.NONE) {
      // The callee counted without knowing who else holds its argument; its caller knows better.
      return Optional.empty();
    }
    boolean shown =
        switch (step.action()) {
          case BRANCH_TRUE, BRANCH_FALSE, CALL_FAILED, CALLED, DECLARED, IMMUTABLE -> false;
          default -> Phrases.counted(hazard.noun()) && Rules.forKind(hazard.kind()).showsCounts();
        };
    return shown
        ? Optional.of(new Count(step.owned(), step.kept(), step.outside()))
        : Optional.empty();
  }

  /** The refcount: a number, or in terms of n, the references held elsewhere. */
  public String refcount() {
    int known = owned + kept;
    if (outside == Step.Outside.NONE) {
      return Integer.toString(known);
    }
    return known == 0 ? "n" : known > 0 ? "n+" + known : "n" + known;
  }

  /** As in "refcount n+1, owns 1". */
  public String text() {
    return "refcount " + refcount() + (owned < 0 ? ", owes " + -owned : ", owns " + owned);
  }
}
