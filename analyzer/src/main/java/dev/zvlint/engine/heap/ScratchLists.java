package dev.zvlint.engine.heap;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.ir.Block;
import dev.zvlint.ir.Instruction;
import dev.zvlint.model.Entry;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.Range;
import dev.zvlint.state.marks.Contents;
import dev.zvlint.state.marks.Doubt;
import dev.zvlint.state.marks.Holding;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Provenance;

/**
 * A function's own list of pointers to a script's elements, as for sorting them. Which is where is
 * not followed, but whatever is read back is some such element, and borrowed.
 */
final class ScratchLists {
  private ScratchLists() {}

  static void stored(PathMachine m, int cell, int pointer) {
    Node element = m.node(pointer);
    int list = m.node(cell).parent();
    if (element.has(Location.ELEMENT)
        && element.has(Provenance.SCRIPT)
        && element.type().isZval()
        && list != NONE
        && m.node(list).has(Provenance.ACQUIRED | Location.STACK)
        && !addsReferenceNearby(m)) {
      m.state.mark(list, Contents.LISTS_ELEMENTS);
    }
  }

  /** Fills a slot of such a list that is about to be read. */
  static void reading(PathMachine m, int cell) {
    Node slot = m.node(cell);
    if (slot.parent() != NONE
        && m.node(slot.parent()).has(Contents.LISTS_ELEMENTS)
        && slot.type().pointee().isZval()) {
      int element =
          m.state.add(
              Kinds.ALL,
              Range.POSITIVE,
              Provenance.SCRIPT | Holding.OWNING | Doubt.REFERENCE_UNLIKELY);
      m.state.setType(element, CellAccess.ZVAL);
      Memory.load(m.state, element);
      m.state.setContent(cell, element);
      m.state.settle(cell);
    }
  }

  /** Then the list may own what it points to. */
  private static boolean addsReferenceNearby(PathMachine m) {
    for (Block block : m.function.blocks()) {
      boolean here = false;
      boolean adds = false;
      for (Instruction instruction : block.instructions()) {
        here |= instruction.site().equals(m.state.site());
        adds |=
            instruction instanceof Instruction.Call call
                && m.environment.entry(call).filter(Entry::addsReference).isPresent();
      }
      if (here && adds) {
        return true;
      }
    }
    return false;
  }
}
