package dev.zvlint.engine.lifecycle;

import dev.zvlint.engine.deeds.Deed;
import dev.zvlint.engine.deeds.Deed.Verb;
import dev.zvlint.engine.deeds.Origin.Sort;
import dev.zvlint.engine.deeds.ProjectDeeds.Done;
import dev.zvlint.engine.deeds.Slots;
import dev.zvlint.engine.survey.Charge;
import dev.zvlint.engine.survey.ObjectClass;
import dev.zvlint.engine.survey.Routes;
import dev.zvlint.engine.survey.Survey;
import dev.zvlint.engine.survey.Survey.Field;
import dev.zvlint.event.Guess;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Type;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Heuristic;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A script can call a method again, even a constructor. Finds those that then overwrite what they
 * stored, where paths do not: in a constructor, and in a field that holds a text or a callable. A
 * library can likewise call a callback again.
 */
final class RefilledFields {
  /** Testing for an exception is how a readonly property's refusal is noticed. */
  private static final String EXECUTOR = ".executor_globals";

  private RefilledFields() {}

  static List<Hazard> of(Survey survey, List<ObjectClass> classes) {
    List<Hazard> hazards = new ArrayList<>();
    Set<String> reported = new HashSet<>();
    for (ObjectClass type : classes) {
      Optional<Function> free = type.slot(Slots.FREE).flatMap(survey::functionOf);
      Set<Function> teardown =
          survey.deeds().reach(free.isEmpty() ? List.of() : List.of(free.get()));
      for (Field field : survey.fields(type.struct())) {
        if (survey.releaseIn(teardown, field.cell()).isEmpty()) {
          continue;
        }
        for (Done fill : survey.fills(field.cell())) {
          Function method = fill.function();
          boolean constructor =
              method.name().endsWith("___construct")
                  || method.name().endsWith("___unserialize")
                  || method.name().endsWith("___wakeup");
          if (method.role() == Function.Role.SCRIPT_ENTRY
              && (constructor || (isBeyondPaths(field.type()) && !method.name().contains("___")))
              && fill.deed().sure()
              && survey.isPaid(fill)
              && !isHelpersBlock(fill.deed())
              && worksOnThis(survey, method)
              && !looksFirst(survey, fill, survey.fields(type.struct()))
              && reported.add(method.name())) {
            Charge charge = Charge.about(Kind.FIELD_FILLED_AGAIN, field.cell());
            hazards.add(
                (constructor ? charge.assuming(Guess.CONSTRUCTOR_RUNS_AGAIN) : charge).at(fill));
          }
        }
      }
    }
    for (Done fill : survey.deeds().all(Verb.STORE)) {
      if (overwritesPendingValue(survey, fill)) {
        hazards.add(
            Charge.about(Kind.FIELD_FILLED_AGAIN, fill.deed().subject().cell())
                .assuming(Guess.STRUCT_LIVES_ON)
                .at(fill));
        reported.add(fill.function().name());
      }
    }
    hazards.addAll(RepeatedFills.of(survey, reported));
    return hazards;
  }

  /** A callback that frees a field on one event, and fills it unseen on another, can meet two. */
  private static boolean overwritesPendingValue(Survey survey, Done fill) {
    Deed store = fill.deed();
    Function function = fill.function();
    String cell = store.subject().cell();
    if (!store.value().is(Sort.FRESH)
        || !store.sure()
        || store.followed()
        || store.subject().part()
        || store.subject().aliased()
        || function.role() != Function.Role.HELPER
        || !survey.environment().facts().isCallback(function)
        || !(survey.typeOf(cell) instanceof Type.Pointer)) {
      return false;
    }
    boolean freed = false;
    for (Deed deed : survey.deeds().of(function)) {
      boolean looks =
          deed.value().cell().equals(cell)
              || (deed.subject().cell().equals(cell) && !deed.equals(store));
      if (deed.is(Verb.MAKE)
          || (looks && Routes.sharePath(function, deed.block(), store.block()))) {
        return false;
      }
      freed |= looks && deed.releases();
    }
    return freed;
  }

  private static boolean isBeyondPaths(Type type) {
    return type.pointee() == Type.Basic.CHAR || type.isStruct("zend_fcall_info");
  }

  /** A helper that is given a pointer's address may look at the old block before it replaces it. */
  private static boolean isHelpersBlock(Deed store) {
    return store.followed()
        && store.value().is(Sort.FRESH)
        && Kinds.only(store.value().number(), Kinds.BLOCK);
  }

  /** A method that makes an object may be filling that one. */
  private static boolean worksOnThis(Survey survey, Function method) {
    boolean self = false;
    for (Deed deed : survey.deeds().of(method)) {
      self |= deed.subject().is(Sort.THIS);
      if (deed.value().is(Sort.FRESH) && Kinds.only(deed.value().number(), Kinds.OBJECT)) {
        return false;
      }
    }
    for (Done made : survey.deeds().all(Verb.MAKE)) {
      if (survey.embedsObject(made.deed().name())
          && survey.deeds().reach(List.of(method)).contains(made.function())) {
        return false;
      }
    }
    return self;
  }

  /** Whether any field is tested or released before the store, as a guard or a reset would. */
  private static boolean looksFirst(Survey survey, Done fill, List<Field> fields) {
    Set<String> cells = new HashSet<>();
    cells.add(fill.deed().subject().cell());
    for (Field field :
        Heuristic.ANY_FIELD_MAY_GUARD_A_SECOND_CALL.applies() ? fields : List.<Field>of()) {
      cells.add(field.cell());
    }
    for (Function function : survey.deeds().reach(List.of(fill.function()))) {
      boolean own = function.span().equals(fill.function().span());
      for (Deed deed : survey.deeds().of(function)) {
        if (own && deed.equals(fill.deed())) {
          break;
        }
        String cell = deed.subject().cell();
        boolean moved =
            deed.is(Verb.STORE) && deed.value().cell().equals(fill.deed().subject().cell());
        if (moved
            || ((deed.is(Verb.TEST) || deed.releases())
                && (cells.contains(cell) || (own && cell.equals(EXECUTOR))))) {
          return true;
        }
      }
    }
    return isReleasedLater(survey, fill);
  }

  /** The old value may have been put aside, or the new one be the method's own scratch. */
  private static boolean isReleasedLater(Survey survey, Done fill) {
    return survey.releaseIn(List.of(fill.function()), fill.deed().subject().cell()).isPresent();
  }
}
