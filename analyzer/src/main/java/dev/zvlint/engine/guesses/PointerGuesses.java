package dev.zvlint.engine.guesses;

import dev.zvlint.engine.facts.Environment;
import dev.zvlint.engine.facts.ProjectFacts;
import dev.zvlint.engine.pointers.HeldFunctions.Target;
import dev.zvlint.event.Assumption;
import dev.zvlint.event.Guess;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.Step;
import dev.zvlint.event.Step.Action;
import dev.zvlint.ir.Function;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What a pointer's target gives to its caller is as sure as from any call. Which way it goes inside
 * depends on a struct that was set up for it, out of the path's sight.
 */
final class PointerGuesses {
  private final ProjectFacts facts;
  private final Set<String> targets = new HashSet<>();

  PointerGuesses(Environment environment) {
    facts = environment.facts();
    for (Function function : environment.program().functions()) {
      for (List<Target> held : facts.pointerTargets(function).values()) {
        for (Target target : held) {
          targets.add(target.name());
        }
      }
    }
  }

  Optional<Assumption> of(Hazard hazard) {
    Function function = hazard.witness().function();
    List<Step> steps = hazard.steps();
    for (int i = 0; i < steps.size(); i++) {
      String entered = steps.get(i).holder();
      // The step for a callee's demand has only the call as it is written.
      boolean pointed =
          entered.isEmpty() ? !facts.pointerTargets(function).isEmpty() : targets.contains(entered);
      entered = entered.isEmpty() ? steps.get(i).site().spelling() : entered;
      if (steps.get(i).action() == Action.CALLED
          && pointed
          && !facts.called(function).contains(entered)
          && (i > 0 || !isDecidedByCaller(hazard))) {
        return Optional.of(new Assumption(Guess.TARGET_GOES_THIS_WAY, entered, hazard.site()));
      }
    }
    return Optional.empty();
  }

  private static boolean isDecidedByCaller(Hazard hazard) {
    for (Assumption assumption : hazard.assumptions()) {
      if (!assumption.site().span().path().equals(hazard.site().span().path())) {
        return false;
      }
    }
    return hazard.steps().get(hazard.steps().size() - 1).depth() == 0;
  }
}
