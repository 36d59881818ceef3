package dev.zvlint.engine.calls;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.conditions.Arithmetic;
import dev.zvlint.engine.facts.UnknownMacros;
import dev.zvlint.engine.heap.Evaluator;
import dev.zvlint.engine.machine.Operand;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Type;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Heuristic;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.marks.Sort;

/** What an unknown macro does beyond what any unknown call does. */
final class MacroCall {
  private MacroCall() {}

  static Operand run(PathMachine m, Instruction.Call call) {
    boolean question = UnknownMacros.isQuestion(call);
    for (Operand argument : m.operands) {
      if (argument.source instanceof Expr.Load load
          && load.place() instanceof Place.Variable
          && !(question && isOpenNumber(m.node(Evaluator.value(m, argument))))
          && Heuristic.UNKNOWN_MACRO_ASSIGNS.applies()) {
        Memory.forget(m.state, Evaluator.address(m, load.place()));
      }
    }
    return question ? answer(m, call) : Operand.unknown();
  }

  /**
   * What a macro is asked about is a number, though its type is from a header that was not read.
   */
  static void takeForNumbers(PathMachine m, Instruction.Call call) {
    if (!UnknownMacros.isMacroName(call.name()) || !UnknownMacros.isQuestion(call)) {
      return;
    }
    for (Operand argument : m.operands) {
      int value = Evaluator.value(m, argument);
      Node node = m.node(value);
      if (node.type() == Type.Basic.UNKNOWN
          && node.kinds() == Kinds.ALL
          && !node.books().isTracked()
          && node.parent() == NONE
          && node.content() == NONE
          && node.childCount() == 0) {
        m.state.mark(value, Sort.NUMBER);
      }
    }
  }

  /** A variable that still holds a constant may be there to be filled. */
  private static boolean isOpenNumber(Node value) {
    return value.has(Sort.NUMBER) && !value.range().isConstant();
  }

  /** A single number remembers the answer, so that it holds for its copies and across calls. */
  private static Operand answer(PathMachine m, Instruction.Call call) {
    StringBuilder question = new StringBuilder(call.name());
    int subject = NONE;
    for (Expr argument : call.arguments()) {
      int value = Evaluator.value(m, argument);
      Node node = m.node(value);
      if (node.range().isConstant()) {
        question.append(',').append(node.range().low());
      } else if (subject == NONE && node.has(Sort.NUMBER)) {
        subject = value;
        question.append(',');
      } else {
        return Operand.unknown();
      }
    }
    return subject == NONE
        ? Operand.unknown()
        : Operand.of(Arithmetic.answer(m, subject, question.toString()));
  }
}
