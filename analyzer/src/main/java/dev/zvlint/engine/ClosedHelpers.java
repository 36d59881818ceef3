package dev.zvlint.engine;

import dev.zvlint.engine.facts.Environment;
import dev.zvlint.engine.summary.FunctionResult;
import dev.zvlint.engine.summary.HazardId;
import dev.zvlint.event.Hazard;
import dev.zvlint.ir.Contract;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Skipped;
import dev.zvlint.ir.Unit;
import dev.zvlint.state.Heuristic;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * A helper is closed if every call of it is in sight. Its hazards count only where a chain of
 * callers comes to them; any other function is judged for any caller.
 */
final class ClosedHelpers {
  private final Environment environment;
  private final Set<String> partlyRead = new HashSet<>();

  /** What came of the functions that have been explored. */
  @FunctionalInterface
  interface Outcomes {
    FunctionResult of(Function function);
  }

  ClosedHelpers(Environment environment) {
    this.environment = environment;
    for (Unit unit : environment.program().units()) {
      for (Skipped code : unit.skipped()) {
        partlyRead.add(code.span().path());
      }
    }
  }

  boolean contains(Function function) {
    String file = function.span().path();
    if (function.visibility() == Function.Visibility.PUBLIC
        || function.role() != Function.Role.HELPER
        || environment.facts().isCallback(function)
        || environment.model().entry(function.name()).isPresent()
        || partlyRead.contains(file)) {
      return false;
    }
    List<Function> callers = environment.facts().callers(function);
    for (Function caller : callers) {
      if (!caller.span().path().equals(file)) {
        return false;
      }
    }
    return !callers.isEmpty() && Heuristic.CALLERS_SPEAK_FOR_A_CLOSED_HELPER.applies();
  }

  /** A contract is a promise to any caller. */
  static boolean hasContract(Function function) {
    for (Local parameter : function.parameters()) {
      if (parameter.contract() != Contract.INFERRED) {
        return true;
      }
    }
    return function.resultContract() != Contract.INFERRED;
  }

  /** Some functions, and all that have a say in which of their hazards count. */
  List<Function> withCallers(List<Function> functions) {
    Set<Function> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    seen.addAll(functions);
    List<Function> all = new ArrayList<>(functions);
    for (int i = 0; i < all.size(); i++) {
      if (contains(all.get(i))) {
        for (Function caller : environment.facts().callers(all.get(i))) {
          if (seen.add(caller)) {
            all.add(caller);
          }
        }
      }
    }
    return all;
  }

  /** A function's hazards, with those that no caller comes to marked as dormant. */
  List<Hazard> judge(Function function, FunctionResult outcome, Outcomes outcomes) {
    List<Hazard> hazards = new ArrayList<>();
    for (Hazard hazard : outcome.hazards()) {
      boolean counts =
          hazard.kind().isAdvice()
              || isReached(new HazardId(function.name(), hazards.size()), function, outcomes);
      hazards.add(hazard.withDormant(!counts));
    }
    return hazards;
  }

  private boolean isReached(HazardId fault, Function start, Outcomes outcomes) {
    Set<Function> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Function> open = new ArrayDeque<>(List.of(start));
    while (!open.isEmpty()) {
      Function function = open.pop();
      FunctionResult outcome = outcomes.of(function);
      if (seen.add(function) && outcome.reached().contains(fault)) {
        if (!outcome.closed()) {
          return true;
        }
        open.addAll(environment.facts().callers(function));
      }
    }
    return false;
  }
}
