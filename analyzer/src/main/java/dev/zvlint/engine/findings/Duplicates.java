package dev.zvlint.engine.findings;

import dev.zvlint.engine.guesses.ValueGuesses;
import dev.zvlint.event.Confidence;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.HazardFamily;
import dev.zvlint.event.Step;
import dev.zvlint.event.Step.Action;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Span;
import dev.zvlint.state.Node;
import java.util.ArrayList;
import java.util.List;

/** The one place that decides whether two hazards are one mistake. */
public final class Duplicates {
  private Duplicates() {}

  /**
   * Within a function: whether a hazard is an earlier one again, at its place or for its value at
   * another.
   */
  static boolean covers(Candidate earlier, Kind kind, Site site, Node node) {
    Hazard hazard = earlier.hazard();
    if (HazardFamily.isOverRelease(kind)
        && HazardFamily.isOverRelease(hazard.kind())
        && !earlier.firstRelease().isEmpty()
        && earlier.firstRelease().equals(Candidate.firstReleaseOf(node))) {
      return true;
    }
    if (!HazardFamily.areAlike(hazard.kind(), kind)
        || (earlier.lent() && !ValueGuesses.isLent(node))) {
      return false;
    }
    boolean lost = HazardFamily.isLoss(kind);
    boolean sameName = earlier.label().equals(node.label());
    if (hazard.site().span().equals(site.span())
        && (!lost || sameName || !isFromCall(node) || !isFromCall(hazard))) {
      return true;
    }
    // A struct's member that was never set has no origin to go by.
    if (kind == Kind.UNSET_ZVAL_READ
        && earlier.origin().isEmpty()
        && Candidate.originOf(node).isEmpty()
        && sameName
        && !earlier.label().isEmpty()) {
      return true;
    }
    // Each release that comes too early is a mistake of its own.
    boolean byOtherRelease =
        HazardFamily.isOverRelease(kind)
            && !earlier.firstRelease().isEmpty()
            && !Candidate.firstReleaseOf(node).isEmpty();
    return !lost
        && !HazardFamily.isDeficit(kind)
        && !byOtherRelease
        && !earlier.origin().isEmpty()
        && earlier.origin().equals(Candidate.originOf(node))
        && (kind == Kind.UNSET_ZVAL_READ || sameName);
  }

  /** Across functions: one hazard for each mistake, in the order of their positions. */
  public static List<Hazard> distinct(List<Hazard> hazards) {
    List<Hazard> ordered = new ArrayList<>(hazards);
    ordered.sort(Duplicates::byPosition);
    List<Hazard> causes = KnockOnHazards.drop(CancellingHazards.drop(ordered));
    // Apart, so that a dormant hazard never stands in for one that counts.
    List<Hazard> distinct = unrepeated(causes, false);
    distinct.addAll(unrepeated(causes, true));
    distinct.sort(Duplicates::byPosition);
    distinct.replaceAll(hazard -> hazard.withCause(RootCauses.of(hazard)));
    return distinct;
  }

  private static List<Hazard> unrepeated(List<Hazard> ordered, boolean dormant) {
    List<Hazard> some = new ArrayList<>();
    // The first of a kind stands for the rest, so those that are hidden by default come last.
    List<Hazard> doubtful = new ArrayList<>();
    for (Hazard hazard : ordered) {
      if (hazard.dormant() == dormant) {
        (hazard.confidence() == Confidence.LOW ? doubtful : some).add(hazard);
      }
    }
    some.addAll(doubtful);
    return RepeatedHazards.drop(some);
  }

  private static int byPosition(Hazard first, Hazard second) {
    return Span.byPosition(first.site().span(), second.site().span());
  }

  /** One call of a project function can hand out several values, each of which can leak. */
  private static boolean isFromCall(Node node) {
    List<Step> steps = TraceBuilder.steps(node);
    return !steps.isEmpty() && steps.get(0).action() == Action.CALLED;
  }

  private static boolean isFromCall(Hazard hazard) {
    return !hazard.steps().isEmpty() && hazard.steps().get(0).action() == Action.CALLED;
  }
}
