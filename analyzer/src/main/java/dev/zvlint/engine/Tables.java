package dev.zvlint.engine;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.event.Step.Action;
import dev.zvlint.event.Step.Outside;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Books;
import dev.zvlint.state.Marks;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.Range;

/** Hash tables and property tables. */
final class Tables {
  private Tables() {}

  static int element(Machine m, int table) {
    if (m.node(table).has(Marks.NUMBER)) {
      return m.state.add(Kinds.ALL, Range.POSITIVE, 0);
    }
    Lifetimes.use(m, table);
    int cell =
        Memory.element(m.state, table, m.environment.heapZvals() ? Cells.ZVAL_POINTER : Cells.ZVAL);
    int value = Memory.load(m.state, cell);
    if (m.node(value).isOnly(Kinds.CELLS)) {
      m.state.mark(value, Marks.OWNING);
    }
    if (m.node(table).isOnly(Kinds.IMMUTABLE_ARRAY)) {
      Assumptions.believe(m, value, Kinds.SCALAR | Kinds.IMMUTABLE);
    }
    return cell;
  }

  static int key(Machine m, int table) {
    Node holder = m.node(table);
    boolean script = holder.has(Marks.SCRIPT);
    int key =
        Lifetimes.borrow(
            m,
            holder.isOnly(Kinds.IMMUTABLE_ARRAY) ? Kinds.INTERNED : Kinds.STRINGS,
            script ? Outside.SOME : Outside.UNKNOWN,
            Action.BORROWED);
    m.state.setRange(key, Range.ALL);
    m.state.mark(key, script ? Marks.DISTINCT | Marks.SCRIPT : Marks.DISTINCT);
    m.state.setKeeper(key, table);
    return key;
  }

  /** A property's zval. Reading one twice by name gives the same value. */
  static int property(Machine m, int object, String name) {
    Node owner = m.node(object);
    long marks = Marks.SCRIPT | Marks.DOUBTFUL | Marks.OWNING;
    // Only the properties of an object that a script passed in are known to be open to it.
    marks |= owner.has(Marks.SCRIPT) && !owner.has(Marks.SELF) ? 0 : Marks.SELF;
    int cell = m.state.add(Kinds.ALL, Range.POSITIVE, marks);
    m.state.setType(cell, Cells.ZVAL);
    if (m.environment.heapZvals()) {
      m.state.setKinds(cell, Kinds.CELLS);
      m.state.mark(cell, Marks.LOANED);
      m.state.setBooks(cell, Books.borrowed(Outside.SOME));
      m.state.record(cell, Action.BORROWED, "", name, null);
    }
    m.state.mark(Memory.load(m.state, cell), Marks.CONTAINED);
    return cell;
  }

  static void initialise(Machine m, int table, int destructor, int flag) {
    Node node = m.node(table);
    if (node.has(Marks.NUMBER)) {
      return;
    }
    m.state.setKinds(table, Kinds.ARRAY);
    m.state.setLink(table, flag);
    m.state.unmark(table, Marks.EMPTIED | Marks.NOT_OWNING | Marks.UNSET);
    m.state.mark(table, m.node(destructor).isNull() ? Marks.NOT_OWNING : 0);
    if (node.has(Marks.STACK) && node.parent() == NONE) {
      m.state.mark(table, Marks.ACQUIRED);
      m.state.setBooks(table, Books.acquired(Outside.NONE));
      m.record(table, Action.CREATED, "");
    }
  }

  static void destroy(Machine m, int table) {
    Node node = m.node(table);
    if (node.has(Marks.STACK) && node.books().isTracked()) {
      Lifetimes.release(m, table);
    } else if (!node.has(Marks.NUMBER)) {
      Checks.run(m, Check.WRITE, table);
      if (node.books().isTracked()) {
        m.record(table, Action.HOLDER_RELEASED, m.nameOf(table));
      }
      m.state.mark(table, Marks.EMPTIED);
      Lifetimes.endContents(m, table);
    }
  }

  /** Some element may go, so the table may no longer hold what it was given. */
  static void thin(Machine m, int table) {
    if (m.node(table).path() != null) {
      m.state.mark(table, Marks.THINNED);
    }
    for (int id = 0; id < m.state.size(); id++) {
      if (m.state.exists(id) && m.node(id).keeper() == table && m.node(id).isCounted()) {
        m.state.mark(id, Marks.OVERCOUNTED);
      }
    }
  }

  /** Some element goes, so what the table was given or has lent can no longer be counted. */
  static void remove(Machine m, int table) {
    thin(m, table);
    for (int id = 0; id < m.state.size(); id++) {
      if (m.state.exists(id) && m.node(id).keeper() != NONE) {
        int keeper = m.node(id).keeper();
        boolean lent = m.node(keeper).has(Marks.ELEMENT) && m.node(keeper).parent() == table;
        // What was put in without a reference is a debt whether or not it is what goes. What was
        // paid for may come back to the code, unless the table is sure to have a destructor.
        boolean given =
            keeper == table
                && !m.node(table).has(Marks.OWNS_ELEMENTS)
                && m.node(id).has(Marks.ACQUIRED)
                && m.node(id).books().owned() == 0;
        if ((given || lent) && m.node(id).books().owned() <= 0 && !m.node(id).has(Marks.DISTINCT)) {
          Memory.escape(m.state, id);
        }
      }
    }
  }

  static int lookup(Machine m, int table) {
    int cell = element(m, table);
    m.state.mark(Memory.load(m.state, cell), Marks.CHOSEN);
    return cell;
  }
}
