package dev.zvlint.engine.lifecycle;

import dev.zvlint.engine.deeds.Deed;
import dev.zvlint.engine.deeds.Deed.Verb;
import dev.zvlint.engine.deeds.Origin;
import dev.zvlint.engine.deeds.Origin.Sort;
import dev.zvlint.engine.deeds.ProjectDeeds.Done;
import dev.zvlint.engine.deeds.Slots;
import dev.zvlint.engine.survey.Charge;
import dev.zvlint.engine.survey.Destructor;
import dev.zvlint.engine.survey.Instance;
import dev.zvlint.engine.survey.Routes;
import dev.zvlint.engine.survey.Survey;
import dev.zvlint.event.Guess;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Step.Action;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Type;
import dev.zvlint.state.Heuristic;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Finds a field that is released and left set, though its struct lives on. For an object in a PHP
 * function or method, the paths show that. A helper with a result may be telling its caller.
 */
final class StaleFields {
  /** The slots whose function runs on a struct that its destructor has yet to see. */
  private static final Set<String> BEFORE_THE_END =
      Set.of(
          Slots.HANDLERS + "." + Slots.DESTRUCT,
          "zend_object_iterator_funcs.move_forward",
          "zend_object_iterator_funcs.rewind",
          "zend_object_iterator_funcs.invalidate_current");

  private final Survey survey;
  private final Done release;
  private final Function function;
  private final String cell;
  private final List<Deed> deeds;

  private StaleFields(Survey survey, Done release) {
    this.survey = survey;
    this.release = release;
    function = release.function();
    cell = release.deed().subject().name();
    deeds = survey.deeds().of(function);
  }

  static List<Hazard> of(Survey survey) {
    List<Hazard> hazards = new ArrayList<>();
    for (Verb verb : List.of(Verb.RELEASE, Verb.FREE)) {
      for (Done release : survey.deeds().all(verb)) {
        Origin subject = release.deed().subject();
        if (release.deed().sure()
            && !release.deed().followed()
            && subject.is(Sort.CELL)
            && !subject.part()
            && !subject.aliased()
            && !Phases.isGlobal(subject.name())
            && (release.function().role() == Function.Role.HELPER
                || release.function().role() == Function.Role.SCRIPT_ENTRY)) {
          new StaleFields(survey, release).check().ifPresent(hazards::add);
        }
      }
    }
    return hazards;
  }

  private Optional<Hazard> check() {
    if (endsStruct(function) || !livesOn() || !mayStaySet()) {
      return Optional.empty();
    }
    for (Done again : survey.releases(cell)) {
      if (!again.function().span().equals(function.span()) || clearsOthers()) {
        Charge charge = Charge.about(Kind.FIELD_LEFT_SET, cell).ofType(survey.typeOf(cell));
        if (!again.deed().equals(release.deed())) {
          charge.step(Action.RELEASED, again.deed().site());
        }
        return Optional.of(charge.assuming(Guess.STRUCT_LIVES_ON).at(release));
      }
    }
    return Optional.empty();
  }

  /** Whether a function frees any struct, or hands the engine's object back, as destructors do. */
  private boolean endsStruct(Function candidate) {
    for (Deed deed : survey.deeds().of(candidate)) {
      if ((deed.is(Verb.DISCARD) && deed.name().equals(Survey.structOf(cell)))
          || (deed.is(Verb.FREE) && deed.subject().is(Sort.PARAMETER))) {
        return true;
      }
    }
    return false;
  }

  private boolean livesOn() {
    if (function.role() == Function.Role.SCRIPT_ENTRY) {
      return isResourcesField();
    }
    if (function.resultType() != Type.Basic.VOID) {
      return clearsOthers() && hasLastingCaller() && !isFilledOnTheWay();
    }
    return handlesAnEvent()
        || isSetOnAnotherPath()
        || (clearsOthers() && hasLastingCaller())
        || (BEFORE_THE_END.contains(survey.environment().facts().slotOf(function))
            && isReleasedAtTheEnd());
  }

  private boolean isFilledOnTheWay() {
    Set<Function> reached = survey.deeds().reach(List.of(function));
    for (Done fill : survey.fills(cell)) {
      if (reached.contains(fill.function())) {
        return true;
      }
    }
    return false;
  }

