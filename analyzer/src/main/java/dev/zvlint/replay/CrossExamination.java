package dev.zvlint.replay;

import dev.zvlint.replay.goal.Goal;
import dev.zvlint.replay.run.Decisions;
import dev.zvlint.replay.run.Input;
import dev.zvlint.replay.run.RunState;
import dev.zvlint.runtime.Allocation;
import dev.zvlint.runtime.Trap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Tests whether a fault needs anything that replay invented. The script's side stays as it was, and
 * the fault has to come about again with each invention made differently.
 */
final class CrossExamination {
  /** Interpreter steps for changing each invention alone. All of those runs are required. */
  private static final int SINGLE_BUDGET = 150_000;

  /** Further steps for changing several together. */
  private static final int COMBINED_BUDGET = 30_000;

  private final Goal goal;
  private final Trial shown;

  /** Changes of one invention, branches first: they are the likeliest to end the fault. */
  private final Deque<Change> single = new ArrayDeque<>();

  /** Further changes, first those of inventions that only a changed run meets. */
  private final Deque<Change> uncovered = new ArrayDeque<>();

  private final Deque<Change> combined = new ArrayDeque<>();
  private final Set<String> met = new HashSet<>();
  private int spent;

  /** An earlier run's plan, with another option at one of that run's points. */
  private record Change(long path, Map<String, Integer> plan, Decisions.Point point, int option) {}

  private CrossExamination(Goal goal, Trial shown) {
    this.goal = goal;
    this.shown = shown;
  }

  /** Why a run that faulted confirms nothing; empty if it does confirm. */
  static String objection(Goal goal, Trial shown, Map<String, Integer> plan) {
    return new CrossExamination(goal, shown).run(plan);
  }

  private String run(Map<String, Integer> plan) {
    String objection = groundless(shown);
    for (Decisions.Point point : shown.state.decisions.points) {
      met.add(point.id);
    }
    for (boolean branches : new boolean[] {true, false}) {
      List<Decisions.Point> latestFirst = new ArrayList<>(shown.state.decisions.points);
      Collections.reverse(latestFirst);
      for (Decisions.Point point : latestFirst) {
        if (point.branch == branches) {
          offer(single, shown, plan, point);
        }
      }
    }
    while (objection.isEmpty() && !single.isEmpty()) {
      objection =
          spent > SINGLE_BUDGET
              ? "replay had to invent more than it could vary"
              : test(single.remove());
    }
    int limit = spent + COMBINED_BUDGET;
    while (objection.isEmpty() && spent < limit && !(uncovered.isEmpty() && combined.isEmpty())) {
      objection = test((uncovered.isEmpty() ? combined : uncovered).remove());
    }
    return objection;
  }

  private static void offer(
      Deque<Change> queue, Trial trial, Map<String, Integer> plan, Decisions.Point point) {
    for (int option = 0;
        point.input.isInvented() && !point.scripted && option < point.options;
        option++) {
      if (option != point.taken) {
        queue.add(new Change(trial.state.progress.path, plan, point, option));
      }
    }
  }

  private String test(Change change) {
    Map<String, Integer> plan = Search.changed(change.plan(), change.point().id, change.option());
    Trial trial = Trial.attempt(goal, plan);
    spent += trial.cost();
    // The code rules out a value that it cannot work with, but not a branch that it has written.
    if (trial.impossible || (!trial.faulted && trial.deadEnd && !change.point().branch)) {
      return "";
    } else if (!trial.faulted) {
      return trial.limitation.isEmpty()
          ? VerdictWording.invention(change.point())
          : trial.limitation;
    }
    boolean later = false;
    boolean moved = change.point().branch || trial.state.progress.path != change.path();
    for (Decisions.Point point : trial.state.decisions.points) {
      if (met.add(point.id)) {
        offer(uncovered, trial, plan, point);
      } else if (later && moved && point.branch) {
        offer(combined, trial, plan, point);
      }
      later |= point.id.equals(change.point().id);
    }
    return groundless(trial);
  }

  /** What the faulty value itself rests on, whichever way the branches go; empty if nothing. */
  private static String groundless(Trial trial) {
    RunState m = trial.state;
    Object culprit = trial.culprit;
    if (culprit == null) {
      return "";
    }
    Input input = m.decisions.inputOf(culprit);
    if (input != null
        && input.origin != Input.Origin.SCRIPT
        && (!(culprit instanceof Allocation value) || m.evidence.isInvented(value))) {
      return VerdictWording.inventedValue(input);
    }
    boolean lost = m.goal.fault.showsAs(Trap.Kind.LEAK);
    String belief = m.beliefs.behind(culprit, lost);
    if (belief == null && lost && m.addresses.containsKey(culprit)) {
      belief = "no number holds the value's address";
    }
    return belief == null ? "" : "replay had to assume that " + belief;
  }
}
