package dev.zvlint.engine.lifecycle;

import dev.zvlint.engine.deeds.Deed;
import dev.zvlint.engine.deeds.Deed.Verb;
import dev.zvlint.engine.deeds.Origin;
import dev.zvlint.engine.deeds.ProjectDeeds.Done;
import dev.zvlint.engine.survey.Survey;
import dev.zvlint.event.Assumption;
import dev.zvlint.event.Guess;
import dev.zvlint.event.Hazard;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** An object may keep itself alive from one method, and let go in another. */
final class SelfHolds {
  /** The files in which a function leaves a reference on its own object. */
  private final Set<String> files = new HashSet<>();

  private SelfHolds() {}

  static SelfHolds of(Survey survey) {
    SelfHolds holds = new SelfHolds();
    for (Done addref : survey.deeds().all(Verb.ADDREF)) {
      Origin object = addref.deed().subject();
      if (!object.part()
          && (object.is(Origin.Sort.THIS) || survey.isObject(object.cell()))
          && !isSpent(object, survey.deeds().of(addref.function()))) {
        holds.files.add(addref.function().span().path());
      }
    }
    return holds;
  }

  private static boolean isSpent(Origin object, List<Deed> deeds) {
    for (Deed deed : deeds) {
      if ((deed.releases() && deed.subject().isSameAs(object))
          || (deed.is(Verb.STORE)
              && deed.subject().isFromCaller()
              && deed.value().isSameAs(object))) {
        return true;
      }
    }
    return false;
  }

  /** Empty if a hold in its own file explains the hazard; less certain if one elsewhere may. */
  Optional<Hazard> test(Hazard hazard) {
    List<Assumption> tested = new ArrayList<>();
    for (Assumption assumption : hazard.assumptions()) {
      if (assumption.guess() != Guess.OBJECT_DOES_NOT_HOLD_ITSELF || files.isEmpty()) {
        tested.add(assumption);
      } else if (files.contains(hazard.site().span().path())) {
        return Optional.empty();
      } else {
        tested.add(new Assumption(Guess.ONE_REFERENCE, assumption.subject(), assumption.site()));
      }
    }
    return Optional.of(hazard.withAssumptions(tested));
  }
}
