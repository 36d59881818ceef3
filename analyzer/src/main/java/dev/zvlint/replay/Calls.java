package dev.zvlint.replay;

import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Place;
import dev.zvlint.runtime.Allocation;
import dev.zvlint.runtime.MemoryBlock;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Sends each call to whoever can run it: replay itself, the runtime, the project or nobody. */
final class Calls {
  /** Macros that assign to their first argument. The runtime returns the new value. */
  private static final Set<String> ASSIGNING =
      Set.of(
          "ZVAL_DEREF",
          "ALLOC_HASHTABLE",
          "ALLOC_ZVAL",
          "MAKE_STD_ZVAL",
          "ALLOC_INIT_ZVAL",
          "SEPARATE_ARG_IF_REF");

  private Calls() {}

  static Object make(Machine m, Frame frame, Instruction.Call call) {
    String written = call.name();
    if (written.isEmpty()
        && Open.valueOf(Evaluator.value(m, frame, call.callee())) instanceof Evaluator.Routine to) {
      written = to.name();
    }
    String name = Api.spelling(m, written);
    m.need = name;
    if (ASSIGNING.contains(name)
        && call.use() == Instruction.Use.IGNORED
        && !call.arguments().isEmpty()
        && call.arguments().get(0) instanceof Expr.Load target) {
      List<Object> arguments =
          name.contains("ALLOC") || name.startsWith("MAKE")
              ? List.of()
              : arguments(m, frame, call, name);
      Object value = observed(m, frame, call, name, arguments);
      Evaluator.store(m, frame, target.place(), value);
      return value;
    }
    List<Object> arguments = arguments(m, frame, call, name);
    if (call.use() != Instruction.Use.ADDRESS) {
      return observed(m, frame, call, name, arguments);
    }
    if (Api.has(m, name) && arguments.size() == 1) {
      return new Accessor(arguments.get(0), name);
    }
    MemoryBlock result = m.statics.block(0);
    Cell.root(result).mark(new Cell.Unknown(name + "()", Input.Origin.LIBRARY, name));
    Foreign.call(m, call, name, arguments);
    return result;
  }

  private static List<Object> arguments(
      Machine m, Frame frame, Instruction.Call call, String name) {
    List<Object> values = new ArrayList<>();
    for (Expr argument : call.arguments()) {
      // The runtime has only the _P form of Z_TYPE, Z_TYPE_P and Z_TYPE_PP.
      boolean respelt = values.isEmpty() && name.endsWith("_P") && !name.equals(call.name());
      if (respelt && call.name().endsWith("_PP")) {
        values.add(Evaluator.load(m, frame, new Place.Deref(argument, Marshal.ZVAL_POINTER)));
      } else if ((respelt || name.equals("INIT_ZVAL")) && argument instanceof Expr.Load load) {
        values.add(Evaluator.address(m, frame, load.place()));
      } else {
        values.add(Evaluator.value(m, frame, argument));
      }
    }
    return values;
  }

  private static Object observed(
      Machine m, Frame frame, Instruction.Call call, String name, List<Object> arguments) {
    if (!m.evidence.watches(call.site())) {
      return dispatch(m, frame, call, name, arguments);
    }
    // Inputs must exist before the call if the evidence is to show what it did to them.
    List<Object> operands = new ArrayList<>();
    for (Object argument : arguments) {
      boolean value = argument instanceof Open open && open.isPointer() && Api.has(m, name);
      operands.add(value ? Marshal.concrete(m, argument) : argument);
    }
    m.evidence.operands = List.copyOf(operands);
    IdentityHashMap<Allocation, Integer> before = m.evidence.note(call.site(), operands);
    Object result = dispatch(m, frame, call, name, arguments);
    operands.add(result);
    m.evidence.noteAfter(call.site(), operands, before);
    return result;
  }

  private static Object dispatch(
      Machine m, Frame frame, Instruction.Call call, String name, List<Object> arguments) {
    Object result = Intrinsics.call(m, call, name, arguments);
    if (result != null) {
      return result;
    }
    if (Api.has(m, name)) {
      return Api.call(m, name, arguments);
    }
    Optional<Function> callee =
        call.name().isEmpty()
            ? Optional.ofNullable(m.addressed.get(name))
            : m.library.program.resolve(frame.function, name);
    if (callee.isPresent()) {
      return Interpreter.run(m, callee.get(), arguments, false);
    }
    return Foreign.call(m, call, name, arguments);
  }

  /** A call from the runtime, or from replay, through a function pointer. */
  static Object back(Machine m, Object pointer, List<Object> arguments) {
    if (!(Open.valueOf(pointer) instanceof Evaluator.Routine routine)) {
      Foreign.distrust(m, arguments, "a function that " + m.where.site.spelling() + " calls");
      return 0L;
    }
    String name = Api.spelling(m, routine.name());
    Function function = m.addressed.get(name);
    return function == null || Api.has(m, name)
        ? Api.call(m, name, arguments)
        : Interpreter.run(m, function, arguments, false);
  }
}
