package dev.zvlint.engine;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.model.Kinds;
import dev.zvlint.state.Marks;
import dev.zvlint.state.Node;
import dev.zvlint.state.Path;
import dev.zvlint.state.Range;
import dev.zvlint.state.State;
import java.util.ArrayList;
import java.util.List;

/** What a path has found out about one of its function's inputs. */
record Guard(Path path, Range range, int kinds) {
  /** The condition under which the current path is taken. */
  static List<Guard> all(State state) {
    List<Guard> guards = new ArrayList<>();
    for (int id = 0; id < state.size(); id++) {
      if (state.exists(id)) {
        Node node = state.node(id);
        Path path = node.path();
        if (path != null
            && node.parent() == NONE
            && (node.has(Marks.TESTED) || !node.range().isAll())) {
          guards.add(
              new Guard(path, node.range(), node.has(Marks.TESTED) ? node.kinds() : Kinds.ALL));
        }
      }
    }
    return guards;
  }

  static boolean implies(List<Guard> stronger, List<Guard> weaker) {
    for (Guard wanted : weaker) {
      boolean met = false;
      for (Guard given : stronger) {
        met |=
            Path.alike(given.path(), wanted.path())
                && (given.kinds() & ~wanted.kinds()) == 0
                && given.range().intersect(wanted.range()).equals(given.range());
      }
      if (!met) {
        return false;
      }
    }
    return true;
  }
}
