package dev.zvlint.state;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.model.Kinds;
import dev.zvlint.state.marks.Holding;
import dev.zvlint.state.marks.Location;

/** Questions about where a cell lies and what it answers for. None changes the state. */
public final class Cells {
  private Cells() {}

  /** Whether a cell lies at some index from its parent. */
  public static boolean isOffset(Node cell) {
    return cell.parent() != NONE && !cell.has(Location.ELEMENT) && cell.name().startsWith("[");
  }

  /** Whether a cell is, or is part of, an element at an unknown index. */
  public static boolean isIndexed(State state, int cell) {
    for (int part = cell; part != NONE; part = state.node(part).parent) {
      if (state.node(part).has(Location.INDEXED)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a cell lies in a block that has been freed. */
  public static boolean isFreed(State state, int cell) {
    Node root = state.node(Memory.root(state, cell));
    return root.books().status() == Books.Status.FREED && !state.node(cell).has(Location.ELEMENT);
  }

  /** Whether a cell holds a reference of its own to a value. */
  public static boolean owns(Node cell, Node value) {
    boolean counted =
        value.mayBe(Kinds.COUNTED)
            && (value.isOnly(Kinds.PLAIN | Kinds.REFERENCE | Kinds.CELLS | Kinds.UNDEF)
                || cell.type().isZval());
    return cell.has(Holding.OWNING)
        && !cell.has(Holding.BORROWING)
        && (counted || cell.type().isZval() || !Heuristic.RAW_POINTER_FIELD_MAY_NOT_OWN.applies())
        && value.parent() == NONE;
  }

  /** Whether a cell owns a zval's value or a PHP string. */
  static boolean isCountedSlot(Node cell) {
    return cell.has(Holding.OWNING)
        && (cell.type.isZval() || cell.type.pointee().isStruct("zend_string"));
  }
}
