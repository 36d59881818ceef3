package dev.zvlint.engine.conditions;

import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.ir.Type;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.Range;
import dev.zvlint.state.State;

/** Ties {@code n - 2} to what a test has shown of {@code n - 1}. */
final class Differences {
  private static final String PREFIX = Arithmetic.ANSWER_PREFIX + "-";
  private static final long SMALL = 16;

  private Differences() {}

  /** {@code result} is {@code number - amount}. */
  static void relate(PathMachine m, int number, long amount, int result) {
    Node whole = m.node(number);
    if (m.inLoop || amount <= 0 || amount > SMALL || whole.range().isConstant()) {
      return;
    }
    for (int i = 0; i < whole.childCount(); i++) {
      Node cell = m.node(whole.child(i));
      if (cell.name().startsWith(PREFIX) && cell.content() != State.NONE) {
        long most = m.node(cell.content()).range().high();
        if (most >= -SMALL && most <= SMALL) {
          long shift = Long.parseLong(cell.name().substring(PREFIX.length())) - amount;
          Narrowing.range(m, result, Range.between(Long.MIN_VALUE, most + shift));
        }
      }
    }
    int cell = Memory.child(m.state, number, PREFIX + amount, Type.Basic.NUMBER, 0);
    if (m.node(cell).content() == State.NONE) {
      m.state.setContent(cell, result);
      m.state.settle(cell);
    }
  }
}
