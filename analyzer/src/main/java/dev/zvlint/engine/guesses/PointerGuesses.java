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

/** What a pointer's target does depends on a struct that was set up out of the path's sight. */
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
    for (Step step : hazard.steps()) {
      // The step for a callee's demand has only the call as it is written.
      boolean unnamed = step.holder().isEmpty();
      String entered = unnamed ? step.site().spelling() : step.holder();
      if (step.action() == Action.CALLED
          && (unnamed ? !facts.pointerTargets(function).isEmpty() : targets.contains(entered))
          && !facts.called(function).contains(entered)) {
        return Optional.of(new Assumption(Guess.TARGET_GOES_THIS_WAY, entered, hazard.site()));
      }
    }
    return Optional.empty();
  }
}
