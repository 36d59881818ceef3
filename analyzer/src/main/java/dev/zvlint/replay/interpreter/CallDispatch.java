package dev.zvlint.replay.interpreter;

import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Place;
import dev.zvlint.replay.api.Intrinsics;
import dev.zvlint.replay.api.RuntimeApi;
import dev.zvlint.replay.api.ScriptFunction;
import dev.zvlint.replay.api.UnknownCalls;
import dev.zvlint.replay.goal.Callee;
import dev.zvlint.replay.goal.RunAbandoned;
import dev.zvlint.replay.memory.CMemory;
import dev.zvlint.replay.memory.TypedPointers;
import dev.zvlint.replay.memory.VariadicLists;
import dev.zvlint.replay.memory.ZendMember;
import dev.zvlint.replay.run.Cell;
import dev.zvlint.replay.run.Dispatcher;
import dev.zvlint.replay.run.Frame;
import dev.zvlint.replay.run.Input;
import dev.zvlint.replay.run.OpenValue;
import dev.zvlint.replay.run.Routine;
import dev.zvlint.replay.run.RunState;
import dev.zvlint.runtime.Allocation;
import dev.zvlint.runtime.MemoryBlock;
import dev.zvlint.runtime.ZendClass;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Sends each call to whoever can run it: replay itself, the runtime, the project or nobody. */
public final class CallDispatch implements Dispatcher {
  private static final Set<String> VARIADIC = Set.of("va_start", "va_copy", "va_arg", "va_end");

  private static final Set<String> ASSIGNING =
      Set.of(
          "ZVAL_DEREF",
          "ALLOC_HASHTABLE",
          "ALLOC_ZVAL",
          "MAKE_STD_ZVAL",
          "ALLOC_INIT_ZVAL",
          "SEPARATE_ARG_IF_REF");

  static Object make(RunState m, Frame frame, Instruction.Call call) {
    Callee callee = m.goal.callees.get(call);
    if (callee == null) {
      callee = identify(m, frame, call);
    }
    String name = callee.name();
    if (callee.kind() == Callee.Kind.VARIADIC) {
      return variadic(m, frame, call, name);
    }
    m.need = name;
    if (callee.kind() == Callee.Kind.ASSIGNING
        && call.use() == Instruction.Use.IGNORED
        && !call.arguments().isEmpty()
        && call.arguments().get(0) instanceof Expr.Load target) {
      List<Object> arguments =
          name.contains("ALLOC") || name.startsWith("MAKE")
              ? List.of()
              : arguments(m, frame, call, callee);
      Object value = observed(m, call, callee, arguments);
      Evaluator.store(m, frame, target.place(), value);
      return value;
    }
    List<Object> arguments = arguments(m, frame, call, callee);
    if (call.use() != Instruction.Use.ADDRESS) {
      return observed(m, call, callee, arguments);
    }
    if (callee.inRuntime() && arguments.size() == 1) {
      return new ZendMember(arguments.get(0), name);
    }
    MemoryBlock result = m.statics.block(0);
    Cell.root(result).mark(new Cell.Unknown(name + "()", Input.Origin.LIBRARY, name));
    UnknownCalls.call(m, call, name, arguments);
    return result;
  }

  /** A call by name goes to the same place in every run. */
  private static Callee identify(RunState m, Frame frame, Instruction.Call call) {
    String written = call.name();
    if (written.isEmpty()
        && OpenValue.valueOf(Evaluator.value(m, frame, call.callee())) instanceof Routine to) {
      written = to.name();
    }
    String name = RuntimeApi.spelling(m, written);
    Callee.Kind kind = Callee.Kind.PLAIN;
    if (VARIADIC.contains(name)) {
      kind = Callee.Kind.VARIADIC;
    } else if (ASSIGNING.contains(name)) {
      kind = Callee.Kind.ASSIGNING;
    } else if (name.equals("INIT_ZVAL") || (name.endsWith("_P") && !name.equals(call.name()))) {
      kind = Callee.Kind.RESPELT;
    }
    boolean inRuntime = RuntimeApi.has(m, name);
    if (call.name().isEmpty()) {
      return new Callee(name, kind, inRuntime, m.addressed.get(name));
    }
    Function body = inRuntime ? null : m.shared.program.resolve(frame.function, name).orElse(null);
    Callee callee = new Callee(name, kind, inRuntime, body);
    m.goal.callees.put(call, callee);
    return callee;
  }

