package dev.zvlint.engine.lifecycle;

import dev.zvlint.engine.deeds.Deed.Verb;
import dev.zvlint.engine.deeds.ProjectDeeds.Done;
import dev.zvlint.engine.deeds.Slots;
import dev.zvlint.engine.survey.Survey;
import dev.zvlint.ir.Function;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** What an object holds before its constructor runs. */
final class NewObjects {
  private static final String CONSTRUCTOR = Slots.CLASS + ".constructor";

  private NewObjects() {}

  /**
   * The code must show that it relies on a pointer to start as NULL, by testing it. One that fills
   * a field and then looks for a constructor may be about to call that.
   */
  static boolean leaveEmpty(Survey survey, String cell) {
    List<Function> creators = new ArrayList<>();
    for (Done install : survey.deeds().all(Verb.INSTALL)) {
      if (install.deed().name().equals(Slots.CREATE)) {
        survey.functionOf(install).ifPresent(creators::add);
      }
    }
    Set<Function> creating = survey.deeds().reach(creators);
    for (Done fill : survey.fills(cell)) {
      if (creating.contains(fill.function()) || survey.mentions(fill.function(), CONSTRUCTOR)) {
        return false;
      }
    }
    boolean reliedOn = survey.typeOf(cell).isZval();
    for (Done done : survey.deeds().to(cell)) {
      reliedOn |= done.deed().is(Verb.TEST);
    }
    return reliedOn && !creators.isEmpty();
  }
}
