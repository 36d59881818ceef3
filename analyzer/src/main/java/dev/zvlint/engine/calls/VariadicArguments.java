package dev.zvlint.engine.calls;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.heap.Refcounts;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.ir.Block;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Type;
import dev.zvlint.model.Entry;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Heuristic;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.marks.Location;
import java.util.Optional;

/** The arguments that a summarised function takes beyond its parameters. */
final class VariadicArguments {
  private VariadicArguments() {}

  static void pass(PathMachine m, Function callee, int[] arguments) {
    boolean takenApart = arguments.length > callee.parameterCount() && takesApart(m, callee);
    for (int i = callee.parameterCount(); i < arguments.length; i++) {
      if (takenApart || !Heuristic.VARIADIC_ONLY_READS.applies()) {
        UnknownCall.pass(m, arguments[i], Type.Basic.UNKNOWN, false);
      } else {
        read(m, arguments[i]);
      }
    }
  }

  /**
   * Whether a function releases or stores what it takes from its variable arguments, as far as can
   * be seen.
   */
  private static boolean takesApart(PathMachine m, Function callee) {
    boolean reads = false;
    boolean releases = false;
    for (Block block : callee.blocks()) {
      for (Instruction instruction : block.instructions()) {
        if (instruction instanceof Instruction.Call call) {
          Optional<Entry> entry = m.environment.entry(call);
          reads |= entry.isPresent() && entry.get().readsVariadic();
          releases |= entry.isPresent() && (entry.get().releases(0) || entry.get().takesOver());
        }
      }
    }
    return reads && releases && Heuristic.VARIADIC_THAT_RELEASES_TAKES_OVER.applies();
  }

  /** Extra arguments are taken to be read, as by printf, unless they point to unset variables. */
  private static void read(PathMachine m, int id) {
    Node node = m.node(id);
    Refcounts.use(m, id);
    boolean unset = node.content() == NONE || m.node(node.content()).kinds() == Kinds.UNSET;
    if (node.has(Location.STACK)
        && (unset || !node.type().isZval())
        && Heuristic.VARIADIC_FILLS_VARIABLES.applies()) {
      Memory.forget(m.state, id);
    }
  }
}
