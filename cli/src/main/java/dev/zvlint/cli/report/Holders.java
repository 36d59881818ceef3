package dev.zvlint.cli.report;

import dev.zvlint.event.Step;
import dev.zvlint.rules.Names;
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

  private static final int MOST_NAMED = 2;

  private final Set<String> containers = new LinkedHashSet<>();
  private List<Holder> current = List.of();

  /** The holders after a step. One that carries no counts leaves them as they were. */
  List<Holder> after(Step step) {
    switch (step.action()) {
      case BRANCH_TRUE, BRANCH_FALSE, CALL_FAILED, CALLED -> {
        return current;
      }
      case KEPT, HANDED_OVER, BORROWED -> containers.add(Names.plain(step.holder()));
      case RECEIVED -> containers.add("the caller");
      case HOLDER_RELEASED -> containers.remove(Names.plain(step.holder()));
      default -> {}
    }
    containers.remove("");
    List<Holder> holders = new ArrayList<>();
    holders.add(
        step.owned() < 0
            ? new Holder("this code", "owes " + -step.owned(), Link.OWES)
            : new Holder(
                "this code", "owns " + step.owned(), step.owned() > 0 ? Link.OWNS : Link.BORROWS));
    if (step.kept() == containers.size() && step.kept() <= MOST_NAMED) {
      containers.forEach(name -> holders.add(new Holder(name, "holds 1", Link.OWNS)));
    } else if (step.kept() > 0) {
      // Which of them holds what is not known, so none is named.
      boolean one = step.kept() == 1;
      holders.add(
          new Holder(
              one ? "a container" : "containers",
              (one ? "holds " : "hold ") + step.kept(),
              Link.OWNS));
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
