package dev.zvlint.engine.api;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.event.Step.Action;
import dev.zvlint.event.Step.Outside;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Books;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.Range;
import dev.zvlint.state.marks.Doubt;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Provenance;
import dev.zvlint.state.marks.Sort;
import dev.zvlint.state.marks.Usage;

/**
 * Calls after which a pointer may dangle. The value goes on being tracked as before; only the local
 * variables that point into it are given a dead one in its place, so no path is added.
 */
final class StalePointers {
  private StalePointers() {}

  /** A block is resized. {@code holder} is the cell that learns where it went, or NONE. */
  static void moved(PathMachine m, int block, int holder) {
    Node node = m.node(block);
    if (!node.has(Sort.NUMBER) && node.parent() == NONE && !node.books().isDead()) {
      invalidate(m, block, holder, Action.RELEASED, "");
    }
  }

  /** The engine lets go of a value, to which the code may have added no reference. */
  static void dropped(PathMachine m, int value) {
    Node node = m.node(value);
    if (!node.has(Sort.NUMBER | Doubt.ESCAPED | Doubt.RECOUNTED)
        && !node.isNull()
        && (!node.books().isTracked() || (node.books().owned() == 0 && node.books().kept() == 1))) {
      invalidate(m, value, NONE, Action.RELEASED, "");
    }
  }

  /** A script's key may be that of any element, which then loses its only holder. */
  static void evicted(PathMachine m, int table, int key) {
    Node chosen = m.node(Memory.root(m.state, key));
    if (!chosen.has(Provenance.SCRIPT)
        || chosen.has(Provenance.SELF | Provenance.TABLE_KEY | Usage.ABSENT)) {
      return;
    }
    for (int id = 0, size = m.state.size(); id < size; id++) {
      if (m.state.exists(id) && isHeldOnlyBy(m.node(id), table)) {
        invalidate(m, id, NONE, Action.HOLDER_RELEASED, m.nameOf(table));
      }
    }
  }

  /** A table gains an element, so its slots may move, unless it was made with room to spare. */
  static void grown(PathMachine m, int table) {
    if (m.node(table).has(Provenance.ACQUIRED)) {
      return;
    }
    for (int cell = 0, size = m.state.size(); cell < size; cell++) {
      if (m.state.exists(cell) && pointsToSlot(m, m.node(cell), table)) {
        int value = Memory.load(m.state, m.node(cell).content());
        m.state.setContent(cell, deadTwin(m, value, Action.HOLDER_RELEASED, m.nameOf(table)));
      }
    }
  }

  /** Whether a variable, or an out-parameter, holds the address of one of a table's elements. */
  private static boolean pointsToSlot(PathMachine m, Node cell, int table) {
    boolean named =
        cell.has(Location.STACK)
            ? !cell.name().isEmpty()
            : cell.has(Location.INPUT) && cell.isOverwritten();
    return named
        && cell.parent() == NONE
        && cell.content() != NONE
        && m.node(cell.content()).has(Location.ELEMENT)
        && m.node(cell.content()).parent() == table;
  }

  private static boolean isHeldOnlyBy(Node node, int table) {
    return node.keeper() == table
        && node.has(Provenance.ACQUIRED)
        && node.isCounted()
        && !node.books().isDead()
        && node.books().owned() == 0
        && node.books().kept() == 1
        && node.books().outside() == Outside.NONE;
  }

  private static void invalidate(PathMachine m, int value, int spared, Action how, String by) {
    int dead = NONE;
    for (int cell = 0, size = m.state.size(); cell < size; cell++) {
      if (cell != spared && m.state.exists(cell) && pointsInto(m, m.node(cell), value)) {
        dead = dead == NONE ? deadTwin(m, value, how, by) : dead;
        m.state.setContent(cell, dead);
      }
    }
  }

  private static boolean pointsInto(PathMachine m, Node cell, int value) {
    return cell.has(Location.STACK)
        && cell.parent() == NONE
        && !cell.name().isEmpty()
        && cell.content() != NONE
        && Memory.root(m.state, cell.content()) == value;
  }

  private static int deadTwin(PathMachine m, int value, Action how, String by) {
    Node node = m.node(value);
    int kinds = node.kinds() & ~Kinds.IMMUTABLE;
    int dead = m.state.add(kinds == 0 ? Kinds.BLOCK : kinds, Range.POSITIVE, Provenance.ACQUIRED);
    m.state.setBooks(
        dead, new Books(Books.Status.FREED, 0, 0, Outside.NONE, node.books().history()));
    m.state.record(dead, how, m.nameOf(value), by, null);
    return dead;
  }
}