  /** Whether the engine's last call on the struct releases the field. */
  private boolean isReleasedAtTheEnd() {
    for (Done again : survey.releases(cell)) {
      List<Function> near = new ArrayList<>(survey.environment().facts().callers(again.function()));
      near.add(again.function());
      for (Function each : near) {
        if (Destructor.isLast(survey, each)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether the struct is that of a resource which the script has passed, and so still holds. */
  private boolean isResourcesField() {
    return !survey.embedsObject(Survey.structOf(cell))
        && isReleasedAtTheEnd()
        && Instance.meantBy(survey, function, release.deed()).isScripts(function)
        && !marksStruct();
  }

  /** Whether the function goes on to set another field, which may say that this one is gone. */
  private boolean marksStruct() {
    BitSet after = Routes.after(function, release.deed().block(), new BitSet());
    for (Deed deed : later()) {
      if (deed.is(Verb.STORE)
          && after.get(deed.block())
          && deed.value().is(Sort.CONSTANT)
          && !deed.subject().isFromCaller()
          && !(survey.typeOf(deed.subject().cell()) instanceof Type.Pointer)
          && !deed.subject().cell().equals(cell)
          && Heuristic.LATER_FLAG_MARKS_A_RELEASE.applies()) {
        return true;
      }
    }
    return false;
  }

  private boolean handlesAnEvent() {
    if (!survey.environment().facts().isCallback(function) || function.parameterCount() < 2) {
      return false;
    }
    for (Local parameter : function.parameters()) {
      if (parameter.type().pointee().isStruct(Survey.structOf(cell))
          && Heuristic.TYPED_ARGUMENT_IS_THE_EVENTS_OWN.applies()) {
        return false;
      }
    }
    return true;
  }

  private boolean isSetOnAnotherPath() {
    for (Deed deed : later()) {
      if (setsCell(deed)
          && !deed.value().isNull()
          && Routes.after(function, release.deed().block(), new BitSet()).get(deed.block())) {
        return true;
      }
    }
    return false;
  }

  /** Whether the function clears most of the fields that it releases. */
  private boolean clearsOthers() {
    int balance = 0;
    for (int i = 0; i < deeds.size(); i++) {
      Deed deed = deeds.get(i);
      if (deed.releases() && !deed.followed() && !deed.subject().cell().isEmpty()) {
        Deed next = deeds.get(Math.min(i + 1, deeds.size() - 1));
        boolean cleared =
            next.is(Verb.STORE) && next.subject().cell().equals(deed.subject().cell());
        balance += cleared ? 1 : -1;
      }
    }
    return balance > 0;
  }

  private boolean hasLastingCaller() {
    for (Function caller : survey.environment().facts().callers(function)) {
      if (!endsStruct(caller) && !survey.environment().facts().isCallback(caller)) {
        return true;
      }
    }
    return false;
  }

  private List<Deed> later() {
    return deeds.subList(deeds.indexOf(release.deed()) + 1, deeds.size());
  }

  private boolean setsCell(Deed deed) {
    Origin subject = deed.subject();
    return !deed.releases()
        && !deed.is(Verb.ADDREF)
        && subject.is(Sort.ADDRESS)
        && subject.name().equals(cell);
  }

  private boolean callsCodeThatKnowsCell(int block) {
    List<Function> callees = new ArrayList<>();
    for (Instruction instruction : function.blocks().get(block).instructions()) {
      if (instruction instanceof Instruction.Call call) {
        survey.environment().callee(function, call).ifPresent(callees::add);
      }
    }
    return survey.mentions(survey.deeds().reach(callees), cell);
  }

  /** Whether some way to a return neither sets the field nor changes its struct in another way. */
  private boolean mayStaySet() {
    BitSet settling = new BitSet();
    for (Deed deed : deeds) {
      if (deed.is(Verb.ADDREF) && deed.subject().cell().equals(cell)) {
        return false;
      }
      boolean flag =
          deed.is(Verb.STORE)
              && deed.block() == release.deed().block()
              && Survey.structOf(deed.subject().cell()).equals(Survey.structOf(cell));
      if (setsCell(deed) || flag) {
        settling.set(deed.block());
      }
    }
    for (Deed deed : later()) {
      if (deed.is(Verb.COPY)
          || deed.is(Verb.DISCARD)
          || (deed.is(Verb.STORE)
              && deed.subject().is(Sort.PARAMETER)
              && function.role() == Function.Role.HELPER)) {
        settling.set(deed.block());
      }
    }
    for (int at = release.deed().block(); at < function.blocks().size(); at++) {
      settling.set(at, settling.get(at) || callsCodeThatKnowsCell(at));
    }
    int block = release.deed().block();
    if (settling.get(block)) {
      return false;
    }
    for (Done fill : survey.fills(cell)) {
      if (fill.function().span().equals(function.span()) && !later().contains(fill.deed())) {
        // The function's own scratch value.
        return false;
      }
    }
    return Routes.returnsAvoiding(function, block, settling);
  }
}
