package dev.zvlint.cli.report;

import dev.zvlint.event.Step;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Follows a path, and names who holds the value after each step. */
final class Holders {
  /**
   * One party in the diagram.
   *
   * @param share its references, as in "owns 1"
   */
  record Holder(String name, String share, Link link) {}

  enum Link {
    OWNS,
    BORROWS,
    OWES
  }

  private final Set<String> containers = new LinkedHashSet<>();
  private List<Holder> current = List.of();

  /** The holders after a step. One that carries no counts leaves them as they were. */
  List<Holder> after(Step step) {
    switch (step.action()) {
      case BRANCH_TRUE, BRANCH_FALSE, CALL_FAILED, CALLED -> {
        return current;
      }
      case KEPT, HANDED_OVER, STORED, BORROWED -> containers.add(step.holder());
      case RECEIVED -> containers.add("the caller");
      case HOLDER_RELEASED -> containers.remove(step.holder());
      default -> {}
    }
    containers.remove("");
    List<Holder> holders = new ArrayList<>();
    holders.add(
        step.owned() < 0
            ? new Holder("this code", "owes " + -step.owned(), Link.OWES)
            : new Holder(
                "this code", "owns " + step.owned(), step.owned() > 0 ? Link.OWNS : Link.BORROWS));
    if (step.kept() > 0) {
      String name = containers.isEmpty() ? "a container" : String.join(", ", containers);
      holders.add(new Holder(name, "holds " + step.kept(), Link.OWNS));
    }
    if (step.outside() == Step.Outside.SOME) {
      holders.add(new Holder("others", "hold n", Link.OWNS));
    } else if (step.outside() == Step.Outside.UNKNOWN) {
      holders.add(new Holder("others", "may hold n", Link.BORROWS));
    }
    current = holders;
    return holders;
  }
}
