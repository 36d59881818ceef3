package dev.zvlint.replay;

import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.ir.Function;
import dev.zvlint.replay.goal.CallChain;
import dev.zvlint.replay.goal.ExpectedFault;
import dev.zvlint.replay.goal.Goal;
import dev.zvlint.replay.goal.RunAbandoned;
import dev.zvlint.replay.inputs.InputShapes;
import dev.zvlint.replay.interpreter.CallDispatch;
import dev.zvlint.replay.interpreter.Interpreter;
import dev.zvlint.replay.interpreter.SimulatedCaller;
import dev.zvlint.replay.run.Cell;
import dev.zvlint.replay.run.Decisions;
import dev.zvlint.replay.run.Input;
import dev.zvlint.replay.run.OpenValue;
import dev.zvlint.replay.run.RunState;
import dev.zvlint.replay.run.Transcript;
import dev.zvlint.runtime.Bailout;
import dev.zvlint.runtime.Inspector;
import dev.zvlint.runtime.Trap;
import dev.zvlint.runtime.Zend;
import dev.zvlint.runtime.ZendRuntime;
import java.util.Map;
import org.checkerframework.checker.nullness.qual.Nullable;

/** One run of the hazard's function, from module start-up to the end of its request. */
final class Trial {
  private static final int RUN_STEPS = 4_000;
  private static final int REQUEST_COST = 40;
  private static final int SHORT_STARTUP = 300;
  private static final int LONG_STARTUP = 3_000;

  final RunState state;

  /** Whether the predicted fault came about, on whatever inputs. */
  boolean faulted;

  /** Whether the run met something that the code cannot live with, such as a NULL pointer. */
  boolean deadEnd;

  /** Whether it failed an assertion, or the module did not start. */
  boolean impossible;

  /** Whether the request ran to its end. */
  boolean finished;

  /** Whether the code raised an error or threw during the request. */
  boolean complained;

  /** What replay was missing, if that is why the run proves nothing. */
  String limitation = "";

  @Nullable Trap trap;

  /** The value or zval that the fault concerns. */
  @Nullable Object culprit;

  private boolean started;

  private Trial(RunState state) {
    this.state = state;
  }

  /** A run of the search, which ends early if it misses the site. */
  static Trial run(Goal goal, Map<String, Integer> plan) {
    Trial trial = attempt(goal, plan, true, null);
    if (!trial.started) {
      goal.skipsStartup = true;
      return attempt(goal, plan, true, null);
    }
    return trial;
  }

  /** A run that leaves the goal as it is, even if start-up fails. */
  static Trial attempt(Goal goal, Map<String, Integer> plan) {
    return attempt(goal, plan, false, null);
  }

  static Trial recorded(Goal goal, Map<String, Integer> plan, Transcript transcript) {
    return attempt(goal, plan, false, transcript);
  }

  private static Trial attempt(
      Goal goal, Map<String, Integer> plan, boolean impatient, @Nullable Transcript transcript) {
    try (ZendRuntime runtime = ZendRuntime.open()) {
      runtime.locateWith(() -> CallChain.OUTSIDE);
      RunState m = new RunState(goal, runtime, new CallDispatch(), plan);
      runtime.locateWith(() -> m.where);
      Cell.root(m.moduleGlobals).mark(new Cell.Unknown("", Input.Origin.CALLER, ""));
      Cell.root(m.processGlobals).mark(new Cell.Unknown("", Input.Origin.CALLER, ""));
      Trial trial = new Trial(m);
      trial.started = goal.skipsStartup || startUp(m);
      trial.impossible = !trial.started;
      if (trial.started) {
        m.progress.impatient = impatient;
        m.transcript = transcript;
        trial.request();
      }
      return trial;
    }
  }

  /** False if start-up cannot be run; the globals are then inputs like any other. */
  private static boolean startUp(RunState m) {
    m.limit = m.goal.fault.concernsLifetimes() ? LONG_STARTUP : SHORT_STARTUP;
    try {
      for (Function hook : m.goal.startup) {
        Object status = Interpreter.run(m, hook, SimulatedCaller.arguments(m, hook));
        if (OpenValue.valueOf(status).equals((long) Zend.FAILURE)) {
          return false;
        }
      }
    } catch (Trap | Bailout | RunAbandoned failed) {
      return false;
    }
    // What a library answered at start-up is no part of the input.
    for (Decisions.Point point : m.decisions.points) {
      point.precaution = true;
    }
    for (Input input : m.decisions.inputs) {
      input.notable = false;
    }
    // Settings and earlier requests may have changed the numbers that start-up left.
    for (String name : Inspector.members(m.moduleGlobals)) {
      if (m.moduleGlobals.field(name) instanceof Long) {
        m.moduleGlobals.setField(name, null);
      }
    }
    return true;
  }

  private void request() {
    RunState m = state;
    m.limit = m.steps + RUN_STEPS;
    int diagnostics = m.runtime.diagnostics().size();
    try {
      SimulatedCaller.serve(m);
      finished = true;
      if (m.goal.hazard.kind() == Kind.REQUEST_LOST_IN_BAILOUT) {
        settle(TrapJudge.lost(m, m.runtime.reclaimed()));
      }
    } catch (Trap trapped) {
      trap = trapped;
      m.misread = trapped.kind() == Trap.Kind.WRONG_TYPE;
      deadEnd = m.misread || trapped.kind() == Trap.Kind.OUT_OF_BOUNDS;
      finished = trapped.kind() == Trap.Kind.LEAK;
      settle(TrapJudge.culprit(m, trapped));
    } catch (RunAbandoned stuck) {
      deadEnd = !stuck.limitation;
      impossible = stuck.impossible;
      limitation = stuck.limitation ? String.valueOf(stuck.getMessage()) : "";
    } catch (Bailout duringShutdown) {
      finished = false;
    }
    complained = m.runtime.diagnostics().size() > diagnostics;
    if (!faulted && limitation.isEmpty()) {
      limitation = m.evidence.doubt();
    }
  }

  private void settle(@Nullable Object found) {
    culprit = found;
    faulted = found != null;
  }

  /** Whether an option would mend the type error that ended this run, or make it the one sought. */
  boolean isMendedBy(Decisions.Point point, int option) {
    Input misread = state.decisions.latestZval;
    if (!state.misread || !point.input.equals(misread) || option >= point.values.size()) {
      return false;
    }
    Object value = point.values.get(option);
    return value == InputShapes.expectedBy(state.need)
        || (value == InputShapes.Sharing.REFERENCE
            && state.goal.fault == ExpectedFault.REFERENCE_READ);
  }

  /** In interpreter steps, with those that starting and ending a request stands for. */
  int cost() {
    return state.steps + REQUEST_COST;
  }

  int score() {
    return state.progress.score() + (finished ? 1 : 0);
  }

  /** Tells runs apart by their turns, the decisions they met and how they ended. */
  long path() {
    Trap ending = trap;
    long end = ending == null ? limitation.hashCode() : ending.kind().name().hashCode();
    return (state.progress.path * 31 + end) * 31 + state.decisions.points.size();
  }

  /** Whether it met every step of the trace, and the request ended with nothing in doubt. */
  boolean ranThrough() {
    return finished && limitation.isEmpty() && state.progress.isThrough();
  }

  boolean explainsMoreThan(Trial other) {
    int lead = state.progress.score() - other.state.progress.score();
    return lead > 0 || (lead == 0 && finished && !other.finished);
  }
}
