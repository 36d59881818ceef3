package dev.zvlint.engine.explore;

import dev.zvlint.engine.api.ModelRunner;
import dev.zvlint.engine.checks.Occasion;
import dev.zvlint.engine.heap.Evaluator;
import dev.zvlint.engine.heap.Settlement;
import dev.zvlint.engine.machine.Operand;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Site;
import dev.zvlint.model.Entry;
import dev.zvlint.state.State;
import java.util.Optional;

/** Ends a function that the engine calls, by doing what the engine does with its answer. */
final class SlotAnswers {
  /** Starts the name of an entry whose arguments are a handler's result and then its own. */
  private static final String ANSWER = "zvlint_answer_";

  private SlotAnswers() {}

  /** The exit state itself is left for the function's summary. */
  static void finish(PathMachine m, State exit, Site site) {
    String slot = slotOf(m);
    slot = slot.substring(slot.indexOf('.') + 1);
    Optional<Entry> answer =
        slot.isEmpty() ? Optional.empty() : m.environment.model().entry(ANSWER + slot);
    if (answer.isEmpty()) {
      m.state = exit.copy();
      Settlement.finish(m, Occasion.CALLBACK_RETURN);
      return;
    }
    m.end();
    do {
      m.begin(exit.copy(), site);
      m.operands.add(Operand.of(exit.result()));
      for (int i = 0; i < exit.parameterCount(); i++) {
        m.operands.add(Operand.of(exit.parameter(i)));
      }
      m.state.setResult(Evaluator.value(m, ModelRunner.call(m, answer.get(), false)));
      if (m.running()) {
        Settlement.finish(m, Occasion.CALLBACK_RETURN);
      }
      m.end();
    } while (m.backtrack());
    m.outcome = PathMachine.Outcome.CONTINUES;
  }

  /** An iterator's table is mostly written without its slots' names, but only one takes a zval. */
  private static String slotOf(PathMachine m) {
    Function function = m.function;
    boolean givesKey =
        function.parameterCount() == 2
            && function.parameters().get(0).type().pointee().isStruct("zend_object_iterator")
            && function.parameters().get(1).type().pointee().isZval()
            && m.environment.facts().isCallback(function);
    return givesKey ? "get_current_key" : m.environment.facts().slotOf(function);
  }
}
