package dev.zvlint.replay;

import dev.zvlint.replay.goal.ExpectedFault;
import dev.zvlint.replay.goal.Goal;
import dev.zvlint.replay.run.Decisions;
import dev.zvlint.replay.run.Input;
import dev.zvlint.replay.run.Transcript;
import dev.zvlint.runtime.Allocation;
import dev.zvlint.runtime.Trap;
import dev.zvlint.runtime.ZendReference;
import dev.zvlint.runtime.Zval;
import dev.zvlint.script.Scenario;
import dev.zvlint.script.Symptom;
import dev.zvlint.script.Value;
import java.util.Map;
import java.util.Optional;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Turns a run that confirms a hazard into what a script must do, and what it will then see. */
final class Staging {
  private Staging() {}

  static Scenario of(Search.Proof proof) {
    Goal goal = proof.goal();
    Map<String, Integer> plan = withDeletedKey(goal, proof.plan());
    Transcript rehearsal = new Transcript();
    Object culprit = Trial.recorded(goal, plan, rehearsal).culprit;
    Transcript transcript = rehearsal.retake(culprit);
    Trial trial = Trial.recorded(goal, plan, transcript);
    if (!trial.faulted) {
      throw new IllegalStateException("a confirmed run did not repeat");
    } else if (!transcript.obstacle.isEmpty()) {
      return new Scenario.None("a test would need " + transcript.obstacle);
    }
    Symptom symptom = symptom(trial, transcript.hasSuspect());
    if (symptom == null) {
      return new Scenario.None("a script cannot see this fault");
    }
    Optional<Value> result = Optional.empty();
    if (symptom == Symptom.RESULT_DIFFERS) {
      result = mendedResult(goal, plan);
      symptom = result.isPresent() ? symptom : Symptom.INVALID_ACCESS;
    }
    return new Scenario.Calls(
        transcript.steps(false),
        transcript.steps(true),
        transcript.functions,
        symptom,
        result,
        trial.state.interfered,
        trial.state.runtime.bailedOut(),
        proof.guarded());
  }

  /** Deleting from a shared array traps in any case, but shows only if the key is there. */
  private static Map<String, Integer> withDeletedKey(Goal goal, Map<String, Integer> plan) {
    Trial trial = Trial.recorded(goal, plan, new Transcript());
    Input table = trial.state.decisions.inputOf(trial.culprit);
    if (goal.fault != ExpectedFault.SHARED_WRITE
        || table == null
        || !trial.state.need.contains("_del")) {
      return plan;
    }
    Map<String, Integer> fuller = plan;
    for (Decisions.Point point : trial.state.decisions.points) {
      if (point.id.startsWith(table.id) && point.id.endsWith(" present")) {
        Map<String, Integer> changed = Search.changed(fuller, point.id, 1);
        fuller = Trial.attempt(goal, changed).faulted ? changed : fuller;
      }
    }
    return fuller;
  }

  /** Null if PHP goes on as if nothing were wrong. */
  private static @Nullable Symptom symptom(Trial trial, boolean supplied) {
    Object culprit = trial.culprit;
    boolean held = supplied && !(culprit instanceof ZendReference);
    Trap trap = trial.trap;
    if (trap == null) {
      return trial.state.goal.fault == ExpectedFault.NULL_FIELD ? Symptom.CRASH : null;
    }
    return switch (trap.kind()) {
      case LEAK ->
          culprit instanceof Allocation lost && lost.isPersistent()
              ? Symptom.PERSISTENT_MEMORY_LOST
              : Symptom.MEMORY_GROWS;
      case USE_AFTER_FREE, DOUBLE_FREE ->
          held && trial.state.goal.fault == ExpectedFault.OVER_RELEASE
              ? Symptom.COUNT_FALLS
              : Symptom.INVALID_ACCESS;
      case IMMUTABLE_WRITE, NOT_REFCOUNTED ->
          culprit instanceof Allocation ? Symptom.CONSTANT_WRITTEN : Symptom.CRASH;
      case SHARED_WRITE -> held ? Symptom.COPY_CHANGES : null;
      case WRONG_ALLOCATOR -> Symptom.CRASH;
      case WRONG_TYPE ->
          supplied && !isArgument(trial) ? Symptom.REFERENCE_MATTERS : Symptom.RESULT_DIFFERS;
      case BROKEN_REFERENCE -> supplied ? Symptom.VARIABLE_UNCHANGED : null;
      case REQUEST_MEMORY_KEPT -> Symptom.STALE_IN_NEXT_REQUEST;
      case SHARED_FREE, UNSET_READ, OUT_OF_BOUNDS, SCOPE_CLOSED -> Symptom.INVALID_ACCESS;
      case PERSISTENT_COUNT -> null;
    };
  }

  /** An argument that is passed by reference cannot be passed any other way, for comparison. */
  private static boolean isArgument(Trial trial) {
    Input input = trial.state.decisions.inputOf(trial.culprit);
    for (Zval slot : trial.state.call.frame.arguments()) {
      if (input != null && input.equals(trial.state.decisions.inputOf(slot))) {
        return true;
      }
    }
    return false;
  }

  /** What the call returns if it reads through the reference; empty if an invention has a say. */
  private static Optional<Value> mendedResult(Goal goal, Map<String, Integer> plan) {
    Transcript transcript = new Transcript();
    transcript.lenient = true;
    Trial trial = Trial.recorded(goal, plan, transcript);
    for (Decisions.Point point : trial.state.decisions.points) {
      if (point.input.isInvented() && !point.precaution) {
        return Optional.empty();
      }
    }
    Value result = transcript.result;
    boolean plain =
        result instanceof Value.Int || result instanceof Value.Bool || result instanceof Value.Text;
    return trial.finished && !trial.complained && plain
        ? Optional.ofNullable(result)
        : Optional.empty();
  }
}
