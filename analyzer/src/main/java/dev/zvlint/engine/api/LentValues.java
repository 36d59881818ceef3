package dev.zvlint.engine.api;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.heap.CellAccess;
import dev.zvlint.engine.heap.Refcounts;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.event.Step.Action;
import dev.zvlint.event.Step.Outside;
import dev.zvlint.ir.Type;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Books;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.Range;
import dev.zvlint.state.marks.Doubt;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Provenance;
import dev.zvlint.state.marks.Sort;

/** Values that pass between the code and a holder that is out of sight. */
final class LentValues {
  private static final int MOST_ARGUMENTS = 16;

  /** How many arguments are followed where their number is not known. */
  private static final int LIKELY_ARGUMENTS = 4;

  private LentValues() {}

  /** The cell has held the value all along. Who may overwrite it is not judged. */
  static void hold(PathMachine m, int cell, int value) {
    if (m.node(cell).parent() == NONE && m.node(cell).type() == Type.Basic.UNKNOWN) {
      m.state.setType(cell, CellAccess.ZVAL);
    }
    m.state.setContent(cell, value);
    m.state.settle(cell);
  }

  /** Someone may have taken a reference, and may keep it. */
  static void share(PathMachine m, int value) {
    Books books = m.node(value).books();
    if (books.isTracked() && !m.node(value).has(Provenance.SELF)) {
      m.state.setBooks(value, books.with(Outside.SOME));
    }
  }

  /** A container has copied some bytes. Where they are a zval, its kinds stay known. */
  static void copied(PathMachine m, int source) {
    if (m.node(source).type().isZval() && !m.environment.heapZvals()) {
      Memory.lose(m.state, CellAccess.read(m, source));
    } else {
      Memory.forget(m.state, source);
    }
  }

  /** Fills an array with uncounted copies of the script's arguments. */
  static void giveArguments(PathMachine m, int first, Range count) {
    Memory.forget(m.state, first);
    long given = count.isConstant() ? Math.min(count.low(), MOST_ARGUMENTS) : LIKELY_ARGUMENTS;
    for (int i = 0; i < given; i++) {
      int value = scriptValue(m, Kinds.PLAIN | Kinds.REFERENCE);
      m.state.mark(value, Doubt.REFERENCE_UNLIKELY);
      hold(m, CellAccess.at(m, first, i, CellAccess.ZVAL), value);
    }
  }

  static int scriptValue(PathMachine m, int kinds) {
    int value = Refcounts.borrow(m, kinds, Outside.SOME, Action.RECEIVED);
    m.state.mark(value, Provenance.SCRIPT);
    return value;
  }

  /** Releases the first zvals of an array. One that is not the function's own is not followed. */
  static void releaseArguments(PathMachine m, int first, Range count) {
    if (!count.isConstant() || count.low() > MOST_ARGUMENTS || !m.node(first).has(Location.STACK)) {
      Memory.forget(m.state, first);
      return;
    }
    for (int i = 0; i < count.low(); i++) {
      Refcounts.release(m, CellAccess.read(m, CellAccess.at(m, first, i, CellAccess.ZVAL)));
    }
  }

  /**
   * Takes an item off its list: the fields that led to it lead elsewhere now. If none is in sight,
   * a caller's may go on leading to it, so it is tracked no further.
   */
  static void unlink(PathMachine m, int item) {
    boolean found = false;
    for (int cell = 0, size = m.state.size(); cell < size; cell++) {
      if (m.state.exists(cell)
          && m.node(cell).content() == item
          && m.node(cell).parent() != NONE
          && m.node(cell).name().equals("head")) {
        m.state.setContent(cell, m.state.add());
        found = true;
      }
    }
    Node node = m.node(item);
    if (!found && !node.has(Provenance.ACQUIRED | Sort.NUMBER)) {
      Memory.escape(m.state, item);
    }
  }
}
