package dev.zvlint.engine.summary;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.event.Hazard;
import dev.zvlint.event.Step;
import dev.zvlint.state.Node;
import dev.zvlint.state.State;
import dev.zvlint.state.marks.Holding;
import dev.zvlint.state.marks.Location;
import java.util.List;

/**
 * A function that keeps an argument without taking a reference, counts it unguarded or writes to
 * it, relies on its callers. An edit to it shows only in them, so they are checked whenever it is.
 */
public final class CallerReliance {
  private CallerReliance() {}

  public static boolean of(Summary summary) {
    for (Requirement requirement : summary.requirements()) {
      if (requirement.check() == Precondition.COUNT
          || requirement.check() == Precondition.WRITE
          || requirement.check() == Precondition.CONVERT) {
        return true;
      }
    }
    for (State exit : summary.returns()) {
      for (int id = 0; id < exit.size(); id++) {
        if (exit.exists(id) && keepsUnpaid(exit, exit.node(id))) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean keepsUnpaid(State exit, Node node) {
    if (isArgument(node) && node.books().owned() < 0 && !node.books().isDead()) {
      return true;
    }
    return node.isOverwritten()
        && (node.has(Holding.OWNING) || node.type().isZval())
        && isArgument(exit.node(node.content()))
        && exit.node(node.content()).books().owned() <= 0;
  }

  private static boolean isArgument(Node node) {
    return node.has(Location.INPUT)
        && !node.has(Location.FIELD)
        && node.parent() == NONE
        && node.isCounted();
  }

  /** The file that holds the operation which a caller's hazard relies on; empty for other kinds. */
  public static String faultyFile(Hazard hazard) {
    List<Step> steps = hazard.steps();
    return switch (hazard.kind()) {
      case BORROWED_HANDED_OVER,
          BORROWED_RETURNED,
          BORROWED_STORED,
          HANDED_OVER_TWICE,
          RELEASED_AFTER_HANDOVER,
          UNGUARDED_COUNT,
          SHARED_WRITTEN,
          SHARED_CONVERTED ->
          lastInCallee(steps);
      default -> "";
    };
  }

  private static String lastInCallee(List<Step> steps) {
    for (int i = steps.size() - 1; i >= 0; i--) {
      Step step = steps.get(i);
      boolean relied =
          step.action() == Step.Action.STORED
              || step.action() == Step.Action.HANDED_OVER
              || step.action() == Step.Action.FAULT;
      if (relied) {
        return step.depth() > 0 ? step.site().span().path() : "";
      }
    }
    return "";
  }
}
