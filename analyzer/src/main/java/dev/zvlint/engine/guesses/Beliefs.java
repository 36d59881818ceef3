package dev.zvlint.engine.guesses;

import dev.zvlint.engine.facts.EntryPoints;
import dev.zvlint.engine.facts.Environment;
import dev.zvlint.engine.facts.FieldStores;
import dev.zvlint.engine.facts.ProjectFacts;
import dev.zvlint.event.Assumption;
import dev.zvlint.event.Guess;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.HazardFamily;
import dev.zvlint.event.Step;
import dev.zvlint.event.Step.Action;
import dev.zvlint.ir.Function;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Tests what a hazard assumes against the whole project. It runs after the cache, since any file
 * can change the answer.
 */
public final class Beliefs {
  private static final Set<Action> MAKING =
      EnumSet.of(Action.CALLED, Action.CREATED, Action.ACQUIRED, Action.STORED);

  private final FieldStores stores;
  private final EntryPoints entries;
  private final ProjectFacts facts;
  private final PointerGuesses pointers;

  public Beliefs(Environment environment) {
    stores = new FieldStores(environment);
    entries = new EntryPoints(environment);
    facts = environment.facts();
    pointers = new PointerGuesses(environment);
  }

  public Hazard test(Hazard hazard) {
    Function function = hazard.witness().function();
    List<Assumption> tested = new ArrayList<>();
    for (Assumption assumption : hazard.assumptions()) {
      if (!isBorneOut(assumption, hazard)) {
        tested.add(new Assumption(revised(assumption), assumption.subject(), assumption.site()));
      }
    }
    // A container that is made at start-up is never destroyed either.
    boolean idle = HazardFamily.isLoss(hazard.kind()) || hazard.kind() == Kind.BORROWED_HANDED_OVER;
    if (idle && entries.servesOnlyStartup(function)) {
      tested.add(new Assumption(Guess.RUNS_OFTEN, function.name(), hazard.site()));
    }
    if (hazard.kind() == Kind.REFERENCE_READ && entries.runsBeforeScripts(function)) {
      tested.add(new Assumption(Guess.SCRIPT_HAS_RUN, function.name(), hazard.site()));
    }
    if (!entries.isReached(function)) {
      tested.add(new Assumption(Guess.FUNCTION_IS_CALLED, function.name(), hazard.site()));
    }
    if (entries.liesApartFromPhp(function)) {
      tested.add(new Assumption(Guess.FOLDER_IS_OWN, "", hazard.site()));
    }
    pointers.of(hazard).ifPresent(tested::add);
    String onTheWay = helperOnTheWay(hazard);
    // A leak asks only that the value was made, whichever way a helper went.
    if (!tested.isEmpty() && !onTheWay.isEmpty() && !HazardFamily.isLoss(hazard.kind())) {
      tested.add(new Assumption(Guess.GUESS_HOLDS_FAR_DOWN, onTheWay, hazard.site()));
    }
    if (tested.isEmpty() && !hazard.kind().isAdvice()) {
      String helper = dependsOnCallers(hazard) ? function.name() : helperFarDown(hazard);
      if (!helper.isEmpty()) {
        tested.add(new Assumption(Guess.CALLERS_LEAD_HERE, helper, hazard.site()));
      }
    }
    // An unset zval crashes at once, so in a shared helper its author would have met an open path.
    if (hazard.kind() == Kind.UNSET_ZVAL_READ
        && function.role() == Function.Role.HELPER
        && !tested.isEmpty()) {
      tested.add(new Assumption(Guess.UNSET_PATH_IS_OPEN, hazard.subject(), hazard.site()));
    }
    return hazard.withAssumptions(tested);
  }

  /** The first helper two calls down that does more than make the value; else empty. */
  private static String helperOnTheWay(Hazard hazard) {
    String helper = "";
    for (Step step : hazard.steps()) {
      if (step.depth() > 1 && !MAKING.contains(step.action())) {
        return helper;
      }
      helper = step.action() == Action.CALLED ? step.site().spelling() : helper;
    }
    return "";
  }

  /**
   * A script can steer an entry point down any path. A helper gets only what its callers give it,
   * and they may never take it this way.
   */
  private boolean dependsOnCallers(Hazard hazard) {
    Function function = hazard.witness().function();
    return function.role() == Function.Role.HELPER
        && !hazard.witness().turns().isEmpty()
        && facts.slotOf(function).isEmpty()
        && (facts.isCallback(function) || !facts.callers(function).isEmpty());
  }

  /**
   * The helper in which the fault lies, if that is two or more calls down; else empty. A demand
   * keeps only some of its conditions on the way up.
   */
  private static String helperFarDown(Hazard hazard) {
    String helper = "";
    int depth = 0;
    for (Step step : hazard.steps()) {
      helper = step.action() == Action.CALLED ? step.site().spelling() : helper;
      depth = step.depth();
    }
    return depth > 1 ? helper : "";
  }

  /** A function that allocates for a script, and returns without freeing, does so at each call. */
  private boolean isBorneOut(Assumption assumption, Hazard hazard) {
    return assumption.guess() == Guess.SYSTEM_MEMORY_IS_LOST
        && hazard.steps().get(0).action() != Action.CALLED
        && entries.servesScripts(hazard.witness().function());
  }

  private Guess revised(Assumption assumption) {
    return switch (assumption.guess()) {
      case FIELD_OWNS ->
          stores.isMostlyPaid(assumption.subject()) ? Guess.FIELD_OWNS_AS_USUAL : Guess.FIELD_OWNS;
      case FIELD_IS_COUNTED ->
          stores.isNeverCounted(assumption.subject())
              ? Guess.FIELD_IS_COUNTED_UNSEEN
              : Guess.FIELD_IS_COUNTED;
      default -> assumption.guess();
    };
  }
}
