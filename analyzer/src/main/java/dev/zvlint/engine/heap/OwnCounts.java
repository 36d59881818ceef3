package dev.zvlint.engine.heap;

import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.state.Memory;
import dev.zvlint.state.State;
import dev.zvlint.state.marks.Doubt;
import dev.zvlint.state.marks.Location;

/**
 * Structs that count their own users. The count is not followed, so a free that depends on it is
 * certain only in the function that tests it, and only if nothing has added a user.
 */
public final class OwnCounts {
  private OwnCounts() {}

  static void seen(PathMachine m, int count) {
    mark(m, count, Doubt.COUNTS_ITS_USERS);
  }

  static void changed(PathMachine m, int count, boolean up) {
    Memory.escapeBlock(m.state, count);
    mark(m, count, up ? Doubt.GAINED_A_USER : 0);
  }

  /** An atomic operation changes a count and reads it at once. */
  public static void stepped(PathMachine m, int count, boolean up) {
    if (m.node(count).has(Location.FIELD)) {
      seen(m, count);
      changed(m, count, up);
    }
  }

  private static void mark(PathMachine m, int count, long marks) {
    int root = Memory.root(m.state, count);
    if (root != State.GLOBALS) {
      m.state.mark(root, marks);
    }
  }

  /** Takes the place of a free that another user may prevent; returns whether it is one. */
  static boolean mayOutlive(PathMachine m, int block) {
    boolean shared = m.node(block).has(Doubt.GAINED_A_USER);
    if (shared) {
      Memory.lose(m.state, block);
    }
    return shared;
  }

  /** Leaves callers in doubt of what the function has freed after a look at the count. */
  static void leave(PathMachine m) {
    for (int id = 0; id < m.state.size(); id++) {
      if (m.state.exists(id)
          && m.node(id).has(Doubt.COUNTS_ITS_USERS)
          && m.node(id).has(Location.INPUT)
          && m.node(id).books().isDead()) {
        Memory.lose(m.state, id);
      }
    }
  }
}
