package dev.zvlint.engine.lifecycle;

import dev.zvlint.engine.deeds.Deed;
import dev.zvlint.engine.deeds.Deed.Verb;
import dev.zvlint.engine.deeds.Origin.Sort;
import dev.zvlint.engine.deeds.ProjectDeeds.Done;
import dev.zvlint.engine.survey.Charge;
import dev.zvlint.engine.survey.Survey;
import dev.zvlint.event.Guess;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Step.Action;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** From PHP 7 on, an argument's zval lies in the call's frame, and its text may go with it. */
final class KeptArguments {
  private KeptArguments() {}

  static List<Hazard> of(Survey survey) {
    List<Hazard> hazards = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    List<Done> fills = new ArrayList<>(survey.deeds().all(Verb.STORE));
    fills.addAll(survey.deeds().all(Verb.COPY));
    for (Done fill : fills) {
      Deed store = fill.deed();
      String cell = store.subject().cell();
      if (store.value().is(Sort.SCRIPT)
          && store.sure()
          && !store.value().part()
          && !store.value().owned()
          && store.subject().is(Sort.ADDRESS)
          && !store.subject().part()
          && !store.subject().aliased()
          && (isPointerIntoCall(survey.typeOf(cell)) || isUnheldValue(survey, fill))
          && !isTakenBack(survey, fill)
          && seen.add(cell)
          && isReadByAnotherCall(survey, cell)) {
        Charge charge =
            Charge.about(Kind.ARGUMENT_ADDRESS_KEPT, cell).assuming(Guess.STRUCT_LIVES_ON);
        Optional<Done> inner = store.followed() ? storeInHelper(survey, fill) : Optional.empty();
        hazards.add(
            inner.isEmpty()
                ? charge.at(fill)
                : charge.step(Action.RECEIVED, store.site()).at(inner.get()));
      }
    }
    return hazards;
  }

  /** The helper's own store, which is where a copy has to be made. */
  private static Optional<Done> storeInHelper(Survey survey, Done call) {
    Set<Function> reached = survey.deeds().reach(List.of(call.function()));
    for (Done fill : survey.fills(call.deed().subject().cell())) {
      if (!fill.deed().followed()
          && fill.deed().value().isFromCaller()
          && reached.contains(fill.function())) {
        return Optional.of(fill);
      }
    }
    return Optional.empty();
  }

  private static boolean isPointerIntoCall(Type type) {
    return type instanceof Type.Pointer
        && (type.pointee().isZval() || type.pointee() == Type.Basic.CHAR);
  }

  /**
   * Where something releases the field, the paths show that it lacks a reference. An object may be
   * held weakly by design.
   */
  private static boolean isUnheldValue(Survey survey, Done fill) {
    String cell = fill.deed().subject().cell();
    Type type = survey.typeOf(cell);
    if (!(type.pointee().isStruct("zend_string")
            || type.isStruct("zend_fcall_info")
            || type.pointee().isStruct("HashTable"))
        || !survey.releases(cell).isEmpty()) {
      return false;
    }
    for (Function function : survey.deeds().reach(List.of(fill.function()))) {
      for (Deed deed : survey.deeds().of(function)) {
        boolean held = deed.is(Verb.ADDREF) || deed.is(Verb.PASS_ON) || deed.is(Verb.KEEP);
        if (held
            && (deed.subject().isSameAs(fill.deed().value())
                || deed.subject().cell().equals(cell))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether the call goes on to clear the field, or to free its struct. */
  private static boolean isTakenBack(Survey survey, Done fill) {
    String cell = fill.deed().subject().cell();
    List<Deed> deeds = survey.deeds().of(fill.function());
    for (Deed later : deeds.subList(deeds.indexOf(fill.deed()) + 1, deeds.size())) {
      if ((later.is(Verb.STORE) && later.subject().equals(fill.deed().subject()))
          || (later.is(Verb.DISCARD) && later.name().equals(Survey.structOf(cell)))) {
        return true;
      }
    }
    return false;
  }

  /** Whether a PHP function comes to the field without filling it anew. */
  private static boolean isReadByAnotherCall(Survey survey, String cell) {
    List<Function> filling = new ArrayList<>();
    for (Done done : survey.deeds().to(cell)) {
      if (done.deed().is(Verb.STORE) && done.deed().subject().is(Sort.ADDRESS)) {
        filling.add(done.function());
      }
    }
    List<Function> mentioning = new ArrayList<>();
    for (Function function : survey.environment().program().functions()) {
      if (survey.mentions(function, cell)) {
        mentioning.add(function);
      }
    }
    Set<Function> fillers = withCallers(survey, filling);
    for (Function user : withCallers(survey, mentioning)) {
      if (user.role() == Function.Role.SCRIPT_ENTRY && !fillers.contains(user)) {
        return true;
      }
    }
    return false;
  }

  /** Some functions and all that lead to them. */
  private static Set<Function> withCallers(Survey survey, List<Function> functions) {
    Set<Function> all = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Function> open = new ArrayList<>(functions);
    while (!open.isEmpty()) {
      Function function = open.remove(open.size() - 1);
      if (all.add(function)) {
        open.addAll(survey.environment().facts().callers(function));
      }
    }
    return all;
  }
}
