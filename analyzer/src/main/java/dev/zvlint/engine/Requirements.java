package dev.zvlint.engine;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.event.Step;
import dev.zvlint.event.Step.Action;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Marks;
import dev.zvlint.state.Node;
import dev.zvlint.state.Path;
import dev.zvlint.state.Range;
import java.util.ArrayList;
import java.util.List;

/** Collects the demands that a function makes of its inputs. */
final class Requirements {
  private static final int MOST_OF_A_CHECK = 12;
  private static final int MOST_ALIKE = 3;
  private static final int DEEPEST = 6;

  /**
   * A demand, and what must hold of the inputs for the function to come to it.
   *
   * @param steps from the function's body down to the operation
   */
  record Requirement(Check check, Path subject, List<Guard> guards, List<Step> steps) {}

  record Guard(Path path, Range range, int kinds) {}

  private final List<Requirement> found = new ArrayList<>();
  private final List<Path> handlingReferences = new ArrayList<>();
  private int concluded;

  void add(Machine m, Check check, int id, Path subject, List<Step> inside) {
    int alike = 0;
    int sameCheck = 0;
    for (Requirement earlier : found) {
      sameCheck += earlier.check() == check ? 1 : 0;
      if (earlier.check() == check && Path.alike(earlier.subject(), subject)) {
        if (earlier.guards().isEmpty() || ++alike == MOST_ALIKE) {
          return;
        }
      }
    }
    if (sameCheck >= MOST_OF_A_CHECK || inside.size() >= DEEPEST) {
      return;
    }
    List<Guard> guards = guards(m);
    for (Requirement earlier : found) {
      if (earlier.check() == check
          && Path.alike(earlier.subject(), subject)
          && implies(guards, earlier.guards())) {
        return;
      }
    }
    found.add(new Requirement(check, subject, guards, Traces.ending(m, id, Action.FAULT, inside)));
  }

  private static List<Guard> guards(Machine m) {
    List<Guard> guards = new ArrayList<>();
    for (int id = 0; id < m.state.size(); id++) {
      if (m.state.exists(id)) {
        Node node = m.node(id);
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

  private static boolean implies(List<Guard> stronger, List<Guard> weaker) {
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

  /** The function allows for an input being a reference, so its type tests are no oversight. */
  void excuseReference(Node value) {
    Path path = value.path();
    if (path != null && !handlesReference(path)) {
      handlingReferences.add(path);
    }
  }

  private boolean handlesReference(Path path) {
    for (Path handled : handlingReferences) {
      if (Path.alike(handled, path)) {
        return true;
      }
    }
    return false;
  }

  void conclude(boolean feasible) {
    if (!feasible && found.size() > concluded) {
      found.subList(concluded, found.size()).clear();
    }
    concluded = found.size();
  }

  List<Requirement> all() {
    List<Requirement> all = new ArrayList<>();
    for (Requirement requirement : found) {
      if (requirement.check() != Check.TYPE_TEST || !handlesReference(requirement.subject())) {
        all.add(requirement);
      }
    }
    return all;
  }
}
