package dev.zvlint.engine;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Type;
import dev.zvlint.state.Marks;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;

/** The values that a call passes to a function of the project. */
final class Arguments {
  private Arguments() {}

  static int[] of(Machine m, Function callee) {
    int[] values = new int[m.operands.size()];
    for (int i = 0; i < values.length; i++) {
      Operand operand = m.operands.get(i);
      values[i] = Evaluator.value(m, operand);
      if (operand.source instanceof Expr.Load load && m.habits.isStruct(load.place())) {
        values[i] = Copies.byValue(m, values[i]);
      }
      Node node = m.node(values[i]);
      if (node.type() == Type.Basic.UNKNOWN
          && i < callee.parameterCount()
          && !node.has(Marks.NUMBER)) {
        m.state.setType(values[i], Memory.cellType(callee.locals().get(i).type().pointee()));
      }
      m.reports.excuseDuplicate(node.content() == NONE ? node : m.node(node.content()));
      if (node.has(Marks.RESULT) && node.content() != NONE) {
        // The callee may be the one meant to set it.
        m.state.unmark(node.content(), Marks.RESULT);
      }
    }
    return values;
  }
}
