package dev.zvlint.replay;

import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.replay.goal.CallChain;
import dev.zvlint.replay.goal.ExpectedFault;
import dev.zvlint.replay.goal.Goal;
import dev.zvlint.replay.goal.RunAbandoned;
import dev.zvlint.replay.inputs.InputShapes;
import dev.zvlint.replay.interpreter.CallDispatch;
import dev.zvlint.replay.interpreter.SimulatedCaller;
import dev.zvlint.replay.interpreter.StartUp;
import dev.zvlint.replay.run.Decisions;
import dev.zvlint.replay.run.Input;
import dev.zvlint.replay.run.RunState;
import dev.zvlint.replay.run.Transcript;
import dev.zvlint.runtime.Bailout;
import dev.zvlint.runtime.Trap;
import dev.zvlint.runtime.ZendRuntime;
import java.util.Map;
import org.checkerframework.checker.nullness.qual.Nullable;

/** One run of the hazard's function, from module start-up to the end of its request. */
final class Trial {
  private static final int RUN_STEPS = 4_000;
  private static final int REQUEST_COST = 40;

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

  /** A run that does not give up on start-up, even if it fails. */
  static Trial attempt(Goal goal, Map<String, Integer> plan) {
    return attempt(goal, plan, false, null);
  }

  /** A plan that has run before, written down. */
  static Trial recorded(Goal goal, Map<String, Integer> plan, Transcript transcript) {
    return attempt(goal, plan, false, transcript);
  }

  private static Trial attempt(
      Goal goal, Map<String, Integer> plan, boolean impatient, @Nullable Transcript transcript) {
    // A transcript cannot be begun again.
    boolean eager =
        goal.needsStartup()
            || goal.startupDemand > 0
            || (transcript != null && goal.setAtStartup != null && !goal.setAtStartup.isEmpty());
    try {
      return attempt(goal, plan, impatient, transcript, eager);
    } catch (StartUp.Needed again) {
      return attempt(goal, plan, impatient, transcript, true);
    }
  }

  private static Trial attempt(
      Goal goal,
      Map<String, Integer> plan,
      boolean impatient,
      @Nullable Transcript transcript,
      boolean eager) {
    try (ZendRuntime runtime = ZendRuntime.open()) {
      RunState m = RunState.on(runtime, goal, new CallDispatch(), plan);
      Trial trial = new Trial(m);
      m.goesWithoutStartup = !eager || goal.skipsStartup;
      trial.started = m.goesWithoutStartup || StartUp.run(m);
      trial.impossible = !trial.started;
      if (trial.started) {
        m.progress.impatient = impatient;
        m.transcript = transcript;
        trial.request();
        goal.startupDemand += m.usedStartup ? 1 : -1;
      }
      return trial;
    }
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
      if (m.goal.fault == ExpectedFault.NULL_FIELD
          && stuck.followedNull()
          && CallChain.same(m.latestCall.site, m.goal.hazard.site())) {
        settle(stuck);
      }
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
