package dev.zvlint.engine.api;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.heap.Evaluator;
import dev.zvlint.engine.machine.Operand;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.model.Primitive;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.Range;
import dev.zvlint.state.marks.Location;

/** The words that ask what is known, and neither narrow it nor add a case. */
final class Questions {
  private Questions() {}

  static int ask(PathMachine m, Primitive word, Operand[] a) {
    if (word == Primitive.ZVLINT_SAME) {
      return same(m, Evaluator.value(m, a[0]), Evaluator.value(m, a[1]));
    }
    boolean holds =
        switch (word) {
          case ZVLINT_FROM_SCRIPT -> ApiDemands.isFromScript(node(m, a[0]));
          case ZVLINT_MAY_BE -> ApiDemands.mayBe(node(m, a[0]), a[1].kinds);
          case ZVLINT_LOCAL -> node(m, a[0]).has(Location.STACK);
          case ZVLINT_UNSEEN ->
              Memory.findChild(m.state, Evaluator.value(m, a[0]), a[1].text()) == NONE;
          case ZVLINT_CALLS -> CallContext.calls(m, a[0].text());
          case ZVLINT_MAY_REMOVE -> CallContext.mayReturnOdd(m, a[0].source);
          default -> throw new IllegalArgumentException(word.word());
        };
    return Memory.constant(m.state, holds ? 1 : 0);
  }

  private static Node node(PathMachine m, Operand operand) {
    return m.node(Evaluator.value(m, operand));
  }

  /** 1 if two addresses are known to be equal, 0 if known to differ, else either. */
  private static int same(PathMachine m, int first, int second) {
    long own = Location.STACK | Location.RESULT;
    return first == second || m.node(first).has(own) || m.node(second).has(own)
        ? Memory.constant(m.state, first == second ? 1 : 0)
        : Memory.number(m.state, Range.between(0, 1));
  }
}
