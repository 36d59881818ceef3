package dev.zvlint.engine;

import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Program;
import dev.zvlint.model.Entry;
import dev.zvlint.model.Model;
import java.util.Optional;

/** What holds for every function of a run. */
record Environment(Program program, Model model, ProjectFacts facts) {
  /** Whether zvals live on the heap and are themselves counted, as in PHP 5. */
  boolean heapZvals() {
    return program.php().major() == 5;
  }

  Optional<Entry> entry(Instruction.Call call) {
    return call.name().isEmpty() ? Optional.empty() : model.entry(call.name());
  }

  /** The project function that a call runs, unless the model speaks for it. */
  Optional<Function> callee(Function caller, Instruction.Call call) {
    if (call.name().isEmpty() || model.entry(call.name()).isPresent()) {
      return Optional.empty();
    }
    return program.resolve(caller, call.name());
  }
}
