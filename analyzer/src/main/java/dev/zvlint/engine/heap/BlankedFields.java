package dev.zvlint.engine.heap;

import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.ir.Block;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Terminator;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Heuristic;
import dev.zvlint.state.Node;
import dev.zvlint.state.marks.Contents;
import dev.zvlint.state.marks.Holding;
import dev.zvlint.state.marks.Location;
import java.util.BitSet;

/**
 * A function that releases a field on one path and only blanks it on another has lost its value.
 */
final class BlankedFields {
  private BlankedFields() {}

  /** Whether the current store blanks an object's field, which the function knows can be filled. */
  static boolean isBlanking(PathMachine m, Node field, Node value) {
    boolean endsRequest =
        m.function.role() == Function.Role.REQUEST_SHUTDOWN && field.type().isZval();
    if (!(endsRequest
            || (m.function.role() == Function.Role.SCRIPT_ENTRY
                && field.has(Location.OBJECT_STATE)))
        || !field.has(Holding.OWNING)
        || field.has(Contents.FORGOTTEN | Contents.ZEROED)
        || !(value.isNull() || value.isOnly(Kinds.UNDEF | Kinds.NULL))) {
      return false;
    }
    BitSet afterRelease = new BitSet();
    for (int block = 0; block < m.function.blocks().size(); block++) {
      for (Instruction instruction : m.function.blocks().get(block).instructions()) {
        if (instruction instanceof Instruction.Call call && releases(m, call, field.name())) {
          reach(m.function, block, afterRelease);
        }
      }
    }
    for (int block = afterRelease.nextSetBit(0);
        block >= 0;
        block = afterRelease.nextSetBit(block + 1)) {
      for (Instruction instruction : m.function.blocks().get(block).instructions()) {
        if (instruction.site().equals(m.state.site())) {
          return false;
        }
      }
    }
    return (endsRequest || !afterRelease.isEmpty()) && Heuristic.BLANKED_FIELD_WAS_FILLED.applies();
  }

  private static boolean releases(PathMachine m, Instruction.Call call, String field) {
    if (call.arguments().isEmpty()
        || m.environment.entry(call).filter(entry -> entry.releases(0)).isEmpty()) {
      return false;
    }
    Expr argument = call.arguments().get(0);
    return (argument instanceof Expr.Address address && isNamed(address.place(), field))
        || (argument instanceof Expr.Load load && isNamed(load.place(), field));
  }

  private static boolean isNamed(Place place, String name) {
    return (place instanceof Place.Field field && field.name().equals(name))
        || (place instanceof Place.Global global && global.name().equals(name));
  }

  private static void reach(Function function, int from, BitSet reached) {
    BitSet open = new BitSet();
    open.set(from);
    for (int next = from; next >= 0; next = open.nextSetBit(0)) {
      reached.set(next);
      Block block = function.blocks().get(next);
      if (block.terminator() instanceof Terminator.Jump jump) {
        open.set(jump.target());
      } else if (block.terminator() instanceof Terminator.Branch branch) {
        open.set(branch.ifTrue());
        open.set(branch.ifFalse());
      }
      open.andNot(reached);
    }
  }
}
