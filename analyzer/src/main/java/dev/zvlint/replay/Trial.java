package dev.zvlint.replay;

import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.ir.Function;
import dev.zvlint.runtime.Bailout;
import dev.zvlint.runtime.Inspector;
import dev.zvlint.runtime.Trap;
import dev.zvlint.runtime.ZendRuntime;
import java.util.Map;
import org.checkerframework.checker.nullness.qual.Nullable;

/** One run of the hazard's function, from module start-up to the end of its request. */
final class Trial {
  private static final int RUN_STEPS = 4_000;
  private static final int SHORT_STARTUP = 300;
  private static final int LONG_STARTUP = 3_000;

  final Machine machine;
  boolean confirmed;

  /** Whether the request ran to its end. */
  boolean finished;

  /** What replay was missing, if that is why the run proves nothing. */
  String limitation = "";

  @Nullable Trap trap;

  /** The value or zval that the fault concerns. */
  @Nullable Object culprit;

  private Trial(Machine machine) {
    this.machine = machine;
  }

  static Trial run(Quest quest, Map<String, Integer> plan) {
    try (ZendRuntime runtime = ZendRuntime.open()) {
      runtime.locateWith(() -> Where.OUTSIDE);
      Machine m = new Machine(quest, runtime, plan);
      runtime.locateWith(() -> m.where);
      Cell.root(m.moduleGlobals).mark(new Cell.Unknown("", Input.Origin.CALLER, ""));
      Cell.root(m.processGlobals).mark(new Cell.Unknown("", Input.Origin.CALLER, ""));
      if (quest.skipsStartup || startUp(m)) {
        Trial trial = new Trial(m);
        trial.request();
        return trial;
      }
    }
    quest.skipsStartup = true;
    return run(quest, plan);
  }

  /** False if start-up cannot be run; the globals are then inputs like any other. */
  private static boolean startUp(Machine m) {
    m.limit = m.quest.fault.concernsLifetimes() ? LONG_STARTUP : SHORT_STARTUP;
    try {
      for (Function hook : m.quest.startup) {
        Interpreter.run(m, hook, Caller.arguments(m, hook), false);
      }
    } catch (RuntimeException failed) {
      return false;
    }
    // What a library answered at start-up is no part of the input.
    m.choices.points.clear();
    for (Input input : m.choices.inputs) {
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
    Machine m = machine;
    m.limit = m.steps + RUN_STEPS;
    try {
      Caller.serve(m);
      finished = true;
      if (m.quest.hazard.kind() == Kind.REQUEST_LOST_IN_BAILOUT) {
        settle(Judge.lost(m, m.runtime.reclaimed()));
      }
    } catch (Trap trapped) {
      trap = trapped;
      m.misread = trapped.kind() == Trap.Kind.WRONG_TYPE;
      finished = trapped.kind() == Trap.Kind.LEAK;
      settle(Judge.culprit(m, trapped));
    } catch (Stuck stuck) {
      limitation = stuck.limitation ? String.valueOf(stuck.getMessage()) : "";
    } catch (Bailout duringShutdown) {
      finished = false;
    }
    if (!confirmed && limitation.isEmpty()) {
      limitation = m.evidence.doubt();
    }
  }

  private void settle(@Nullable Object found) {
    culprit = found;
    confirmed = found != null;
  }

  /** Whether an option would mend the type error that ended this run. */
  boolean isMendedBy(Choices.Point point, int option) {
    Input misread = machine.choices.latestZval;
    return machine.misread
        && point.input.equals(misread)
        && option < point.values.size()
        && point.values.get(option) == Values.expectedBy(machine.need);
  }

  int score() {
    return machine.progress.score() + (finished ? 1 : 0);
  }

  /** Tells runs apart by their turns, the decisions they met and how they ended. */
  long path() {
    Trap ending = trap;
    long end = ending == null ? limitation.hashCode() : ending.kind().name().hashCode();
    return (machine.progress.path * 31 + end) * 31 + machine.choices.points.size();
  }

  boolean explainsMoreThan(Trial other) {
    int lead = machine.progress.score() - other.machine.progress.score();
    return lead > 0 || (lead == 0 && finished && !other.finished);
  }
}