  private static Object variadic(RunState m, Frame frame, Instruction.Call call, String name) {
    if (name.equals("va_start")) {
      VariadicLists.start(list(m, frame, call, 0), frame.surplus);
    } else if (name.equals("va_copy")) {
      VariadicLists.start(list(m, frame, call, 0), VariadicLists.rest(list(m, frame, call, 1)));
    } else if (name.equals("va_arg")) {
      return VariadicLists.next(list(m, frame, call, 0));
    }
    return 0L;
  }

  private static Cell list(RunState m, Frame frame, Instruction.Call call, int position) {
    if (position < call.arguments().size()
        && call.arguments().get(position) instanceof Expr.Load list) {
      return CMemory.cell(m, Evaluator.address(m, frame, list.place()));
    }
    throw RunAbandoned.unsupported("this use of " + call.name());
  }

  private static List<Object> arguments(
      RunState m, Frame frame, Instruction.Call call, Callee callee) {
    List<Object> values = new ArrayList<>(call.arguments().size());
    for (Expr argument : call.arguments()) {
      boolean respelt = values.isEmpty() && callee.kind() == Callee.Kind.RESPELT;
      if (respelt && call.name().endsWith("_PP")) {
        values.add(Evaluator.load(m, frame, new Place.Deref(argument, TypedPointers.ZVAL_POINTER)));
      } else if (respelt && argument instanceof Expr.Load load) {
        values.add(Evaluator.address(m, frame, load.place()));
      } else {
        values.add(Evaluator.value(m, frame, argument));
      }
    }
    return values;
  }

  private static Object observed(
      RunState m, Instruction.Call call, Callee callee, List<Object> arguments) {
    if (!m.evidence.watches(call.site())) {
      return dispatch(m, call, callee, arguments);
    }
    // Inputs must exist before the call if the evidence is to show what it did to them.
    List<Object> operands = new ArrayList<>();
    for (Object argument : arguments) {
      boolean value = argument instanceof OpenValue open && open.isPointer() && callee.inRuntime();
      operands.add(value ? TypedPointers.concrete(m, argument) : argument);
    }
    m.evidence.operands = List.copyOf(operands);
    IdentityHashMap<Allocation, Integer> before = m.evidence.note(call.site(), operands);
    Object result = dispatch(m, call, callee, arguments);
    operands.add(result);
    m.evidence.noteAfter(call.site(), operands, before);
    return result;
  }

  private static Object dispatch(
      RunState m, Instruction.Call call, Callee callee, List<Object> arguments) {
    String name = callee.name();
    Object result = Intrinsics.call(m, call, name, arguments);
    if (result != null) {
      return result;
    }
    if (callee.inRuntime()) {
      return RuntimeApi.call(m, name, arguments);
    }
    Function body = callee.body();
    return body == null
        ? UnknownCalls.call(m, call, name, arguments)
        : Interpreter.run(m, body, arguments);
  }

  @Override
  public Object callRuntime(RunState m, String name, List<Object> arguments) {
    return RuntimeApi.call(m, name, arguments);
  }

  @Override
  public void equip(RunState m, ZendClass type) {
    ScriptFunction.equip(m, type);
  }

  @Override
  public void interfere(RunState m) {
    ObjectLife.interfere(m);
  }

  @Override
  public Object callPointer(RunState m, Object pointer, List<Object> arguments) {
    if (!(OpenValue.valueOf(pointer) instanceof Routine routine)) {
      return UnknownCalls.callPointer(m, arguments);
    }
    String name = RuntimeApi.spelling(m, routine.name());
    Function function = m.addressed.get(name);
    return function == null || RuntimeApi.has(m, name)
        ? RuntimeApi.call(m, name, arguments)
        : Interpreter.run(m, function, arguments);
  }
}
