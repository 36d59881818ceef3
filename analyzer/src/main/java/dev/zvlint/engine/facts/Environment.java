package dev.zvlint.engine.facts;

import dev.zvlint.engine.pointers.HeldFunctions.Target;
import dev.zvlint.engine.pointers.PointerFlows;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Program;
import dev.zvlint.model.Entry;
import dev.zvlint.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What holds for every function of a run. */
public record Environment(Program program, Model model, ProjectFacts facts) {
  private static final String SLOT = "zvlint_slot_";

  /** Whether zvals live on the heap and are themselves counted, as in PHP 5. */
  public boolean heapZvals() {
    return program.php().major() == 5;
  }

  public Optional<Entry> entry(Instruction.Call call) {
    String name = call.name();
    // The user's entries name a C++ function without its namespace.
    String bare = name.substring(name.lastIndexOf(':') + 1);
    return name.isEmpty()
        ? slotEntry(call.callee())
        : model.entry(model.isUserEntry(bare) ? bare : name);
  }

  /** A call through one of the engine's tables of handlers keeps the contract of its slot. */
  private Optional<Entry> slotEntry(Expr callee) {
    return callee instanceof Expr.Load load
            && load.place() instanceof Place.Field slot
            && program.struct(slot.struct()).isEmpty()
        ? model.entry(SLOT + slot.name())
        : Optional.empty();
  }

  /** The project function that a call runs, unless the model speaks for it. */
  public Optional<Function> callee(Function caller, Instruction.Call call) {
    return callee(caller, call.name());
  }

  /** What a call through a field, a table or a parameter can run; empty if that is not known. */
  public List<Target> targets(Function caller, Instruction.Call call) {
    Map<String, List<Target>> known = facts.pointerTargets(caller);
    return known.isEmpty()
        ? List.of()
        : known.getOrDefault(PointerFlows.calledThrough(caller, call, program), List.of());
  }

  private Optional<Function> callee(Function caller, String name) {
    if (name.isEmpty() || !model.yields(name)) {
      return Optional.empty();
    }
    return program.resolve(caller, name);
  }

  /**
   * The project functions that a function passes to a modelled call, which may read their bodies.
   */
  public List<Function> callbacks(Function caller) {
    List<Function> callbacks = new ArrayList<>();
    Optional<FunctionFacts> known = facts.of(caller);
    Map<String, String> installed = known.isPresent() ? known.get().installed : Map.of();
    for (Map.Entry<String, String> passed : installed.entrySet()) {
      String where = passed.getValue();
      if (where.startsWith(FunctionFacts.PASSED_TO)
          && model.entry(where.substring(FunctionFacts.PASSED_TO.length())).isPresent()) {
        program.resolve(caller, passed.getKey()).ifPresent(callbacks::add);
      }
    }
    return callbacks;
  }

  /** The project functions that a function calls, in no fixed order. Its body is not read. */
  public List<Function> callees(Function caller) {
    List<Function> callees = new ArrayList<>();
    for (String name : facts.called(caller)) {
      Optional<Function> callee = callee(caller, name);
      if (callee.isPresent()) {
        callees.add(callee.get());
      }
    }
    for (List<Target> targets : facts.pointerTargets(caller).values()) {
      for (Target target : targets) {
        if (target.body().isPresent() && model.yields(target.name())) {
          callees.add(target.body().get());
        }
      }
    }
    return callees;
  }
}
