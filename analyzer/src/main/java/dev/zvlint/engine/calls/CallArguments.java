package dev.zvlint.engine.calls;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.checks.PreconditionChecks;
import dev.zvlint.engine.heap.EmbeddedObjects;
import dev.zvlint.engine.heap.Evaluator;
import dev.zvlint.engine.heap.StructCopies;
import dev.zvlint.engine.machine.Operand;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.engine.summary.Precondition;
import dev.zvlint.event.Step;
import dev.zvlint.event.Step.Action;
import dev.zvlint.event.Step.Outside;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Type;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Heuristic;
import dev.zvlint.state.History;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.State;
import dev.zvlint.state.marks.Contents;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Sort;

/** The values that a call passes to a function of the project. */
final class CallArguments {
  private CallArguments() {}

  static int[] of(PathMachine m, Function callee) {
    int[] values = new int[m.operands.size()];
    for (int i = 0; i < values.length; i++) {
      Operand operand = m.operands.get(i);
      values[i] = Evaluator.value(m, operand);
      if (operand.source instanceof Expr.Load load && m.traits.isStruct(load.place())) {
        values[i] = StructCopies.byValue(m, values[i]);
      }
      EmbeddedObjects.recounted(m, values[i]);
      if (m.node(values[i]).has(Sort.TYPE_TAG)) {
        // The callee gets only the tag, so it cannot look through a reference.
        PreconditionChecks.run(m, Precondition.TYPE_TEST, m.node(values[i]).link());
      }
      Node node = m.node(values[i]);
      if (node.type() == Type.Basic.UNKNOWN
          && i < callee.parameterCount()
          && !node.has(Sort.NUMBER)) {
        m.state.setType(values[i], Memory.cellType(callee.locals().get(i).type().pointee()));
      }
      m.hazards.excuseDuplicate(node.content() == NONE ? node : m.node(node.content()));
      if (node.has(Location.RESULT) && node.content() != NONE) {
        // The callee may be the one meant to set it.
        m.state.unmark(node.content(), Location.RESULT);
      }
    }
    return values;
  }

  /** Ends tracking inside the project's structs that a recursive call is given. */
  static void forgetStructs(PathMachine m, int[] arguments) {
    for (int argument : arguments) {
      if (m.node(argument).type() instanceof Type.Struct struct
          && m.environment.program().struct(struct.name()).isPresent()
          && Heuristic.RECURSION_CHANGES_ITS_STRUCTS.applies()) {
        Memory.forget(m.state, argument);
      }
    }
  }

  /** Puts in an unset zval's trace that the callee returned without setting it. */
  static void noteUnfilled(PathMachine m, int[] arguments, State exit, String callee) {
    for (int i = 0; i < Math.min(arguments.length, exit.parameterCount()); i++) {
      Node given = m.node(arguments[i]);
      Node seen = exit.node(exit.parameter(i));
      if (given.has(Contents.UNSET)
          && given.type().isZval()
          && !seen.isOverwritten()
          && !seen.has(Contents.FORGOTTEN)) {
        int value = Memory.load(m.state, arguments[i]);
        if (m.node(value).kinds() == Kinds.UNSET) {
          Step returned =
              new Step(Action.RETURNED, exit.site(), seen.label(), "", 0, 1, Outside.UNKNOWN, 0);
          m.state.record(
              value, Action.CALLED, m.nameOf(value), callee, new History(returned, 0, null, null));
        }
      }
    }
  }
}
