package dev.zvlint.engine.lifecycle;

import dev.zvlint.engine.deeds.Deed;
import dev.zvlint.engine.deeds.Deed.Verb;
import dev.zvlint.engine.deeds.Origin;
import dev.zvlint.engine.deeds.Origin.Sort;
import dev.zvlint.engine.deeds.ProjectDeeds.Done;
import dev.zvlint.engine.survey.Charge;
import dev.zvlint.engine.survey.Routes;
import dev.zvlint.engine.survey.Survey;
import dev.zvlint.event.Guess;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Step.Action;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Terminator;
import dev.zvlint.ir.Type;
import java.util.ArrayList;
import java.util.List;

/** Finds a literal or an argument's characters in a field that another function always frees. */
final class LentTexts {
  /** The letters that parse a pointer to a string's characters. */
  private static final String TEXT_LETTERS = "sp";

  private LentTexts() {}

  static List<Hazard> of(Survey survey) {
    List<Hazard> hazards = new ArrayList<>();
    for (Done fill : survey.deeds().all(Verb.STORE)) {
      Deed store = fill.deed();
      String cell = store.subject().cell();
      if (!isLent(store.value())
          || !store.sure()
          || !store.subject().is(Sort.ADDRESS)
          || store.subject().part()
          || store.subject().aliased()
          || survey.releases(cell).isEmpty()
          || !survey.typeOf(cell).equals(new Type.Pointer(Type.Basic.CHAR))
          || isSetAgain(survey, fill)) {
        continue;
      }
      for (Done free : survey.releases(cell)) {
        if (survey.environment().facts().isEngineCallback(free.function())
            && isUnconditional(survey, free)) {
          hazards.add(
              Charge.about(Kind.LENT_TEXT_FREED, cell)
                  .step(Action.RELEASED, free.deed().site())
                  .assuming(Guess.SAME_STRUCT)
                  .at(fill));
          break;
        }
      }
    }
    return hazards;
  }

  private static boolean isLent(Origin value) {
    return value.is(Sort.SCRIPT)
        ? !value.part() && TEXT_LETTERS.indexOf(value.number()) >= 0
        : value.is(Sort.CONSTANT) && !value.isNull();
  }

  private static boolean isSetAgain(Survey survey, Done fill) {
    List<Deed> deeds = survey.deeds().of(fill.function());
    for (Deed later : deeds.subList(deeds.indexOf(fill.deed()) + 1, deeds.size())) {
      if (later.is(Verb.STORE)
          && later.subject().equals(fill.deed().subject())
          && Routes.sharePath(fill.function(), fill.deed().block(), later.block())) {
        return true;
      }
    }
    return false;
  }

  /** Whether nothing but a test of the field itself stands before its free. */
  private static boolean isUnconditional(Survey survey, Done free) {
    Deed deed = free.deed();
    Function function = free.function();
    if (!deed.is(Verb.FREE) || !deed.sure() || deed.followed() || deed.subject().part()) {
      return false;
    }
    for (Deed test : survey.deeds().of(function)) {
      if (test.is(Verb.TEST)
          && test.subject().cell().equals(deed.subject().cell())
          && function.blocks().get(test.block()).terminator() instanceof Terminator.Branch branch
          && (branch.ifTrue() == deed.block() || branch.ifFalse() == deed.block())
          && Routes.alwaysRuns(function, test.block())) {
        return true;
      }
    }
    return Routes.alwaysRuns(function, deed.block());
  }
}
