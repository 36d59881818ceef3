package dev.zvlint.engine.findings;

import dev.zvlint.event.Hazard;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Step;
import dev.zvlint.event.Step.Action;
import dev.zvlint.ir.Span;
import dev.zvlint.state.Heuristic;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Each lookup gives a value of its own, so code that looks one value up twice, to store it and to
 * count it, shows one reference too few and one too many. The two cancel out.
 */
final class CancellingHazards {
  /** In lines. */
  private static final int FURTHEST = 2;

  private CancellingHazards() {}

  /** The hazards must be in the order of their positions. */
  static List<Hazard> drop(List<Hazard> ordered) {
    BitSet dropped = new BitSet();
    for (int i = 0; i < ordered.size(); i++) {
      for (int j = i + 1;
          j < ordered.size() && !dropped.get(i) && areClose(ordered.get(i), ordered.get(j));
          j++) {
        if (!dropped.get(j)
            && (pays(ordered.get(i), ordered.get(j)) || pays(ordered.get(j), ordered.get(i)))) {
          dropped.set(i);
          dropped.set(j);
        }
      }
    }
    List<Hazard> kept = new ArrayList<>();
    for (int i = dropped.nextClearBit(0); i < ordered.size(); i = dropped.nextClearBit(i + 1)) {
      kept.add(ordered.get(i));
    }
    return kept;
  }

  private static boolean areClose(Hazard first, Hazard second) {
    Span from = first.site().span();
    Span to = second.site().span();
    return first.witness().function().name().equals(second.witness().function().name())
        && from.path().equals(to.path())
        && to.line() - from.line() <= FURTHEST;
  }

  private static boolean pays(Hazard surplus, Hazard debt) {
    return surplus.kind() == Kind.SURPLUS_REFERENCE
        && (debt.kind() == Kind.BORROWED_HANDED_OVER || debt.kind() == Kind.BORROWED_RETURNED)
        && !lookupOf(surplus).isEmpty()
        && lookupOf(surplus).equals(lookupOf(debt))
        && Heuristic.LOOKUPS_SIDE_BY_SIDE_FIND_ONE_VALUE.applies();
  }

  /** The call that gave the value, if that lies in the faulty statement itself; else empty. */
  private static String lookupOf(Hazard hazard) {
    Step first = hazard.steps().get(0);
    boolean inPlace =
        first.action() == Action.BORROWED
            && first.site().span().line() == hazard.site().span().line();
    return inPlace ? first.site().spelling() : "";
  }
}
