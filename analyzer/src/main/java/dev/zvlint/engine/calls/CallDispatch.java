package dev.zvlint.engine.calls;

import dev.zvlint.engine.api.Formats;
import dev.zvlint.engine.api.ModelRunner;
import dev.zvlint.engine.checks.Reentry;
import dev.zvlint.engine.conditions.Narrowing;
import dev.zvlint.engine.facts.UnknownMacros;
import dev.zvlint.engine.heap.Evaluator;
import dev.zvlint.engine.machine.Operand;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.engine.pointers.HeldFunctions;
import dev.zvlint.engine.summary.Summary;
import dev.zvlint.engine.summary.Transfers;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.PointerTargets;
import dev.zvlint.ir.Type;
import dev.zvlint.model.Entry;
import dev.zvlint.state.Range;
import dev.zvlint.state.State;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Runs a function's calls by the model, by a summary, or as unknown. */
public final class CallDispatch {
  /** Starts the name of the entry that says which script code a call can run. */
  private static final String RUNS = "zvlint_runs_";

  /** The summaries that are ready. An entry point, or a function over budget, has none. */
  @FunctionalInterface
  public interface Summaries {
    Optional<Summary> of(Function function);
  }

  private sealed interface Target {}

  private record Modelled(Entry entry, Optional<Entry> reentry, Optional<Callbacks> callback)
      implements Target {}

  private record Summarised(Function function, Summary summary) implements Target {}

  /**
   * A call through a pointer, with the call that it is for each function that this can hold.
   *
   * @param any each may be tried where the path does not say which it is
   */
  private record Pointed(List<Instruction.Call> calls, boolean any) implements Target {}

  private record Unknown(boolean library) implements Target {}

  private final PathMachine m;
  private final Summaries summaries;
  private final Probes probes;
  private final IdentityHashMap<Instruction.Call, Target> targets = new IdentityHashMap<>();
  private final IdentityHashMap<Instruction.Call, Boolean> endedTracking = new IdentityHashMap<>();

  public CallDispatch(PathMachine m, Summaries summaries, Probes probes) {
    this.probes = probes;
    this.m = m;
    this.summaries = summaries;
  }

  private Target target(Instruction.Call call) {
    Target target = targets.get(call);
    if (target == null) {
      target = find(call);
      targets.put(call, target);
    }
    return target;
  }

  private Target find(Instruction.Call call) {
    List<Instruction.Call> direct = new ArrayList<>();
    for (String name : PointerTargets.of(m.function, call)) {
      direct.add(callOf(name, call));
    }
    if (!direct.isEmpty()) {
      return new Pointed(direct, true);
    }
    for (HeldFunctions.Target held : m.environment.targets(m.function, call)) {
      // The name may mean nothing, or another function, in this file.
      Instruction.Call named = callOf(held.name(), call);
      boolean read = m.environment.model().yields(held.name());
      targets.put(named, find(named, read ? held.body() : Optional.empty()));
      direct.add(named);
    }
    return direct.isEmpty()
        ? find(call, m.environment.callee(m.function, call))
        : new Pointed(direct, agree(direct));
  }

  private static Instruction.Call callOf(String function, Instruction.Call like) {
    Expr callee = new Expr.FunctionRef(function);
    return new Instruction.Call(like.result(), like.use(), callee, like.arguments(), like.site());
  }

  /** What makes a struct hold one function and not another is mostly out of the path's sight. */
  private boolean agree(List<Instruction.Call> calls) {
    Set<Set<String>> effects = new HashSet<>();
    for (Instruction.Call call : calls) {
      if (!(target(call) instanceof Summarised callee)) {
        return calls.size() == 1 && target(call) instanceof Modelled;
      }
      effects.add(Transfers.of(callee.summary()));
    }
    return effects.size() == 1;
  }

  /** The calls that one through a pointer may be on this path; none if that is left unknown. */
  private List<Instruction.Call> candidates(Instruction.Call call, Pointed pointed) {
    if (pointed.any()) {
      return pointed.calls();
    }
    Range held = m.node(Evaluator.value(m, call.callee())).range();
    List<Instruction.Call> named = new ArrayList<>();
    for (Instruction.Call direct : pointed.calls()) {
      if (held.equals(Evaluator.addressOf(direct.name()))) {
        named.add(direct);
      }
    }
    return named;
  }

  private Target find(Instruction.Call call, Optional<Function> callee) {
    Optional<Entry> entry = m.environment.entry(call);
    if (entry.isPresent() && callee.isEmpty()) {
      return new Modelled(
          entry.get(), m.environment.model().entry(RUNS + call.name()), Callbacks.of(m, call));
    }
    if (callee.isEmpty()) {
      return new Unknown(!call.name().isEmpty());
    }
    Optional<Summary> summary = summaries.of(callee.get());
    return summary.isPresent() ? new Summarised(callee.get(), summary.get()) : new Unknown(false);
  }

