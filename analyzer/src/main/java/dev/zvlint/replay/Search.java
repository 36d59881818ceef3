package dev.zvlint.replay;

import dev.zvlint.event.Verdict;
import dev.zvlint.replay.goal.Goal;
import dev.zvlint.replay.run.Decisions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;

/**
 * Looks for inputs that show a hazard, by running again with one decision changed. Runs that got
 * further along the path are built on first, and so are the inputs they looked at last.
 */
final class Search {
  /** Interpreter steps for one hazard. */
  private static final int BUDGET = 24_000;

  /** The search also ends after this many steps that brought it no further. */
  private static final int PATIENCE = 8_000;

  /** How many runs that show the fault on different paths are cross-examined. */
  private static final int MOST_EXAMINED = 6;

  private static final int PROGRESS_WORTH = 3;
  private static final int NO_EFFECT_COST = 10;

  private final Goal goal;
  private final PriorityQueue<Attempt> queue = new PriorityQueue<>();
  private final Set<String> tried = new HashSet<>();
  private final Set<Long> paths = new HashSet<>();
  private final Set<Integer> edges = new HashSet<>();
  private int spent;
  private int queued;

  /** A plan yet to run: that of an earlier run, with one decision changed. */
  private static final class Attempt implements Comparable<Attempt> {
    final Map<String, Integer> base;
    final String decision;
    final int option;
    final int baseScore;
    final int cost;
    final int serial;

    Attempt(
        Map<String, Integer> base, String decision, int option, int score, int cost, int serial) {
      this.base = base;
      this.decision = decision;
      this.option = option;
      this.baseScore = score;
      this.cost = cost;
      this.serial = serial;
    }

    @Override
    public int compareTo(Attempt other) {
      int order = cost - other.cost - PROGRESS_WORTH * (baseScore - other.baseScore);
      return order != 0 ? order : Integer.compare(serial, other.serial);
    }
  }

  /**
   * How a search ended.
   *
   * @param faulted some run showed the fault, if only on invented inputs
   */
  record Outcome(Verdict verdict, boolean faulted) {}

  Search(Goal goal) {
    this.goal = goal;
  }

  Outcome run() {
    Trial best = null;
    String objection = "";
    Set<Long> examined = new HashSet<>();
    int advancedAt = 0;
    queue.add(new Attempt(Map.of(), "", 0, -1, 0, queued++));
    while (!queue.isEmpty() && spent < Math.min(BUDGET, advancedAt + PATIENCE)) {
      Attempt attempt = queue.remove();
      Map<String, Integer> plan = changed(attempt.base, attempt.decision, attempt.option);
      if (!tried.add(plan.toString())) {
        continue;
      }
      Trial trial = trial(plan);
      if (trial.faulted && examined.add(trial.path())) {
        Shown shown = simplest(new Shown(trial, plan));
        String found = CrossExamination.objection(goal, shown.trial(), shown.plan());
        if (found.isEmpty()) {
          return new Outcome(new Verdict.Confirmed(VerdictWording.input(shown.trial())), true);
        }
        objection = objection.isEmpty() ? found : objection;
        if (examined.size() == MOST_EXAMINED) {
          break;
        }
      }
      if (best == null || trial.explainsMoreThan(best)) {
        best = trial;
        advancedAt = spent;
      }
      boolean fresh = paths.add(trial.path());
      boolean novel = edges.addAll(trial.state.progress.edges);
      int cost = trial.score() > attempt.baseScore ? 0 : novel ? 1 : attempt.cost + 1;
      expand(trial, plan, fresh ? cost : cost + NO_EFFECT_COST);
    }
    if (best == null || !objection.isEmpty()) {
      return new Outcome(new Verdict.Unconfirmed(objection), best != null);
    }
    return new Outcome(
        new Verdict.Unconfirmed(VerdictWording.reason(best, queue.isEmpty())), false);
  }

  private Trial trial(Map<String, Integer> plan) {
    Trial trial = Trial.run(goal, plan);
    spent += trial.cost();
    return trial;
  }

  static Map<String, Integer> changed(Map<String, Integer> base, String id, int option) {
    Map<String, Integer> plan = new TreeMap<>(base);
    if (option == 0) {
      plan.remove(id);
    } else {
      plan.put(id, option);
    }
    return plan;
  }

  private void expand(Trial trial, Map<String, Integer> plan, int cost) {
    List<Decisions.Point> points = new ArrayList<>(trial.state.decisions.points);
    points.removeIf(point -> point.precaution);
    Collections.reverse(points);
    points.sort(
        (a, b) ->
            a.input.blamed == b.input.blamed
                ? Integer.compare(b.input.used, a.input.used)
                : Boolean.compare(b.input.blamed, a.input.blamed));
    int rank = 0;
    String previous = "";
    for (Decisions.Point point : points) {
      rank += point.input.id.equals(previous) ? 0 : 1;
      previous = point.input.id;
      for (int option = 0; option < point.options; option++) {
        if (option != point.taken) {
          // Another text or number is less likely to turn the path than another type or test.
          boolean detail =
              !point.values.isEmpty()
                  && (point.values.get(0) instanceof String || point.values.get(0) instanceof Long);
          int price =
              trial.isMendedBy(point, option)
                  ? 0
                  : cost + rank + (detail ? 1 + option / 3 : option / 6);
          queue.add(new Attempt(plan, point.id, option, trial.score(), price, queued++));
        }
      }
    }
  }

  /**
   * Undoes the decisions that the fault does not need, so that the report names only its causes.
   */
  private Shown simplest(Shown shown) {
    Shown simplest = shown;
    for (String decision : shown.plan().keySet()) {
      Map<String, Integer> fewer = changed(simplest.plan(), decision, 0);
      Trial trial = tried.contains(fewer.toString()) ? null : trial(fewer);
      if (trial != null && trial.faulted) {
        simplest = new Shown(trial, fewer);
      }
    }
    return simplest;
  }

  private record Shown(Trial trial, Map<String, Integer> plan) {}
}
