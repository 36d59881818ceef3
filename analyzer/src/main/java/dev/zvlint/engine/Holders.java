package dev.zvlint.engine;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.state.Marks;
import dev.zvlint.state.Node;

/** Finds the variable through which the code could still release a value. */
final class Holders {
  private Holders() {}

  /** The name it was first given if that still holds it, else another; empty if none does. */
  static String name(Machine m, int value) {
    String found = "";
    for (int cell = 0; cell < m.state.size(); cell++) {
      if (m.state.exists(cell) && m.node(cell).content() == value) {
        // A builder is freed through its struct, not through the field with the buffer.
        boolean builder = m.node(value).has(Marks.BUILDER) && m.node(cell).parent() != NONE;
        String name = spell(m, builder ? m.node(cell).parent() : cell);
        if (!name.isEmpty() && (found.isEmpty() || name.equals(m.node(value).label()))) {
          found = name;
        }
      }
    }
    return found;
  }

  private static String spell(Machine m, int cell) {
    Node node = m.node(cell);
    if (node.parent() == NONE) {
      return node.has(Marks.STACK) ? node.name() : node.has(Marks.RESULT) ? node.label() : "";
    }
    String whole = node.has(Marks.INDEXED | Marks.ELEMENT) ? "" : spell(m, node.parent());
    return whole.isEmpty() ? "" : whole + (Cells.isOffset(node) ? "" : ".") + node.name();
  }
}
