package dev.zvlint.engine.api;

import dev.zvlint.engine.conditions.Narrowing;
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
import dev.zvlint.ir.Type;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Range;
import dev.zvlint.state.State;
import java.util.BitSet;

/** Ties the number of a script's arguments to which of the optional ones were passed. */
final class ArgumentCount {
  private ArgumentCount() {}

  /** Takes an optional argument to be passed, or not, as two cases. */
  static boolean isPassed(PathMachine m, int position) {
    boolean passed = m.choose(2) == 0;
    narrow(m, passed ? Range.atLeast(position + 1L) : Range.between(0, position));
    return passed;
  }

  static void narrow(PathMachine m, Range count) {
    int cell =
        Memory.child(m.state, State.GLOBALS, ZendNames.ARGUMENT_COUNT, Type.Basic.UNKNOWN, 0);
    Narrowing.range(m, Memory.load(m.state, cell), count);
  }

  /** Only then are the cases worth their cost. */
  static boolean isTestedIn(Function function) {
    BitSet holders = new BitSet();
    for (Block block : function.blocks()) {
      for (Instruction instruction : block.instructions()) {
        if (instruction instanceof Instruction.Call call
            && call.name().equals(ZendNames.ARGUMENT_COUNT)) {
          Local result = call.result();
          if (result != null) {
            holders.set(result.slot());
          }
        } else if (instruction instanceof Instruction.Store store
            && store.target() instanceof Place.Variable variable
            && reads(store.value(), holders)) {
          holders.set(variable.local().slot());
        }
      }
      if (block.terminator() instanceof Terminator.Branch branch
          && branch.site().source() != Site.Source.PRELUDE
          && (reads(branch.left(), holders) || reads(branch.right(), holders))) {
        return true;
      }
    }
    return false;
  }

  private static boolean reads(Expr expr, BitSet variables) {
    return expr instanceof Expr.Load load
        && load.place() instanceof Place.Variable variable
        && variables.get(variable.local().slot());
  }
}
