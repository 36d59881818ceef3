package dev.zvlint.engine.findings;

import dev.zvlint.engine.facts.FieldStores;
import dev.zvlint.event.Assumption;
import dev.zvlint.event.Guess;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.HazardFamily;
import dev.zvlint.event.Step;
import dev.zvlint.event.Step.Action;
import dev.zvlint.ir.Block;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Terminator;
import java.util.List;

/**
 * Names the field, helper or macro that is to blame for a hazard, so that its hazards can be shown
 * as one.
 */
final class RootCauses {
  private RootCauses() {}

  /** Empty if the mistake is the function's own. */
  static String of(Hazard hazard) {
    if (hazard.kind() == Kind.CLONE_LACKS_STRUCT) {
      return "the standard clone handler";
    }
    for (Assumption assumption : hazard.assumptions()) {
      if (assumption.guess() == Guess.FIELD_OWNS
          || assumption.guess() == Guess.FIELD_IS_COUNTED_UNSEEN) {
        return "field " + FieldStores.ownName(assumption.subject());
      }
      if (assumption.guess() == Guess.GLOBAL_LASTS
          && !assumption.subject().isEmpty()
          && hazard.steps().get(0).action() == Action.CALLED) {
        return "global " + assumption.subject();
      }
      if (assumption.guess() == Guess.FAILURE_IS_IGNORED || isLeftByFailure(hazard, assumption)) {
        return "failure " + place(assumption.site());
      }
    }
    List<Step> steps = hazard.steps();
    if (steps.isEmpty()) {
      return "";
    }
    Step last = steps.get(steps.size() - 1);
    if (last.depth() > 0
        && (last.action() == Action.FAULT || hazard.kind() == Kind.BORROWED_RELEASED)) {
      return "helper " + place(last.site());
    }
    boolean walksElements =
        hazard.kind() == Kind.SHARED_CONVERTED || hazard.kind() == Kind.REFERENCE_READ;
    if (walksElements
        && last.site().source() == Site.Source.PROJECT_MACRO
        && hasBranches(hazard.witness().function(), last.site())) {
      return "macro " + last.site().spelling();
    }
    boolean macroReturns =
        last.action() == Action.RETURNED && last.site().source() == Site.Source.PROJECT_MACRO;
    return macroReturns && HazardFamily.isLoss(hazard.kind())
        ? "macro " + last.site().spelling() + ' ' + steps.get(0).site().spelling()
        : "";
  }

  /**
   * A macro that only wraps one call is not to blame for what it is given; one with branches of its
   * own is.
   */
  private static boolean hasBranches(Function function, Site macro) {
    for (Block block : function.blocks()) {
      if (block.terminator() instanceof Terminator.Branch branch
          && branch.site().span().equals(macro.span())) {
        return true;
      }
    }
    return false;
  }

  /** Whether a call in a helper fails and leaves a value behind, which every caller then loses. */
  private static boolean isLeftByFailure(Hazard hazard, Assumption assumption) {
    for (Step step : hazard.steps()) {
      if (step.action() == Action.ACQUIRED
          && step.depth() > 0
          && step.site().equals(assumption.site())) {
        return assumption.guess() == Guess.CALL_CAN_FAIL && HazardFamily.isLoss(hazard.kind());
      }
    }
    return false;
  }

  private static String place(Site site) {
    return site.span().path() + ':' + site.span().line();
  }
}
