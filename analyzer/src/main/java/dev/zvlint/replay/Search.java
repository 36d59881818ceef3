package dev.zvlint.replay;

import dev.zvlint.event.Verdict;
import dev.zvlint.replay.goal.Goal;
import dev.zvlint.replay.goal.StructField;
import dev.zvlint.replay.inputs.InputShapes;
import dev.zvlint.replay.run.Decisions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;

/**
 * Looks for inputs that show a hazard, by running again with one decision changed. Runs that got
 * further along the path are built on first, and so are the inputs they looked at last.
 */
final class Search {
  /** Interpreter steps for one hazard. */
  private static final int BUDGET = 10_000;

  /** The search also ends after this many steps that brought it no further. */
  private static final int PATIENCE = 6_000;

  /** A search that starts from a caller is one of several. */
  private static final int CALLER_PATIENCE = 1_000;

  /** How many runs that show the fault on different paths are cross-examined. */
  private static final int MOST_EXAMINED = 2;

  /** The search also ends after this many runs in a row that took a path seen before. */
  private static final int MOST_STALE = 24;

  private static final int PROGRESS_WORTH = 3;
  private static final int NO_EFFECT_COST = 10;
  private static final int IDLE_COST = 2;
  private static final int SHARING_COST = 6;

  private final Goal goal;
  private final PriorityQueue<Attempt> queue = new PriorityQueue<>();
  private final Set<String> tried = new HashSet<>();
  private final Set<Long> paths = new HashSet<>();
  private final Set<Integer> edges = new HashSet<>();

  /** For each decision, how many of its options have changed nothing. */
  private final Map<String, Integer> idle = new HashMap<>();

  private int spent;
  private int queued;

  /** A plan yet to run: that of an earlier run, with one decision changed. */
  private static final class Attempt implements Comparable<Attempt> {
    final Map<String, Integer> base;
    final String decision;
    final int option;
    final int baseScore;
    final int serial;
    int cost;

    /** How many idle options of its decision the cost reflects. */
    int charged;

    boolean exempt;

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
   * @param field the field of $this that the fault needs replay to invent
   * @param callersMayHelp the fault needs something that a caller could supply
   */
  record Outcome(
      Verdict verdict,
      Optional<Proof> proof,
      boolean faulted,
      Optional<StructField> field,
      boolean callersMayHelp) {
    static Outcome untried(String reason) {
      return new Outcome(
          new Verdict.Unconfirmed(reason), Optional.empty(), false, Optional.empty(), false);
    }

    boolean confirmed() {
      return proof.isPresent();
    }
  }

  /** The run behind a confirmation. It is guarded if an invention has to pass a check. */
  record Proof(Goal goal, Map<String, Integer> plan, boolean guarded) {}

  Search(Goal goal) {
    this.goal = goal;
  }

  Outcome run() {
    return run(goal.chain.size() > 1 ? CALLER_PATIENCE : PATIENCE);
  }

  /** For a test that the user has asked for, where time matters less. */
  Outcome runPatiently() {
    return run(PATIENCE);
  }

  private Outcome run(int patience) {
    Trial best = null;
    String objection = "";
    boolean callersMayHelp = false;
    Optional<StructField> field = Optional.empty();
    Set<Long> examined = new HashSet<>();
    int advancedAt = 0;
    int stale = 0;

    queue.add(new Attempt(Map.of(), "", 0, -1, 0, queued++));
    while (!queue.isEmpty()
        && stale < MOST_STALE
        && spent < Math.min(BUDGET, advancedAt + patience)) {
      Attempt attempt = queue.remove();
      int idleOptions = idle.getOrDefault(attempt.decision, 0);
      if (attempt.charged < idleOptions && attempt.cost > 0 && !attempt.exempt) {
        attempt.cost += IDLE_COST * (idleOptions - attempt.charged);
        attempt.charged = idleOptions;
        queue.add(attempt);
        continue;
      }
      Map<String, Integer> plan = changed(attempt.base, attempt.decision, attempt.option);
      if (!tried.add(plan.toString())) {
        continue;
      }
      Trial trial = trial(plan);
      if (trial.state.siteIsBeyondReach && objection.isEmpty()) {
        return Outcome.untried(trial.limitation);
      }
      if (trial.faulted && examined.add(trial.path())) {
        Shown shown = simplest(new Shown(trial, plan));
        CrossExamination.Result found = CrossExamination.of(goal, shown.trial(), shown.plan());
        if (found.objection().isEmpty()) {
          return new Outcome(
              new Verdict.Confirmed(VerdictWording.input(shown.trial(), found.guarded())),
              Optional.of(new Proof(goal, shown.plan(), found.guarded())),
              true,
              Optional.empty(),
              false);
        }
        objection = objection.isEmpty() ? found.objection() : objection;
        callersMayHelp |= found.callersMayHelp();
        field = field.isEmpty() ? found.field() : field;
        if (examined.size() == MOST_EXAMINED
            || found.objection().equals(CrossExamination.TOO_MANY)) {
          break;
        }
      }
      stale = paths.contains(trial.path()) ? stale + 1 : 0;
      if (best == null || trial.explainsMoreThan(best)) {
        best = trial;
        advancedAt = spent;
      }
      boolean fresh = paths.add(trial.path());
      if (!fresh) {
        idle.put(attempt.decision, idleOptions + 1);
      }
      boolean novel = edges.addAll(trial.state.progress.edges);
      int cost = trial.score() > attempt.baseScore ? 0 : novel ? 1 : attempt.cost + 1;
      expand(trial, plan, fresh ? cost : cost + NO_EFFECT_COST);
    }
    if (best == null || !objection.isEmpty()) {
      return new Outcome(
          new Verdict.Unconfirmed(objection),
          Optional.empty(),
          best != null,
          field,
          callersMayHelp);
    }
    return new Outcome(
        new Verdict.Unconfirmed(VerdictWording.reason(best, queue.isEmpty())),
        Optional.empty(),
        false,
        field,
        false);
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
          int price =
              trial.isMendedBy(point, option) ? 0 : cost + rank + surcharge(trial, point, option);
          Attempt attempt = new Attempt(plan, point.id, option, trial.score(), price, queued++);
          // A switch on the type of the value looked at last passes over all types but one.
          attempt.exempt =
              rank == 1
                  && !point.values.isEmpty()
                  && point.values.get(0) instanceof InputShapes.Shape;
          queue.add(attempt);
        }
      }
    }
  }

  /**
   * Another type or test is the likeliest to turn the path, and sharing matters only at the end.
   */
  private static int surcharge(Trial trial, Decisions.Point point, int option) {
    Object value = point.values.isEmpty() ? point : point.values.get(option);
    if (value instanceof InputShapes.Sharing) {
      return trial.state.progress.isThrough() ? 0 : SHARING_COST;
    }
    return point.isDetail() ? 1 + option / 3 : option / 6;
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
