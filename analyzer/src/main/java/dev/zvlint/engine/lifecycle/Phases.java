package dev.zvlint.engine.lifecycle;

import dev.zvlint.engine.deeds.Allocator;
import dev.zvlint.engine.deeds.Deed;
import dev.zvlint.engine.deeds.Deed.Verb;
import dev.zvlint.engine.deeds.Origin.Sort;
import dev.zvlint.engine.deeds.ProjectDeeds.Done;
import dev.zvlint.engine.survey.Charge;
import dev.zvlint.engine.survey.Survey;
import dev.zvlint.event.Guess;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.ir.Function;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Heuristic;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The request's heap is wiped after the module's start-up, and after each request. */
final class Phases {
  private Phases() {}

  static boolean isModuleGlobals(String struct) {
    return struct.startsWith("zend_") && struct.endsWith("_globals");
  }

  static boolean isGlobal(String cell) {
    return cell.startsWith(".") || isModuleGlobals(Survey.structOf(cell));
  }

  static List<Hazard> of(Survey survey) {
    List<Hazard> hazards = new ArrayList<>();
    Collection<Function> startup = survey.reach(Function.Role.MODULE_STARTUP);
    Set<String> seen = new HashSet<>();
    for (Done fill : survey.deeds().all(Verb.STORE)) {
      String cell = fill.deed().subject().cell();
      if (!isGlobal(cell) || !isRequestMemory(fill.deed())) {
        continue;
      }
      if (!survey.environment().facts().runsOutsideRequests(fill.function())) {
        if (seen.add(cell)) {
          int before = hazards.size();
          freedTooLate(survey, fill, hazards);
          if (hazards.size() == before) {
            neverReset(survey, cell, hazards);
          }
          staticLocal(survey, fill, hazards);
        }
      } else if (startup.contains(fill.function())
          && survey.releaseIn(startup, cell).isEmpty()
          && isOnlyFill(survey, fill)
          && survey.mentions(survey.reach(Function.Role.SCRIPT_ENTRY), cell)) {
        hazards.add(
            Charge.about(Kind.STARTUP_MEMORY_KEPT, cell).assuming(Guess.GLOBAL_LASTS).at(fill));
      }
    }
    leftSet(survey, hazards);
    return hazards;
  }

  private static Collection<Function> betweenRequests(Survey survey) {
    List<Function> hooks =
        new ArrayList<>(survey.environment().program().functions(Function.Role.REQUEST_STARTUP));
    hooks.addAll(survey.environment().program().functions(Function.Role.REQUEST_SHUTDOWN));
    return survey.deeds().reach(hooks);
  }

  /** The module's globals last as long as the process, so the next request finds them as left. */
  private static void neverReset(Survey survey, String cell, List<Hazard> hazards) {
    Collection<Function> hooks = betweenRequests(survey);
    if (cell.startsWith(".") || survey.mentions(hooks, cell) || survey.wipes(hooks)) {
      return;
    }
    boolean read = false;
    for (Done done : survey.deeds().to(cell)) {
      if (done.deed().is(Verb.STORE)
          && done.deed().value().isNull()
          && !done.deed().subject().part()
          && !survey.environment().facts().runsOutsideRequests(done.function())
          && Heuristic.CLEARED_GLOBAL_MAY_BE_SCRATCH.applies()) {
        return;
      }
      read |= done.deed().is(Verb.TEST) || done.deed().releases();
    }
    for (Done fill : read ? survey.fills(cell) : List.<Done>of()) {
      if (isRequestMemory(fill.deed())
          && !fill.deed().subject().part()
          && !survey.environment().facts().runsOutsideRequests(fill.function())
          && survey.outlastsItsFunction(fill)) {
        hazards.add(
            Charge.about(Kind.GLOBAL_OUTLIVES_REQUEST, cell).assuming(Guess.GLOBAL_LASTS).at(fill));
        return;
      }
    }
  }

  /** The end of a request releases a global if it is set, and nothing unsets it for the next. */
  private static void leftSet(Survey survey, List<Hazard> hazards) {
    Collection<Function> hooks = betweenRequests(survey);
    Set<String> seen = new HashSet<>();
    for (Function end : survey.environment().program().functions(Function.Role.REQUEST_SHUTDOWN)) {
      for (Function function : survey.deeds().reach(List.of(end))) {
        for (Deed deed : survey.deeds().of(function)) {
          String cell = deed.subject().cell();
          if (deed.releases()
              && deed.sure()
              && deed.subject().is(Sort.CELL)
              && !deed.subject().part()
              && isGlobal(cell)
              && isOnlyTested(survey, cell, hooks)
              && seen.add(cell)) {
            hazards.add(
                Charge.about(Kind.FIELD_LEFT_SET, cell)
                    .assuming(Guess.GLOBAL_LASTS)
                    .at(function, deed.site()));
          }
        }
      }
    }
  }

  private static boolean isOnlyTested(Survey survey, String cell, Collection<Function> hooks) {
    boolean tested = false;
    for (Done done : survey.deeds().to(cell)) {
      if (hooks.contains(done.function())) {
        if (done.deed().subject().is(Sort.ADDRESS) && !done.deed().is(Verb.TEST)) {
          return false;
        }
        tested |= done.deed().is(Verb.TEST);
      }
    }
    return tested && !survey.fills(cell).isEmpty() && !survey.wipes(hooks);
  }

  private static boolean isRequestMemory(Deed store) {
    return store.sure()
        && store.subject().is(Sort.ADDRESS)
        && store.value().allocator() == Allocator.REQUEST
        && !Kinds.only(store.value().number(), Kinds.OBJECT | Kinds.RESOURCE);
  }

  /** Other code may replace it before any request reads it. */
  private static boolean isOnlyFill(Survey survey, Done fill) {
    for (Done other : survey.fills(fill.deed().subject().cell())) {
      if (!other.deed().site().equals(fill.deed().site())) {
        return false;
      }
    }
    return true;
  }

  /**
   * A callback's static variable is a true global, though no caller in sight shows what it keeps.
   */
  private static void staticLocal(Survey survey, Done fill, List<Hazard> hazards) {
    String cell = fill.deed().subject().cell();
    if (!cell.contains("::")
        || !survey.environment().facts().isCallback(fill.function())
        || !survey.environment().facts().callers(fill.function()).isEmpty()) {
      return;
    }
    boolean cache = false;
    for (Done done : survey.deeds().to(cell)) {
      cache |= done.deed().is(Verb.TEST);
      if (done.deed().releases() || done.deed().is(Verb.PASS_ON)) {
        return;
      }
    }
    Kind kind = cache ? Kind.STATIC_OUTLIVES_REQUEST : Kind.STATIC_FILLED_AGAIN;
    hazards.add(Charge.about(kind, cell).at(fill));
  }

  /** What a request leaves in a global is gone by the time that the module shuts down. */
  private static void freedTooLate(Survey survey, Done fill, List<Hazard> hazards) {
    String cell = fill.deed().subject().cell();
    List<Function> ends = survey.environment().program().functions(Function.Role.MODULE_SHUTDOWN);
    for (Done release : survey.releases(cell)) {
      if (release.deed().sure()
          && survey.environment().facts().runsOutsideRequests(release.function())
          && survey.deeds().reach(ends).contains(release.function())
          && !survey.mentions(survey.reach(Function.Role.REQUEST_SHUTDOWN), cell)) {
        hazards.add(
            Charge.about(Kind.FREED_AFTER_ITS_REQUEST, cell)
                .filledBy(fill)
                .assuming(Guess.GLOBAL_LASTS)
                .at(release));
        return;
      }
    }
  }
}
