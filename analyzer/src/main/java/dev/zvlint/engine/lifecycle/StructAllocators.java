package dev.zvlint.engine.lifecycle;

import dev.zvlint.engine.deeds.Allocator;
import dev.zvlint.engine.deeds.Deed.Verb;
import dev.zvlint.engine.deeds.Origin;
import dev.zvlint.engine.deeds.Origin.Sort;
import dev.zvlint.engine.deeds.ProjectDeeds.Done;
import dev.zvlint.engine.survey.Charge;
import dev.zvlint.engine.survey.Survey;
import dev.zvlint.event.Guess;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Step.Action;
import dev.zvlint.ir.Function;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The allocator that makes every struct of a type must be the one that frees it. */
final class StructAllocators {
  private StructAllocators() {}

  static List<Hazard> of(Survey survey) {
    Map<String, List<Done>> makes = byStruct(survey, Verb.MAKE);
    List<Hazard> hazards = new ArrayList<>();
    for (Map.Entry<String, List<Done>> discards : byStruct(survey, Verb.DISCARD).entrySet()) {
      List<Done> made = makes.getOrDefault(discards.getKey(), List.of());
      for (Done discard : made.isEmpty() ? List.<Done>of() : discards.getValue()) {
        // The paths of a function that frees what it has made show more.
        if (!discard.deed().subject().is(Sort.FRESH)) {
          check(survey, discard, made, discards.getValue()).ifPresent(hazards::add);
        }
      }
    }
    return hazards;
  }

  private static Map<String, List<Done>> byStruct(Survey survey, Verb verb) {
    Map<String, List<Done>> byStruct = new TreeMap<>();
    for (Done done : survey.deeds().all(verb)) {
      if (!done.deed().followed()) {
        List<Done> same = byStruct.getOrDefault(done.deed().name(), new ArrayList<>());
        same.add(done);
        byStruct.put(done.deed().name(), same);
      }
    }
    return byStruct;
  }

  private static Optional<Hazard> check(
      Survey survey, Done discard, List<Done> made, List<Done> discards) {
    Allocator used = Allocator.of(discard.deed().value());
    if (used != Allocator.REQUEST && used != Allocator.PERSISTENT) {
      return Optional.empty();
    }
    boolean fixed = true;
    for (Done make : made) {
      Allocator heap = make.deed().subject().allocator();
      if (heap == used) {
        return Optional.empty();
      }
      fixed &= heap == Allocator.REQUEST || heap == Allocator.PERSISTENT;
    }
    String struct = discard.deed().name();
    Charge charge;
    if (fixed) {
      charge =
          new Charge(
              used == Allocator.REQUEST
                  ? Kind.PERSISTENT_FIELD_FREED_AS_REQUEST
                  : Kind.REQUEST_FIELD_FREED_AS_PERSISTENT,
              struct,
              "");
    } else {
      String flag = flagOf(discards);
      if (used != Allocator.REQUEST
          || flag.isEmpty()
          || isTestedBy(survey, discard.function(), flag)) {
        return Optional.empty();
      }
      charge = new Charge(Kind.FREE_IGNORES_ITS_FLAG, struct, Survey.nameOf(flag));
    }
    return Optional.of(
        charge
            .step(Action.CREATED, made.get(0).deed().site())
            .assuming(Guess.SAME_STRUCT)
            .at(discard));
  }

  /** The field by which other code frees the struct; else empty. */
  private static String flagOf(List<Done> discards) {
    for (Done other : discards) {
      Origin flag = other.deed().value();
      if (Allocator.of(flag) == Allocator.FLAGGED) {
        return flag.name();
      }
    }
    return "";
  }

  /** Whether a function, or one that calls it, may take its way by a flag. */
  static boolean isTestedBy(Survey survey, Function function, String flag) {
    List<Function> near = new ArrayList<>(survey.environment().facts().callers(function));
    near.add(function);
    for (Done done : survey.deeds().to(flag)) {
      for (Function each : done.deed().is(Verb.TEST) ? near : List.<Function>of()) {
        if (each.span().equals(done.function().span())) {
          return true;
        }
      }
    }
    return false;
  }
}