  /** Whether an instruction may have several outcomes. */
  public boolean forks(Instruction instruction, boolean guarded) {
    if (!(instruction instanceof Instruction.Call call)) {
      return false;
    }
    Target target = target(call);
    return target instanceof Modelled modelled
        ? modelled.entry().forks() || modelled.callback().isPresent()
        : guarded || !(target instanceof Unknown);
  }

  /** Checks what a callee leaves to its callers. */
  public void checkRequirements(Instruction.Call call, State state) {
    Target target = target(call);
    if (target instanceof Modelled modelled && modelled.callback().isPresent()) {
      modelled.callback().get().check(m, call, state, summaries);
    } else if (target instanceof Pointed pointed) {
      for (Instruction.Call direct : pointed.calls()) {
        m.begin(state.copy(), call.site());
        m.require(candidates(call, pointed).contains(direct));
        assumeCallee(call, direct);
        m.end();
        if (m.running()) {
          checkRequirements(direct, m.state);
        }
      }
    }
    if (!(target instanceof Summarised callee)) {
      return;
    }
    if (m.review.isPresent() && !callee.summary().latents().isEmpty()) {
      m.begin(state.copy(), call.site());
      pass(call);
      CalleeRequirements.review(m, m.review.get(), callee.function(), callee.summary().latents());
    }
    if (!callee.summary().requirements().isEmpty()) {
      m.begin(state.copy(), call.site());
      pass(call);
      CalleeRequirements.check(m, callee.function(), callee.summary());
      m.end();
    }
  }

  private void pass(Instruction.Call call) {
    m.resultIgnored = call.use() == Instruction.Use.IGNORED;
    BitSet printed = Formats.addresses(call.arguments());
    for (int i = 0; i < call.arguments().size(); i++) {
      Expr argument = call.arguments().get(i);
      // Printing an address neither reads what it points to nor keeps it.
      m.operands.add(
          printed.get(i) && argument instanceof Expr.Load
              ? Operand.unknown()
              : Operand.written(argument));
    }
  }

  private void assumeCallee(Instruction.Call call, Instruction.Call direct) {
    Narrowing.range(m, Evaluator.value(m, call.callee()), Evaluator.addressOf(direct.name()));
  }

  public void run(Instruction.Call call) {
    List<Instruction.Call> possible =
        target(call) instanceof Pointed pointed ? candidates(call, pointed) : List.of();
    if (!possible.isEmpty()) {
      Instruction.Call direct = possible.get(m.choose(possible.size()));
      assumeCallee(call, direct);
      if (m.running()) {
        run(direct);
      }
      return;
    }
    pass(call);
    probes.see(m, call);
    Target target = target(call);
    Operand result = Operand.unknown();
    if (target instanceof Modelled modelled) {
      if (modelled.reentry().isPresent()) {
        ModelRunner.note(m, modelled.reentry().get());
      }
      result = ModelRunner.call(m, modelled.entry(), call.use() == Instruction.Use.ADDRESS);
    } else if (target instanceof Summarised callee) {
      result = Operand.of(SummaryCall.apply(m, callee.function(), callee.summary()));
    } else {
      result = runUnknown(call, target instanceof Unknown unknown && unknown.library());
    }
    if (!(target instanceof Summarised) && m.running()) {
      CallPremises.noteSources(m, call, target instanceof Modelled, result);
    }
    Reentry.finishCall(m);
    Local temporary = call.result();
    if (temporary != null && m.running()) {
      int value = Evaluator.value(m, result);
      int cell = m.state.declare(temporary.slot(), temporary.name(), temporary.type(), 0);
      if (!(temporary.type() instanceof Type.Struct)
          || (temporary.type().isZval() && target instanceof Summarised)) {
        m.state.setContent(cell, value);
      }
    }
  }

  private Operand runUnknown(Instruction.Call call, boolean library) {
    if (call.name().isEmpty()) {
      Evaluator.value(m, call.callee());
    }
    if (library) {
      MacroCall.takeForNumbers(m, call);
    }
    if (UnknownCall.run(m, library) && library) {
      endedTracking.put(call, true);
    }
    return library && UnknownMacros.isMacroName(call.name()) && m.running()
        ? MacroCall.run(m, call)
        : Operand.unknown();
  }

  /** The name of each call that ended tracking of a value, once for each place. */
  public List<String> unmodelled() {
    List<String> names = new ArrayList<>();
    for (Instruction.Call call : endedTracking.keySet()) {
      names.add(call.name());
    }
    Collections.sort(names);
    return names;
  }
}
