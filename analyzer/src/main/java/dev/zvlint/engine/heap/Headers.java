package dev.zvlint.engine.heap;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.checks.PreconditionChecks;
import dev.zvlint.engine.facts.ZendNames;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.engine.summary.Precondition;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Node;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Sort;

/** Stores to the flags, the count or another member of a string or a table itself. */
public final class Headers {
  private Headers() {}

  /** Checks a store to a cell, if that is part of a header. */
  public static void storeTo(PathMachine m, int cell) {
    for (int part = cell;
        part != NONE && !m.environment.heapZvals();
        part = m.node(part).parent()) {
      Node node = m.node(part);
      if (node.has(Location.ELEMENT | Location.STACK | Sort.NUMBER)
          || node.name().equals(ZendNames.INNER)) {
        return;
      }
      if (node.parent() == NONE && node.isOnly(Kinds.STRINGS | Kinds.ARRAYS)) {
        PreconditionChecks.run(m, Precondition.MUTABLE, part);
      }
    }
  }
}
