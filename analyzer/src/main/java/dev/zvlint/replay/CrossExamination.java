package dev.zvlint.replay;

import dev.zvlint.event.Hazard;
import dev.zvlint.ir.Function;
import dev.zvlint.replay.goal.Goal;
import dev.zvlint.replay.goal.StructField;
import dev.zvlint.replay.run.Decisions;
import dev.zvlint.replay.run.Input;
import dev.zvlint.replay.run.PathProgress;
import dev.zvlint.replay.run.RunState;
import dev.zvlint.runtime.Allocation;
import dev.zvlint.runtime.Trap;
import dev.zvlint.runtime.ZendObject;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * Tests whether a fault needs anything that replay invented. The script's side stays as it was, and
 * the fault has to come about again with each invention made differently.
 */
final class CrossExamination {
  /** Interpreter steps for changing each invention alone. All of those runs are required. */
  private static final int SINGLE_BUDGET = 150_000;

  /** Further steps for changing several together. */
  private static final int COMBINED_BUDGET = 12_000;

  private static final int SAMPLED = 3;

  /** Steps for finding an invention to name, when there are too many to confirm anything. */
  private static final int NAMING_BUDGET = 4_000;

  static final String TOO_MANY = "replay had to invent more than it could vary";

  private static final String THIS = "$this->";

  private final Goal goal;
  private final Trial shown;

  /** Changes of one invention, branches first: they are the likeliest to end the fault. */
  private final Deque<Change> single = new ArrayDeque<>();

  /** Further changes, first those of inventions that only a changed run meets. */
  private final Deque<Change> uncovered = new ArrayDeque<>();

  private final Deque<Change> combined = new ArrayDeque<>();
  private final Set<String> met = new HashSet<>();

  /** Candidate values that no code on the shown path could tell from the others. */
  private Set<Object> foreign = Set.of();

  private int spent;
  private boolean guarded;
  private @Nullable Input blamed;

  /** An earlier run's plan, with another option at one of that run's points. */
  private record Change(long path, Map<String, Integer> plan, Decisions.Point point, int option) {}

  private CrossExamination(Goal goal, Trial shown) {
    this.goal = goal;
    this.shown = shown;
  }

  /**
   * @param objection why the run confirms nothing; empty if it does confirm
   * @param guarded an invention has to pass a guard on the way to the fault
   * @param field the field of $this that the objection is about
   * @param callersMayHelp the objection is about something that a caller could supply
   */
  record Result(
      String objection, boolean guarded, Optional<StructField> field, boolean callersMayHelp) {}

  static Result of(Goal goal, Trial shown, Map<String, Integer> plan) {
    CrossExamination examination = new CrossExamination(goal, shown);
    String objection = examination.run(plan);
    Input blamed = examination.blamed;
    boolean callersMayHelp =
        blamed == null ? !goal.fault.showsAs(Trap.Kind.LEAK) : blamed.origin == Input.Origin.CALLER;
    return new Result(objection, examination.guarded, examination.blamedField(), callersMayHelp);
  }

  private String run(Map<String, Integer> plan) {
    String objection = groundless(shown);
    if (!objection.isEmpty()) {
      return objection;
    }
    foreign = goal.candidates.foreignTo(goal.shared.program, shown.state.visits());
    for (Decisions.Point point : shown.state.decisions.points) {
      met.add(point.id);
    }
    List<Decisions.Point> details = new ArrayList<>();
    for (boolean branches : new boolean[] {true, false}) {
      List<Decisions.Point> latestFirst = new ArrayList<>(shown.state.decisions.points);
      Collections.reverse(latestFirst);
      for (Decisions.Point point : latestFirst) {
        if (point.branch != branches || !point.input.isInvented()) {
          continue;
        }
        if (point.isDetail() && !goal.refuting.containsKey(point.id)) {
          details.add(point);
        } else {
          offer(single, shown, plan, point);
        }
      }
    }
    objection = testSingles();
    if (objection.isEmpty()) {
      for (Decisions.Point point :
          Screening.telling(details, this::alternatives, plan, this::endsTheSame)) {
        offer(single, shown, plan, point);
      }
      objection = testSingles();
    }
    int limit = spent + COMBINED_BUDGET;
    while (objection.isEmpty() && spent < limit && !(uncovered.isEmpty() && combined.isEmpty())) {
      objection = test((uncovered.isEmpty() ? combined : uncovered).remove());
    }
    return objection;
  }

