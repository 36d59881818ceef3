package dev.zvlint.engine.explore;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.state.Heuristic;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.Path;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Sort;

/**
 * A helper's guard such as {@code if (frame->owner != owner) return;}. A summary cannot say that
 * two inputs differ, so every caller would be taken to fail the guard.
 */
final class OwnerChecks {
  private OwnerChecks() {}

  /** The path leaves because two values differ. */
  static void fail(PathMachine m, int left, int right) {
    if (!m.isEntry()) {
      abandonStruct(m, m.node(left), m.node(right));
      abandonStruct(m, m.node(right), m.node(left));
    }
  }

  private static void abandonStruct(PathMachine m, Node member, Node parameter) {
    Path given = parameter.path();
    if (given != null
        && given.hop() == Path.Hop.PARAMETER
        && !parameter.has(Sort.NUMBER)
        && member.has(Location.INPUT)
        && member.has(Location.FIELD)
        && member.keeper() != NONE
        && Heuristic.CALLER_MAY_PASS_AN_OWNER_CHECK.applies()) {
      Memory.escape(m.state, Memory.root(m.state, member.keeper()));
    }
  }
}
