package dev.zvlint.engine.lifecycle;

import dev.zvlint.engine.deeds.Deed;
import dev.zvlint.engine.deeds.Deed.Verb;
import dev.zvlint.engine.deeds.Origin.Sort;
import dev.zvlint.engine.deeds.ProjectDeeds.Done;
import dev.zvlint.engine.deeds.Slots;
import dev.zvlint.engine.survey.Charge;
import dev.zvlint.engine.survey.Destructor;
import dev.zvlint.engine.survey.Survey;
import dev.zvlint.engine.survey.Survey.Field;
import dev.zvlint.event.Guess;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Step.Action;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Type;
import dev.zvlint.model.Kinds;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds the fields that a destructor sees to, but only in part. */
final class HalfReleasedFields {
  private HalfReleasedFields() {}

  static List<Hazard> of(Survey survey, Destructor destructor) {
    List<Hazard> hazards = new ArrayList<>();
    for (Field field : survey.fields(destructor.struct())) {
      Type target = field.type().pointee();
      if (field.type().isStruct(Slots.ITERATOR)) {
        iterated(survey, destructor.function(), field).ifPresent(hazards::add);
      } else if (field.type() instanceof Type.Pointer
          && (target.isStruct("HashTable")
              || (target.isZval() && !survey.environment().heapZvals()))) {
        emptied(survey, destructor.function(), field).ifPresent(hazards::add);
      }
    }
    return hazards;
  }

  /** An allocated table or zval gives up what it holds, and nothing frees its own memory. */
  private static Optional<Hazard> emptied(Survey survey, Function destructor, Field field) {
    Optional<Done> release = survey.releaseIn(List.of(destructor), field.cell());
    Optional<Done> allocation = Optional.empty();
    for (Done done : release.isEmpty() ? List.<Done>of() : survey.deeds().to(field.cell())) {
      Deed deed = done.deed();
      if (deed.subject().part()) {
        continue;
      }
      if ((deed.releases() && !deed.name().equals(Deed.CONTENTS)) || deed.is(Verb.PASS_ON)) {
        return Optional.empty();
      }
      if (allocation.isEmpty()
          && deed.is(Verb.STORE)
          && deed.sure()
          && deed.subject().is(Sort.ADDRESS)
          && deed.value().is(Sort.FRESH)
          && Kinds.only(deed.value().number(), Kinds.BLOCK | Kinds.ARRAYS)) {
        allocation = Optional.of(done);
      }
    }
    return allocation.isEmpty() || release.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Charge.about(Kind.FIELD_ONLY_EMPTIED, field.cell())
                .step(Action.CREATED, allocation.get().deed().site())
                .assuming(Guess.NO_OTHER_RELEASE)
                .at(release.get()));
  }

  /** The engine's part of an iterator holds what it walks, but leaves the release to the class. */
  private static Optional<Hazard> iterated(Survey survey, Function destructor, Field field) {
    for (Function function : survey.deeds().reach(List.of(destructor))) {
      for (Deed deed : survey.deeds().of(function)) {
        if ((deed.releases() || deed.is(Verb.LOWER))
            && (deed.subject().isFromCaller()
                || deed.subject().cell().equals(field.cell())
                || survey.isObject(deed.subject().cell()))) {
          return Optional.empty();
        }
      }
    }
    for (Done fill : survey.fills(field.cell())) {
      if (fill.deed().sure() && fill.deed().value().owned() && fill.deed().value().isFromCaller()) {
        return Optional.of(
            new Charge(Kind.FIELD_FORGOTTEN, field.name() + ".data", field.struct())
                .step(Action.KEPT, fill.deed().site())
                .assuming(Guess.NO_OTHER_RELEASE)
                .at(destructor));
      }
    }
    return Optional.empty();
  }
}
