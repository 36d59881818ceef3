package dev.zvlint.engine.calls;

import dev.zvlint.engine.api.ModelRunner;
import dev.zvlint.engine.heap.Evaluator;
import dev.zvlint.engine.machine.Operand;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.engine.summary.Summary;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.model.Entry;
import dev.zvlint.state.State;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A function that an API call runs before it returns. What it demands of its arguments is checked;
 * what it does to them is left to the API call's own entry.
 *
 * @param passed the entries that give its arguments, from those of the call
 */
record Callbacks(String name, List<Entry> passed) {

  static Optional<Callbacks> of(PathMachine m, Instruction.Call call) {
    List<Entry> passed = m.environment.model().passedBy(call.name());
    for (int i = 0; i < call.arguments().size() && !passed.isEmpty(); i++) {
      String name = call.arguments().get(i).functionName();
      if (!name.isEmpty()) {
        return Optional.of(new Callbacks(name, passed));
      }
    }
    return Optional.empty();
  }

  /** Nothing that this learns is kept. */
  void check(PathMachine m, Instruction.Call call, State state, CallDispatch.Summaries summaries) {
    Optional<Entry> entry = m.environment.model().entry(name);
    Optional<Function> body = m.environment.program().resolve(m.function, name);
    Optional<Summary> summary = body.isEmpty() ? Optional.empty() : summaries.of(body.get());
    if (entry.isEmpty() && (summary.isEmpty() || summary.get().requirements().isEmpty())) {
      return;
    }
    do {
      m.begin(state.copy(), call.site());
      passArguments(m, call);
      if (m.running() && entry.isPresent()) {
        ModelRunner.call(m, entry.get(), false);
      } else if (m.running() && body.isPresent() && summary.isPresent()) {
        CalleeRequirements.check(m, body.get(), summary.get());
      }
      m.end();
    } while (m.backtrack());
  }

  private void passArguments(PathMachine m, Instruction.Call call) {
    for (Expr argument : call.arguments()) {
      m.operands.add(Operand.written(argument));
    }
    List<Operand> arguments = new ArrayList<>();
    for (Entry each : passed) {
      Operand argument = ModelRunner.call(m, each, false);
      Evaluator.value(m, argument);
      arguments.add(argument);
    }
    m.operands.clear();
    m.operands.addAll(arguments);
  }
}
