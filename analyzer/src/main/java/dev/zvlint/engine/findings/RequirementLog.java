package dev.zvlint.engine.findings;

import dev.zvlint.engine.summary.InputCondition;
import dev.zvlint.engine.summary.Precondition;
import dev.zvlint.engine.summary.Requirement;
import dev.zvlint.event.Step;
import dev.zvlint.event.Step.Action;
import dev.zvlint.state.Node;
import dev.zvlint.state.Path;
import java.util.ArrayList;
import java.util.List;

/** Collects the demands that a function makes of its inputs. */
public final class RequirementLog {
  private static final int MOST_OF_A_CHECK = 12;
  private static final int MOST_ALIKE = 3;
  private static final int DEEPEST = 6;

  private final TentativeList<Requirement> found = new TentativeList<>();
  private final List<Path> handlingReferences = new ArrayList<>();

  public void add(PathView view, Precondition check, int id, Path subject, List<Step> inside) {
    add(view, check, id, subject, List.of(), inside);
  }

  /** A demand that the current instruction makes only because of an earlier step. */
  public void addAfter(PathView view, Precondition check, int id, Path subject, Step earlier) {
    add(view, check, id, subject, List.of(earlier), List.of());
  }

  private void add(
      PathView view,
      Precondition check,
      int id,
      Path subject,
      List<Step> before,
      List<Step> inside) {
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
    List<InputCondition> guards = InputCondition.all(view.state());
    for (Requirement earlier : found) {
      if (earlier.check() == check
          && Path.alike(earlier.subject(), subject)
          && InputCondition.implies(guards, earlier.guards())) {
        return;
      }
    }
    List<Step> steps = new ArrayList<>(before);
    steps.addAll(TraceBuilder.ending(view, id, Action.FAULT, inside));
    found.add(new Requirement(check, subject, guards, steps, view.state().premises()));
  }

  /** The function allows for an input being a reference, so its type tests are no oversight. */
  public void excuseReference(Node value) {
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

  public void conclude(boolean feasible) {
    found.conclude(feasible);
  }

  public List<Requirement> all() {
    List<Requirement> all = new ArrayList<>();
    for (Requirement requirement : found) {
      if (requirement.check() != Precondition.TYPE_TEST
          || !handlesReference(requirement.subject())) {
        all.add(requirement);
      }
    }
    return all;
  }
}
