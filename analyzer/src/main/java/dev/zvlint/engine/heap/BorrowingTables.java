package dev.zvlint.engine.heap;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.findings.TraceBuilder;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Step;
import dev.zvlint.event.Step.Action;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.State;
import dev.zvlint.state.marks.Contents;
import dev.zvlint.state.marks.Doubt;
import dev.zvlint.state.marks.Holding;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Provenance;

/** Values in a table that has no destructor, and so may or may not answer for them. */
final class BorrowingTables {
  private BorrowingTables() {}

  /** A new value that is put in a lasting table need not be released, and must not die. */
  static void lend(PathMachine m, int table, int id) {
    Node value = m.node(id);
    boolean lasting =
        Memory.root(m.state, table) == State.GLOBALS || m.node(table).has(Location.OBJECT_STATE);
    if (lasting
        && m.node(table).has(Holding.NO_DESTRUCTOR)
        && value.isCounted()
        && value.has(Provenance.ACQUIRED)
        && value.books().outside() == Step.Outside.NONE
        && value.books().count() == 1) {
      m.state.mark(id, Doubt.ESCAPED);
      m.state.setKeeper(id, table);
      m.record(id, Action.STORED, m.nameOf(table));
    } else {
      Memory.escape(m.state, id);
    }
  }

  static void released(PathMachine m, int id) {
    Node value = m.node(id);
    if (!value.books().isDead()
        || !value.has(Doubt.ESCAPED)
        || value.has(Doubt.OVERCOUNTED)
        || value.keeper() == NONE) {
      return;
    }
    Node table = m.node(value.keeper());
    if (!table.has(Holding.NO_DESTRUCTOR) || table.has(Contents.EMPTIED | Contents.FORGOTTEN)) {
      return;
    }
    if (TraceBuilder.steps(value).stream().anyMatch(step -> step.action() == Action.STORED)) {
      m.hazards.addAtLastStep(m, Kind.RELEASED_AFTER_HANDOVER, id);
      Memory.escape(m.state, id);
    }
  }
}
