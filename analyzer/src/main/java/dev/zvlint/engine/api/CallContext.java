package dev.zvlint.engine.api;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.facts.ZendNames;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.ir.Block;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Terminator;
import dev.zvlint.model.Entry;
import dev.zvlint.state.Heuristic;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.Path;
import java.util.List;
import java.util.Optional;
import org.checkerframework.checker.nullness.qual.Nullable;

/** What the function around a modelled call says about that call. */
final class CallContext {
  private CallContext() {}

  /** Whether the next thing that the code does is to test for an exception. */
  static boolean isExceptionTestedNext(PathMachine m) {
    for (Block block : m.traits.testsException() ? m.function.blocks() : List.<Block>of()) {
      if (block.terminator() instanceof Terminator.Branch branch
          && branch.left() instanceof Expr.Load load
          && load.place() instanceof Place.Field field
          && field.name().equals(ZendNames.EXCEPTION)
          && endsWithCallAt(block, m.state.site())) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether the function looks a literal key up. Each literal is a new value, so none is marked.
   */
  static boolean isLookedUp(PathMachine m, String key) {
    for (Block block : key.isEmpty() ? List.<Block>of() : m.function.blocks()) {
      for (Instruction instruction : block.instructions()) {
        if (instruction instanceof Instruction.Call call
            && call.arguments().size() > 1
            && call.arguments().get(1) instanceof Expr.Text text
            && text.value().equals(key)
            && m.environment.entry(call).filter(Entry::looksUp).isPresent()) {
          return Heuristic.LOOKED_UP_LITERAL_CAN_BE_ADDED.applies();
        }
      }
    }
    return false;
  }

  /** Whether the function calls anything whose name starts with one of some words. */
  static boolean calls(PathMachine m, String prefixes) {
    for (String prefix : prefixes.split(" ", -1)) {
      for (Block block : m.function.blocks()) {
        for (Instruction instruction : block.instructions()) {
          if (instruction instanceof Instruction.Call call && call.name().startsWith(prefix)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** Whether a callback of the project returns an odd constant, itself or through a variable. */
  static boolean mayReturnOdd(PathMachine m, Expr callback) {
    Optional<Function> function =
        callback instanceof Expr.FunctionRef named
            ? m.environment.program().resolve(m.function, named.name())
            : Optional.empty();
    List<Block> blocks = function.isPresent() ? function.get().blocks() : List.of();
    for (Block block : blocks) {
      if (block.terminator() instanceof Terminator.Return exit
          && (isOdd(exit.value())
              || (exit.value() instanceof Expr.Load load
                  && load.place() instanceof Place.Variable result
                  && isGivenOdd(result.local(), blocks)))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isGivenOdd(Local local, List<Block> blocks) {
    for (Block block : blocks) {
      for (Instruction instruction : block.instructions()) {
        if (instruction instanceof Instruction.Store store
            && store.target() instanceof Place.Variable target
            && target.local().slot() == local.slot()
            && isOdd(store.value())) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean isOdd(@Nullable Expr value) {
    return value instanceof Expr.Int number && number.value() % 2 != 0;
  }

  private static boolean endsWithCallAt(Block block, Site site) {
    for (int i = block.instructions().size() - 1; i >= 0; i--) {
      if (block.instructions().get(i) instanceof Instruction.Call call) {
        return call.site().equals(site);
      }
    }
    return false;
  }

  /** Where a result goes: an unknown place, if the function may also know it as a parameter. */
  static int resultSlot(PathMachine m, int slot) {
    Node node = m.node(slot);
    boolean shared = false;
    Path origin = node.path();
    if (origin != null
        && origin.hop() == Path.Hop.CONTENT
        && node.parent() == NONE
        && Heuristic.RESULT_SLOT_MAY_BE_A_PARAMETER.applies()) {
      for (Local parameter : m.function.parameters()) {
        if (parameter.type().pointee().isZval() && !m.isEntry()) {
          Memory.forget(m.state, m.state.parameter(parameter.slot()));
          shared = true;
        }
      }
    }
    if (!shared) {
      return slot;
    }
    Memory.forget(m.state, slot);
    return m.state.add();
  }
}
