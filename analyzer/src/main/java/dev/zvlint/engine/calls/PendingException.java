package dev.zvlint.engine.calls;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.conditions.Narrowing;
import dev.zvlint.engine.facts.ZendNames;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.engine.summary.Summary;
import dev.zvlint.ir.Type;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Range;
import dev.zvlint.state.State;
import dev.zvlint.state.marks.Contents;

/** {@code EG(exception)}, by which a caller learns whether a helper threw. */
final class PendingException {
  private static final String GLOBALS = "executor_globals";

  private PendingException() {}

  /** Takes it that none is pending when a helper that can throw is called, unless one must be. */
  static void ruleOutBefore(PathMachine m, Summary callee) {
    for (State exit : callee.returns()) {
      if (mayThrow(exit)) {
        int globals = Memory.child(m.state, State.GLOBALS, GLOBALS, Type.Basic.UNKNOWN, 0);
        int pending =
            Memory.load(
                m.state,
                Memory.child(m.state, globals, ZendNames.EXCEPTION, Type.Basic.UNKNOWN, 0));
        if (m.node(pending).range().contains(0)) {
          Narrowing.range(m, pending, Range.ZERO);
        }
        return;
      }
    }
  }

  private static boolean mayThrow(State exit) {
    int globals = Memory.findChild(exit, State.GLOBALS, GLOBALS);
    int cell = globals == NONE ? NONE : Memory.findChild(exit, globals, ZendNames.EXCEPTION);
    return cell != NONE
        && (exit.node(cell).has(Contents.FORGOTTEN) || exit.node(cell).isOverwritten());
  }
}
