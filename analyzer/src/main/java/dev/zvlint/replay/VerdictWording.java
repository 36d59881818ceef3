package dev.zvlint.replay;

import dev.zvlint.event.ScriptCode;
import dev.zvlint.event.Verdict.Unconfirmed;
import dev.zvlint.ir.Function;
import dev.zvlint.replay.goal.ClassCode;
import dev.zvlint.replay.goal.Goal;
import dev.zvlint.replay.goal.Life;
import dev.zvlint.replay.run.Decisions;
import dev.zvlint.replay.run.Input;
import dev.zvlint.runtime.Trap;
import dev.zvlint.runtime.ZendReference;
import dev.zvlint.runtime.Zval5;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Puts the outcome of a search into words. */
final class VerdictWording {
  private static final int MOST_CLAUSES = 4;

  private VerdictWording() {}

  /**
   * Completes "confirmed when": the caller and the value at fault first, then the rest of the
   * script's side.
   */
  static String input(Trial trial, boolean guarded) {
    Decisions decisions = trial.state.decisions;
    Set<String> clauses = new LinkedHashSet<>();
    Goal goal = trial.state.goal;
    if (goal.preparation.isPresent()) {
      clauses.add(goal.preparation.get().method().name() + " is called first");
    }
    goal.life.ifPresent(life -> clauses.addAll(clauses(goal, life)));
    if (trial.state.interfered) {
      clauses.add(interference(goal));
    }
    if (goal.chain.size() > 1) {
      clauses.add("it is reached from " + goal.entry.name());
    }
    if (goal.calls > 1) {
      clauses.add("it is called twice");
    }
    Input culprit = decisions.inputOf(trial.culprit);
    if (culprit != null && !culprit.isInvented() && !culprit.summary.isEmpty()) {
      clauses.add(culprit.name + ' ' + cause(trial, culprit));
    }

    for (Input input : decisions.inputs) {
      boolean said = culprit != null && input.id.equals(culprit.id);
      if (input.notable && !said && !input.summary.isEmpty() && !input.isInvented()) {
        clauses.add(input.name + ' ' + input.summary);
      }
    }
    List<String> all = new ArrayList<>(clauses);
    if (guarded) {
      all.add(Math.min(all.size(), MOST_CLAUSES - 2), "earlier checks pass");
    }
    return joined(all);
  }

  private static List<String> clauses(Goal goal, Life life) {
    List<String> clauses = new ArrayList<>();
    List<Function> calls = life.calls();
    boolean onClone = life.act() == Life.Act.USE_CLONE;
    for (int i = 0; i < calls.size(); i++) {
      Function called = calls.get(i);
      boolean last = i == calls.size() - 1;
      if (i > 0 && !onClone && ClassCode.isSame(called, calls.get(i - 1))) {
        clauses.set(clauses.size() - 1, "it is called twice");
      } else if (!last || !goal.fault.liesInACall()) {
        clauses.add(
            called.name() + " is called" + (!last ? " first" : onClone ? " on a clone" : ""));
      }
    }
    switch (life.act()) {
      case READ_PROPERTIES -> clauses.add("the object's properties are listed");
      case CLOSE_CYCLE -> clauses.add("what the object keeps points back to it");
      case CLONE -> clauses.add("the object is cloned");
      case NOTHING, USE_CLONE -> {}
    }
    return clauses.isEmpty() ? List.of("the object is made without its constructor") : clauses;
  }

  private static String interference(Goal goal) {
    String code =
        switch (goal.scriptCode().orElse(ScriptCode.CALLBACK)) {
          case CALLBACK -> "the callback";
          case CONVERSION -> "a magic method";
          case DESTRUCTOR -> "a destructor";
          case AUTOLOADER -> "an autoloader";
          case ERROR_HANDLER -> "an error handler";
        };
    return code
        + goal.life
            .flatMap(Life::intruder)
            .map(intruder -> " calls " + intruder.name())
            .orElse(" sets the script's variables to null");
  }

  private static String cause(Trial trial, Input culprit) {
    Trap.Kind kind = trial.trap == null ? Trap.Kind.LEAK : trial.trap.kind();
    if (trial.culprit instanceof ZendReference && !culprit.summary.contains("reference")) {
      return "is passed by reference";
    }
    boolean shared =
        kind == Trap.Kind.SHARED_WRITE
            || kind == Trap.Kind.SHARED_FREE
            || (kind == Trap.Kind.BROKEN_REFERENCE && trial.culprit instanceof Zval5);
    if (!shared || culprit.summary.contains("interned") || culprit.summary.contains("immutable")) {
      return culprit.summary;
    }
    return culprit.notable
        ? culprit.summary.replace(" that is shared", "") + " that is shared"
        : "is shared";
  }

  private static String joined(List<String> clauses) {
    List<String> shown = clauses;
    if (clauses.size() > MOST_CLAUSES) {
      shown = new ArrayList<>(clauses.subList(0, MOST_CLAUSES - 1));
      shown.add((clauses.size() - shown.size()) + " more conditions hold");
    }
    int last = shown.size() - 1;
    return last < 1
        ? String.join("", shown)
        : String.join(", ", shown.subList(0, last)) + " and " + shown.get(last);
  }

  /** Why there is no confirmation, from the run that got furthest. */
  static String reason(Trial best, boolean exhausted) {
    if (!best.limitation.isEmpty()) {
      return best.limitation;
    }
    Trap trap = best.trap;
    if (trap != null && trap.kind() != Trap.Kind.LEAK && best.state.progress.isThrough()) {
      String kind = trap.kind().name().toLowerCase(Locale.ROOT).replace('_', ' ');
      return "the path ends in another fault (" + kind + " at " + trap.faultSite().describe() + ")";
    }
    if (best.ranThrough()) {
      return Unconfirmed.RAN_CLEAN;
    }
    return exhausted ? Unconfirmed.NO_INPUT : Unconfirmed.OVER_BUDGET;
  }

  /** Names a decision that the fault does not come about without. */
  static String invention(Decisions.Point point) {
    Input input = point.input;
    if (point.id.endsWith(" destructor")) {
      return "replay had to assume that " + input.name + " has a destructor";
    } else if (input.summary.isEmpty() || point.precaution) {
      return inventedValue(input);
    }
    return "replay had to invent that " + input.name + ' ' + input.summary;
  }

  static String inventedValue(Input input) {
    boolean call = input.name.endsWith("()") && !input.name.startsWith("the result");
    return "replay had to invent " + (call ? "the result of " : "") + input.name;
  }
}
