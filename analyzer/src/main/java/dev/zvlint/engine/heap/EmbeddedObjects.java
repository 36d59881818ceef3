package dev.zvlint.engine.heap;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.event.Step.Action;
import dev.zvlint.event.Step.Outside;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.marks.Doubt;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Provenance;

/**
 * The zend_object inside a struct that the code was handed. It is a cell and has no books, so a
 * borrowed value stands in for it once it is put in a zval.
 */
public final class EmbeddedObjects {
  private EmbeddedObjects() {}

  /** The stand-in for a cell, or NONE if the code may own a reference that is out of sight. */
  public static int standIn(PathMachine m, int cell) {
    Node part = m.node(cell);
    if (!isEmbedded(part)) {
      return NONE;
    }
    Node struct = part;
    while (struct.parent() != NONE && !struct.has(Doubt.RECOUNTED)) {
      struct = m.node(struct.parent());
    }
    if (!struct.books().isTracked()
        || struct.books().isDead()
        || struct.has(Provenance.ACQUIRED | Doubt.RECOUNTED | Location.STACK)) {
      return NONE;
    }
    int object = Refcounts.borrow(m, Kinds.OBJECT, Outside.UNKNOWN, Action.BORROWED);
    m.state.mark(object, Provenance.EMBEDDED | Provenance.SELF);
    m.state.setLabel(object, m.nameOf(cell));
    return object;
  }

  /** The count of a cell's object may have changed by another way than its stand-in. */
  public static void recounted(PathMachine m, int cell) {
    for (int id = 0; id < m.state.size() && isEmbedded(m.node(cell)); id++) {
      if (m.state.exists(id) && m.node(id).has(Provenance.EMBEDDED)) {
        Memory.escape(m.state, id);
      }
    }
  }

  private static boolean isEmbedded(Node cell) {
    return cell.parent() != NONE && cell.type().isStruct("zend_object");
  }
}
