package dev.zvlint.engine.calls;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.engine.summary.Summary;
import dev.zvlint.event.Step;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Heuristic;
import dev.zvlint.state.History;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.Path;
import dev.zvlint.state.State;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Provenance;

/** Buffers that a callee allocates on first use, by a test that its summary may have lost. */
final class LazyFields {
  private LazyFields() {}

  /** Ends tracking of a buffer from an earlier call, if this callee only sometimes replaces it. */
  static void excuse(PathMachine m, Summary summary, State taken, Node stored, int target) {
    Node cell = m.node(target);
    Path path = stored.path();
    if (path == null
        || (stored.entry() != NONE && taken.node(stored.entry()).isOpen())
        || !cell.has(Location.FIELD)
        || !cell.has(Location.INPUT)
        || !cell.isOverwritten()
        || !isCalleesBuffer(m.node(cell.content()))) {
      return;
    }
    for (State exit : summary.returns()) {
      if (!overwrites(exit, path) && Heuristic.LAZY_BUFFER_IS_ALLOCATED_ONCE.applies()) {
        Memory.escape(m.state, cell.content());
        return;
      }
    }
  }

  private static boolean isCalleesBuffer(Node value) {
    History history = value.books().history();
    return value.isOnly(Kinds.BLOCK)
        && value.has(Provenance.ACQUIRED)
        && history != null
        && history.step().action() == Step.Action.CALLED;
  }

  private static boolean overwrites(State exit, Path cell) {
    for (int id = 0; id < exit.size(); id++) {
      Path path = exit.exists(id) ? exit.node(id).path() : null;
      if (path != null && exit.node(id).isOverwritten() && Path.alike(path, cell)) {
        return true;
      }
    }
    return false;
  }
}
