package dev.zvlint.engine;

import dev.zvlint.event.Step;
import dev.zvlint.event.Step.Action;
import dev.zvlint.state.Node;
import dev.zvlint.state.Path;
import java.util.ArrayList;
import java.util.List;

/** Collects the demands that a function makes of its inputs. */
final class Requirements {
  private static final int MOST_OF_A_CHECK = 12;
  private static final int MOST_ALIKE = 3;
  private static final int DEEPEST = 6;

  private final Tentative<Requirement> found = new Tentative<>();
  private final List<Path> handlingReferences = new ArrayList<>();

  void add(PathView view, Check check, int id, Path subject, List<Step> inside) {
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
    List<Guard> guards = Guard.all(view.state());
    for (Requirement earlier : found) {
      if (earlier.check() == check
          && Path.alike(earlier.subject(), subject)
          && Guard.implies(guards, earlier.guards())) {
        return;
      }
    }
    found.add(
        new Requirement(check, subject, guards, Traces.ending(view, id, Action.FAULT, inside)));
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
    found.conclude(feasible);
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
