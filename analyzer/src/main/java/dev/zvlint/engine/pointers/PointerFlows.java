package dev.zvlint.engine.pointers;

import dev.zvlint.ir.Block;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Program;
import dev.zvlint.ir.Type;
import java.util.Set;

/**
 * Reads where one function puts function pointers, and which it calls. A holder is named {@code
 * struct.field}, {@code .global} or {@code function#parameter}; an array is one holder. Each flow
 * is a text, so that the cache can keep it with the function's other facts.
 */
public final class PointerFlows {
  /** Between a holder and the function that it is given; nothing follows if that is not known. */
  static final char GETS = '=';

  /** Between a holder and the one that it is copied from. */
  static final char COPIES = '\n';

  static final char PARAMETER = '#';

  private PointerFlows() {}

  /** Adds what an instruction puts in holders to one set, and the holder it calls to the other. */
  public static void note(
      Function function,
      Instruction instruction,
      Program program,
      Set<String> flows,
      Set<String> called) {
    if (instruction instanceof Instruction.Store store) {
      if (isPointer(store.target().type()) && !(store.target() instanceof Place.Variable)) {
        flow(function, holder(store.target(), program), store.value(), program, flows);
      }
      exposed(store.value(), program, flows);
    } else if (instruction instanceof Instruction.Call call) {
      String through = calledThrough(function, call, program);
      if (!through.isEmpty()) {
        called.add(through);
      }
      for (int i = 0; i < call.arguments().size(); i++) {
        Expr argument = call.arguments().get(i);
        if (!call.name().isEmpty() && mayBeFunction(argument)) {
          flow(function, call.name() + PARAMETER + i, argument, program, flows);
        }
        exposed(argument, program, flows);
      }
    }
  }

  /** The holder of the pointer that a call goes through; empty if there is none. */
  public static String calledThrough(Function function, Instruction.Call call, Program program) {
    return call.name().isEmpty() ? source(function, call.callee(), program) : "";
  }

  private static boolean mayBeFunction(Expr argument) {
    return argument instanceof Expr.FunctionRef
        || (argument instanceof Expr.Load load && isPointer(load.place().type()))
        || (!argument.functionName().isEmpty()
            && !Character.isUpperCase(argument.functionName().charAt(0)));
  }

  private static void flow(
      Function function, String holder, Expr value, Program program, Set<String> flows) {
    if (!holder.isEmpty() && !(value instanceof Expr.Int)) {
      String from = source(function, value, program);
      flows.add(from.isEmpty() ? holder + GETS + value.functionName() : holder + COPIES + from);
    }
  }

  /** Whoever has a pointer's address can put anything there. */
  private static void exposed(Expr value, Program program, Set<String> flows) {
    if (value instanceof Expr.Address address && isPointer(address.place().type())) {
      flows.add(holder(address.place(), program) + GETS);
    }
  }

  /** The holder that a value is read from, perhaps through a variable that is set once. */
  private static String source(Function function, Expr value, Program program) {
    if (!(value instanceof Expr.Load load) || !isPointer(load.place().type())) {
      return "";
    }
    if (!(load.place() instanceof Place.Variable variable)) {
      return holder(load.place(), program);
    }
    int slot = variable.local().slot();
    String from = slot < function.parameterCount() ? function.name() + PARAMETER + slot : "";
    int settings = from.isEmpty() ? 0 : 1;
    for (Block block : function.blocks()) {
      for (Instruction instruction : block.instructions()) {
        if (instruction instanceof Instruction.Store store
            && is(store.target(), slot)
            && !(store.value() instanceof Expr.Int)) {
          settings++;
          from = store.value() instanceof Expr.Load read ? holder(read.place(), program) : "";
        } else if (instruction instanceof Instruction.Call call && exposes(call, slot)) {
          return "";
        }
      }
    }
    return settings == 1 ? from : "";
  }

  private static boolean exposes(Instruction.Call call, int slot) {
    for (Expr argument : call.arguments()) {
      if (argument instanceof Expr.Address address && is(address.place(), slot)) {
        return true;
      }
    }
    return false;
  }

  private static boolean is(Place place, int slot) {
    return place instanceof Place.Variable variable && variable.local().slot() == slot;
  }

  private static String holder(Place place, Program program) {
    if (place instanceof Place.Index element && element.pointer() instanceof Expr.Address array) {
      return holder(array.place(), program);
    } else if (place instanceof Place.Global global) {
      // An initialiser knows a static local by its own name.
      return "." + global.name().substring(global.name().lastIndexOf(':') + 1);
    }
    return place instanceof Place.Field field && program.struct(field.struct()).isPresent()
        ? field.struct() + "." + field.name()
        : "";
  }

  private static boolean isPointer(Type type) {
    return type instanceof Type.Pointer pointer && pointer.target() == Type.Basic.FUNCTION;
  }
}
