package dev.zvlint.engine.summary;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.model.Kinds;
import dev.zvlint.state.Node;
import dev.zvlint.state.Path;
import dev.zvlint.state.Range;
import dev.zvlint.state.State;
import dev.zvlint.state.marks.Usage;
import java.util.ArrayList;
import java.util.List;

/** What a path has found out about one of its function's inputs. */
public record InputCondition(Path path, Range range, int kinds) {
  /** The condition under which the current path is taken. */
  public static List<InputCondition> all(State state) {
    List<InputCondition> guards = new ArrayList<>();
    for (int id = 0; id < state.size(); id++) {
      if (state.exists(id)) {
        Node node = state.node(id);
        Path path = node.path();
        if (path != null
            && node.parent() == NONE
            && (node.has(Usage.TESTED) || !node.range().isAll())) {
          guards.add(
              new InputCondition(
                  path, node.range(), node.has(Usage.TESTED) ? node.kinds() : Kinds.ALL));
        }
      }
    }
    return guards;
  }

  public static boolean implies(List<InputCondition> stronger, List<InputCondition> weaker) {
    for (InputCondition wanted : weaker) {
      boolean met = false;
      for (InputCondition given : stronger) {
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
