package dev.zvlint.ir;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Finds the functions that a call through a local variable can run. */
public final class PointerTargets {
  /** More would crowd the paths. */
  private static final int MOST = 6;

  private final Function function;
  private final Set<String> targets = new TreeSet<>();
  private final BitSet seen = new BitSet();

  private PointerTargets(Function function) {
    this.function = function;
  }

  /** Empty unless the variable is given nothing but the names of functions, and NULL. */
  public static List<String> of(Function function, Instruction.Call call) {
    if (call.callee() instanceof Expr.FunctionRef) {
      return List.of();
    }
    PointerTargets search = new PointerTargets(function);
    return search.follow(call.callee()) && search.targets.size() <= MOST
        ? List.copyOf(search.targets)
        : List.of();
  }

  /** Returns whether all that an expression can be is known. */
  private boolean follow(Expr value) {
    if (value instanceof Expr.FunctionRef target) {
      targets.add(target.name());
      return true;
    }
    if (!(value instanceof Expr.Load load && load.place() instanceof Place.Variable variable)) {
      return value instanceof Expr.Int;
    }
    int slot = variable.local().slot();
    if (seen.get(slot)) {
      return true;
    }
    seen.set(slot);
    boolean known = slot >= function.parameterCount();
    for (Block block : function.blocks()) {
      for (Instruction instruction : block.instructions()) {
        known = known && isPlain(instruction, slot);
      }
    }
    return known;
  }

  /** Whether an instruction leaves a variable alone, or gives it something known. */
  private boolean isPlain(Instruction instruction, int slot) {
    if (instruction instanceof Instruction.Store store) {
      return is(store.target(), slot) ? follow(store.value()) : !isAddress(store.value(), slot);
    }
    if (instruction instanceof Instruction.Call call) {
      Local result = call.result();
      for (Expr argument : call.arguments()) {
        if (isAddress(argument, slot)) {
          return false;
        }
      }
      return result == null || result.slot() != slot;
    }
    return true;
  }

  private static boolean isAddress(Expr expr, int slot) {
    return expr instanceof Expr.Address address && is(address.place(), slot);
  }

  private static boolean is(Place place, int slot) {
    return place instanceof Place.Variable variable && variable.local().slot() == slot;
  }
}