  private String testSingles() {
    boolean hopeless = (long) single.size() * shown.cost() > SINGLE_BUDGET;
    int budget = hopeless ? Math.min(spent + NAMING_BUDGET, SINGLE_BUDGET) : SINGLE_BUDGET;
    String objection = "";
    while (objection.isEmpty() && !single.isEmpty()) {
      objection = spent > budget ? TOO_MANY : test(single.remove());
    }
    return objection;
  }

  private boolean endsTheSame(Map<String, Integer> plan) {
    if (spent > SINGLE_BUDGET) {
      return false;
    }
    Trial trial = Trial.attempt(goal, plan);
    spent += trial.cost();
    return trial.faulted
        && trial.state.progress.path == shown.state.progress.path
        && groundless(trial).isEmpty();
  }

  private void offer(
      Deque<Change> queue, Trial trial, Map<String, Integer> plan, Decisions.Point point) {
    // The budget for further changes goes a longer way on branches than on more numbers.
    boolean sampled = point.isDetail() && !trial.equals(shown);
    if (!point.input.isInvented()
        || point.scripted
        || (point.atStartUp && !trial.state.usedStartup && !goal.needsStartup())) {
      return;
    }
    for (int option : alternatives(point)) {
      Change change = new Change(trial.state.progress.path, plan, point, option);
      if (sampled && option >= SAMPLED) {
        break;
      } else if (goal.refuting.getOrDefault(point.id, -1) == option) {
        queue.addFirst(change);
      } else {
        queue.add(change);
      }
    }
  }

  private List<Integer> alternatives(Decisions.Point point) {
    List<Integer> options = new ArrayList<>();
    for (int option = 0; option < point.options; option++) {
      Object value = option == 0 || point.values.isEmpty() ? null : point.values.get(option);
      // A function is no candidate, and its hash would take in its whole body.
      boolean idle = value != null && !(value instanceof Function) && foreign.contains(value);
      if (option != point.taken && !idle) {
        options.add(option);
      }
    }
    return options;
  }

  private String test(Change change) {
    Map<String, Integer> plan = Search.changed(change.plan(), change.point().id, change.option());
    Trial trial = Trial.attempt(goal, plan);
    spent += trial.cost();
    // The code rules out a value that it cannot work with, but not a branch that it has written.
    if (trial.impossible || (!trial.faulted && trial.deadEnd && !change.point().branch)) {
      return "";
    } else if (!trial.faulted && isTurnedAway(trial, change.point())) {
      guarded = true;
      return "";
    } else if (!trial.faulted) {
      goal.refuting.put(change.point().id, change.option());
      blamed = change.point().input;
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

  /**
   * Whether a changed run only failed a guard that the code passes in its ordinary course: it never
   * took up the value, or it reported an error short of the fault where the first run reported
   * none.
   */
  private boolean isTurnedAway(Trial trial, Decisions.Point changed) {
    PathProgress progress = trial.state.progress;
    boolean refused = !progress.arrived && trial.complained && !shown.complained;
    // A destructor that forgets a field has no line to arrive at.
    return !changed.unlikely
        && goal.hazard.kind() != Hazard.Kind.FIELD_FORGOTTEN
        && (goal.life.isEmpty() || goal.fault.liesInACall())
        && (!progress.hasAcquired() || refused);
  }

  /** What the faulty value itself rests on, whichever way the branches go; empty if nothing. */
  private String groundless(Trial trial) {
    RunState m = trial.state;
    Object culprit = trial.culprit;
    if (culprit == null) {
      return "";
    }
    Input input = m.decisions.inputOf(culprit);
    if (input != null
        && input.origin != Input.Origin.SCRIPT
        && (!(culprit instanceof Allocation value) || m.evidence.isInvented(value))) {
      blamed = input;
      return VerdictWording.inventedValue(input);
    }
    boolean lost = m.goal.fault.showsAs(Trap.Kind.LEAK);
    String belief = m.beliefs.behind(culprit, lost);
    if (belief == null && lost && m.addresses.containsKey(culprit)) {
      belief = "no number holds the value's address";
    }
    return belief == null ? "" : "replay had to assume that " + belief;
  }

  private Optional<StructField> blamedField() {
    ZendObject self = shown.state.self;
    String struct = self == null ? null : shown.state.hosts.get(self);
    String name = blamed == null ? "" : blamed.name;
    if (struct == null || !name.startsWith(THIS)) {
      return Optional.empty();
    }
    int end = THIS.length();
    while (end < name.length() && Character.isJavaIdentifierPart(name.charAt(end))) {
      end++;
    }
    return Optional.of(new StructField(struct, name.substring(THIS.length(), end)));
  }
}
