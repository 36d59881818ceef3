package dev.zvlint.engine.findings;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.state.Cells;
import dev.zvlint.state.Node;
import dev.zvlint.state.State;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Sort;

/** Finds the variable through which the code could still release a value. */
final class HolderNames {
  private HolderNames() {}

  /** The name it was first given if that still holds it, else another; empty if none does. */
  static String name(State state, int value) {
    String found = "";
    for (int cell = 0; cell < state.size(); cell++) {
      if (state.exists(cell) && state.node(cell).content() == value) {
        // A builder is freed through its struct, not through the field with the buffer.
        boolean builder = state.node(value).has(Sort.BUILDER) && state.node(cell).parent() != NONE;
        String name = spell(state, builder ? state.node(cell).parent() : cell);
        if (!name.isEmpty() && (found.isEmpty() || name.equals(state.node(value).label()))) {
          found = name;
        }
      }
    }
    return found;
  }

  private static String spell(State state, int cell) {
    Node node = state.node(cell);
    if (node.parent() == NONE) {
      return node.has(Location.STACK) ? node.name() : node.has(Location.RESULT) ? node.label() : "";
    }
    String whole = node.has(Location.INDEXED | Location.ELEMENT) ? "" : spell(state, node.parent());
    return whole.isEmpty() ? "" : whole + (Cells.isOffset(node) ? "" : ".") + node.name();
  }
}
