package dev.zvlint.engine.lifecycle;

import dev.zvlint.engine.deeds.Deed;
import dev.zvlint.engine.deeds.Deed.Verb;
import dev.zvlint.engine.deeds.Origin.Sort;
import dev.zvlint.engine.deeds.ProjectDeeds.Done;
import dev.zvlint.engine.deeds.Slots;
import dev.zvlint.engine.survey.Charge;
import dev.zvlint.engine.survey.Destructor;
import dev.zvlint.engine.survey.ObjectClass;
import dev.zvlint.engine.survey.Survey;
import dev.zvlint.event.Guess;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.ir.Function;
import dev.zvlint.state.Heuristic;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The engine frees an object's struct, a table's slot and a list's element after their destructor.
 */
final class LentMemory {
  /** What the model calls it when a list is given its destructor. */
  private static final String DESTROYS_ELEMENTS = "destroys_elements";

  private LentMemory() {}

  static List<Hazard> of(Survey survey, List<ObjectClass> classes) {
    List<Hazard> hazards = new ArrayList<>();
    Set<String> structs = new HashSet<>();
    for (ObjectClass type : classes) {
      structs.add(type.struct());
      Optional<Function> free = type.slot(Slots.FREE).flatMap(survey::functionOf);
      if (free.isPresent()) {
        freesArgument(survey, free.get(), new Charge(Kind.OBJECT_MEMORY_FREED, "", type.struct()))
            .ifPresent(hazards::add);
      }
    }
    List<Done> settings = new ArrayList<>(survey.deeds().all(Verb.SET_DESTRUCTOR));
    for (Done marked : survey.deeds().all(Verb.MARKED)) {
      if (marked.deed().name().equals(DESTROYS_ELEMENTS)) {
        settings.add(marked);
      }
    }
    for (Done setting : settings) {
      Optional<Function> destructor = survey.functionOf(setting);
      if (destructor.isPresent()) {
        Charge charge = new Charge(Kind.ELEMENT_MEMORY_FREED, "", setting.deed().site().spelling());
        freesArgument(survey, destructor.get(), charge).ifPresent(hazards::add);
      }
    }
    for (Function function : survey.environment().program().functions()) {
      // PHP 5 leaves an iterator's memory to its destructor.
      if (!survey.environment().heapZvals() && Destructor.isShownEngineMemory(survey, function)) {
        freesArgument(survey, function, new Charge(Kind.ELEMENT_MEMORY_FREED, "", ""))
            .ifPresent(hazards::add);
      }
    }
    for (Done made : survey.deeds().all(Verb.MAKE)) {
      if (structs.contains(made.deed().name())
          && !setsUpObject(survey, made)
          && Heuristic.STRUCT_MAY_SERVE_WITHOUT_AN_OBJECT.applies()) {
        structs.remove(made.deed().name());
      }
    }
    for (Done discard : survey.deeds().all(Verb.DISCARD)) {
      Deed deed = discard.deed();
      if (structs.contains(deed.name()) && !deed.followed() && !deed.subject().is(Sort.FRESH)) {
        hazards.add(
            new Charge(Kind.OBJECT_MEMORY_FREED, "", deed.name())
                .assuming(Guess.STRUCT_IS_AN_OBJECT)
                .at(discard));
      }
    }
    return hazards;
  }

  private static Optional<Hazard> freesArgument(Survey survey, Function destructor, Charge charge) {
    for (Deed deed : survey.deeds().of(destructor)) {
      if (deed.is(Verb.FREE)
          && deed.sure()
          && !deed.followed()
          && deed.subject().is(Sort.PARAMETER)
          && !deed.subject().part()) {
        return Optional.of(charge.at(destructor, deed.site()));
      }
    }
    return Optional.empty();
  }

  private static boolean setsUpObject(Survey survey, Done made) {
    for (Survey.Field field : survey.fields(made.deed().name())) {
      if (field.type().isStruct(Slots.OBJECT) && survey.mentions(made.function(), field.cell())) {
        return true;
      }
    }
    return false;
  }
}
