package dev.zvlint.replay.interpreter;

import dev.zvlint.ir.Function;
import dev.zvlint.replay.goal.Goal;
import dev.zvlint.replay.goal.RunAbandoned;
import dev.zvlint.replay.run.OpenValue;
import dev.zvlint.replay.run.RunState;
import dev.zvlint.runtime.Bailout;
import dev.zvlint.runtime.Inspector;
import dev.zvlint.runtime.MemoryBlock;
import dev.zvlint.runtime.Trap;
import dev.zvlint.runtime.Zend;
import dev.zvlint.runtime.ZendRuntime;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Module start-up. Most requests use nothing that it sets, so a run goes without it until it does.
 */
public final class StartUp {
  private static final int SHORT = 300;
  private static final int LONG = 3_000;

  /** Ends a run that went without start-up, and has to begin again with it. */
  public static final class Needed extends RuntimeException {
    private Needed() {
      super(null, null, false, false);
    }
  }

  private StartUp() {}

  /** False if start-up cannot be run; the globals are then inputs like any other. */
  public static boolean run(RunState m) {
    m.limit = m.goal.needsStartup() ? LONG : SHORT;
    m.decisions.beginStartUp();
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
    m.decisions.endStartUp();
    // Settings and earlier requests may have changed the numbers that start-up left.
    for (String name : Inspector.members(m.moduleGlobals)) {
      if (m.moduleGlobals.field(name) instanceof Long) {
        m.moduleGlobals.setField(name, null);
      }
    }
    return true;
  }

  /** Called when the code turns to a global. */
  static void consult(RunState m, String global) {
    Goal goal = m.goal;
    // Which class an exception has makes no difference to a count.
    if (!m.need.startsWith("zend_throw_")
        && !goal.skipsStartup
        && !goal.needsStartup()
        && !m.usedStartup
        && !m.decisions.isStartingUp()) {
      Set<String> set = goal.setAtStartup;
      if (set == null) {
        set = globalsSet(goal);
        goal.setAtStartup = set;
      }
      m.usedStartup = set.contains(global);
      if (m.usedStartup && m.goesWithoutStartup) {
        throw new Needed();
      }
    }
  }

  private static Set<String> globalsSet(Goal goal) {
    Set<String> names = new HashSet<>();
    try (ZendRuntime runtime = ZendRuntime.open()) {
      RunState m = RunState.on(runtime, goal, new CallDispatch(), Map.of());
      for (MemoryBlock globals :
          run(m) ? List.of(m.moduleGlobals, m.processGlobals) : List.<MemoryBlock>of()) {
        for (String member : Inspector.members(globals)) {
          Object held = globals.field(member);
          // What start-up has only read is as open afterwards as before.
          if (held != null && !(held instanceof OpenValue open && open.isFrom(member))) {
            names.add(rootOf(member));
          }
        }
      }
    }
    return names;
  }

  private static String rootOf(String member) {
    int end = 1;
    while (end < member.length() && ".[#".indexOf(member.charAt(end)) < 0) {
      end++;
    }
    return member.substring(1, end);
  }
}
