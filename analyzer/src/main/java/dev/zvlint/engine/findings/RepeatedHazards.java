package dev.zvlint.engine.findings;

import dev.zvlint.event.Hazard;
import dev.zvlint.event.Step;
import dev.zvlint.event.Step.Action;
import dev.zvlint.ir.Block;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Span;
import dev.zvlint.ir.Terminator;
import dev.zvlint.state.Heuristic;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A mistake inside a macro or a callee shows at each use. A file reports it at its first. */
final class RepeatedHazards {
  private RepeatedHazards() {}

  static List<Hazard> drop(List<Hazard> ordered) {
    Set<String> seen = new HashSet<>();
    List<Hazard> distinct = new ArrayList<>();
    Set<Span> unset = new HashSet<>();
    Set<Span> lost = new HashSet<>();
    for (Hazard hazard : ordered) {

      if (hazard.kind() == Hazard.Kind.UNSET_ZVAL_READ) {
        unset.add(hazard.site().span());
      } else if (hazard.kind() == Hazard.Kind.LOST) {
        lost.add(hazard.site().span());
      }
    }
    for (Hazard hazard : ordered) {

      boolean stale =
          hazard.kind() == Hazard.Kind.HANDED_OVER_TWICE
              || hazard.kind() == Hazard.Kind.RELEASED_TWICE
              || hazard.kind() == Hazard.Kind.RELEASED_AFTER_HANDOVER;
      boolean bailsOut =
          hazard.kind() == Hazard.Kind.PERSISTENT_LOST_IN_BAILOUT
              || hazard.kind() == Hazard.Kind.REQUEST_LOST_IN_BAILOUT;
      if ((stale
              && Heuristic.UNSET_ZVAL_EXPLAINS_A_STALE_ONE.applies()
              && unset.contains(hazard.site().span()))
          || (bailsOut
              && Heuristic.LEAK_EXPLAINS_A_BAILOUT_LEAK.applies()
              && lost.contains(hazard.site().span()))) {
        continue;
      }
      Span span = hazard.site().span();

      if ((hazard.kind() == Hazard.Kind.LOST || hazard.kind() == Hazard.Kind.SURPLUS_REFERENCE)
          && Heuristic.ONE_LEAK_FOR_A_LINE.applies()
          && !seen.add(span.path() + ':' + span.line() + ':' + hazard.subject())) {
        continue;
      }
      String cause = sharedCause(hazard);
      if (cause.isEmpty()
          || !Heuristic.CALLEE_OR_MACRO_IS_BLAMED_ONCE.applies()
          || seen.add(span.path() + ':' + hazard.kind() + ':' + cause)) {
        distinct.add(hazard);
      }
    }
    return Heuristic.EARLY_RETURN_IS_ONE_MISTAKE.applies() ? byReturn(distinct) : distinct;
  }

  /** A return that skips the clean-up is one mistake, however many values it loses. */
  private static List<Hazard> byReturn(List<Hazard> hazards) {
    Map<String, Integer> firstAt = new HashMap<>();
    List<Hazard> merged = new ArrayList<>();
    for (Hazard hazard : hazards) {
      Step last = hazard.steps().isEmpty() ? null : hazard.steps().get(hazard.steps().size() - 1);
      boolean named =
          last != null
              && hazard.kind() == Hazard.Kind.LOST
              && (last.action() == Action.RETURNED || last.action() == Action.OVERWRITTEN)
              && !hazard.subject().isEmpty();
      // The function's last return is not where a clean-up is missing: each value lacks its own.
      String key =
          last == null ? "" : place(last) + (isLastReturn(hazard, last) ? hazard.subject() : "");
      Integer first = named ? firstAt.putIfAbsent(key, merged.size()) : null;
      if (first == null || isNamesake(merged.get(first), hazard)) {
        merged.add(hazard);
      } else if (!merged.get(first).subject().equals(hazard.subject())
          && !merged.get(first).companions().contains(hazard.subject())) {
        merged.set(first, merged.get(first).withCompanion(hazard.subject()));
      }
    }
    return merged;
  }

  /** Whether one path loses two values under one name, as in two blocks that each declare it. */
  private static boolean isNamesake(Hazard first, Hazard second) {
    return first.subject().equals(second.subject())
        && first.witness().turns().equals(second.witness().turns())
        && first.witness().failedCalls().equals(second.witness().failedCalls())
        && isLastReturn(second, second.steps().get(second.steps().size() - 1));
  }

  private static boolean isLastReturn(Hazard hazard, Step exit) {
    for (Block block : hazard.witness().function().blocks()) {
      if (block.terminator() instanceof Terminator.Return other
          && other.site().span().line() > exit.site().span().line()) {
        return false;
      }
    }
    return exit.action() == Action.RETURNED;
  }

  /** Names the mistake if the function that shows it had no part in it; else empty. */
  private static String sharedCause(Hazard hazard) {
    List<Step> steps = hazard.steps();
    if (steps.isEmpty()) {
      return "";
    }
    Step last = steps.get(steps.size() - 1);
    String inCallee =
        switch (hazard.kind()) {
          case UNSET_ZVAL_READ -> lastInCallee(steps);
          case REFERENCE_READ, REFERENCE_NOT_HANDLED, UNGUARDED_COUNT, SHARED_CONVERTED ->
              last.depth() > 0 ? place(last) : "";
          case RELEASED_AFTER_HANDOVER,
              RELEASED_TWICE,
              LEFT_DANGLING,
              SURPLUS_REFERENCE,
              BORROWED_RETURNED ->
              insideCallee(steps);
          default -> "";
        };
    boolean inMacro =
        hazard.site().source() == Site.Source.PROJECT_MACRO
            && isWithin(steps, hazard.site().span());
    return inCallee.isEmpty() && inMacro
        ? hazard.site().spelling() + ':' + hazard.subject()
        : inCallee;
  }

  /** Where a callee reads an unset zval, or returns without setting it. */
  private static String lastInCallee(List<Step> steps) {
    String last = "";
    for (Step step : steps) {
      last = step.depth() > 0 ? place(step) : last;
    }
    return last;
  }

  private static boolean isWithin(List<Step> steps, Span macro) {
    for (Step step : steps) {
      if (step.depth() == 0 && !step.site().span().equals(macro)) {
        return false;
      }
    }
    return true;
  }

  /** The last count change, if the value was acquired and every such change made in a callee. */
  private static String insideCallee(List<Step> steps) {
    String last = "";
    for (Step step : steps) {
      boolean counts =
          switch (step.action()) {
            case CREATED, ACQUIRED, RECEIVED, BORROWED, ADDREF, RELEASED, HANDED_OVER -> true;
            default -> false;
          };
      if (counts && step.depth() == 0) {
        return "";
      }
      last = counts && step.action() != Action.BORROWED ? place(step) : last;
    }
    return last;
  }

  private static String place(Step step) {
    return step.site().span().path() + ':' + step.site().span().line();
  }
}
