package dev.zvlint.engine.heap;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.checks.PreconditionChecks;
import dev.zvlint.engine.conditions.Narrowing;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.engine.summary.Precondition;
import dev.zvlint.event.Step.Action;
import dev.zvlint.event.Step.Outside;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Books;
import dev.zvlint.state.Heuristic;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.Range;
import dev.zvlint.state.marks.Contents;
import dev.zvlint.state.marks.Doubt;
import dev.zvlint.state.marks.Holding;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Provenance;
import dev.zvlint.state.marks.Sort;

/** Hash tables and property tables. */
public final class HashTables {
  private HashTables() {}

  public static int element(PathMachine m, int table) {
    if (m.node(table).has(Sort.NUMBER)) {
      return m.state.add(Kinds.ALL, Range.POSITIVE, 0);
    }
    Refcounts.use(m, table);
    int cell =
        Memory.element(
            m.state, table, m.environment.heapZvals() ? CellAccess.ZVAL_POINTER : CellAccess.ZVAL);
    int value = Memory.load(m.state, cell);
    if (m.node(value).isOnly(Kinds.CELLS)) {
      m.state.mark(value, Holding.OWNING);
    }
    if (m.node(table).isOnly(Kinds.IMMUTABLE_ARRAY)) {
      Narrowing.believe(m, value, Kinds.SCALAR | Kinds.IMMUTABLE);
    }
    return cell;
  }

  public static int key(PathMachine m, int table) {
    Node holder = m.node(table);
    boolean script = holder.has(Provenance.SCRIPT);
    int key =
        Refcounts.borrow(
            m,
            holder.isOnly(Kinds.IMMUTABLE_ARRAY) ? Kinds.INTERNED : Kinds.STRINGS,
            script ? Outside.SOME : Outside.UNKNOWN,
            Action.BORROWED);
    m.state.setRange(key, Range.ALL);
    m.state.mark(key, script ? Provenance.TABLE_KEY | Provenance.SCRIPT : Provenance.TABLE_KEY);
    m.state.setKeeper(key, table);
    return key;
  }

  /** A property's zval. Reading one twice by name gives the same value. */
  public static int property(PathMachine m, int object, String name) {
    Node owner = m.node(object);
    long marks = Provenance.SCRIPT | Doubt.REFERENCE_UNLIKELY | Holding.OWNING;
    marks |=
        (owner.has(Provenance.SCRIPT) && !owner.has(Provenance.SELF))
                || !Heuristic.OWN_PROPERTY_IS_NOT_THE_SCRIPTS.applies()
            ? 0
            : Provenance.SELF;
    int cell = m.state.add(Kinds.ALL, Range.POSITIVE, marks);
    m.state.setType(cell, CellAccess.ZVAL);
    if (m.environment.heapZvals()) {
      m.state.setKinds(cell, Kinds.CELLS);
      m.state.mark(cell, Provenance.FROM_OWNER);
      m.state.setBooks(cell, Books.borrowed(Outside.SOME));
      m.state.record(cell, Action.BORROWED, "", name, null);
    }
    m.state.mark(Memory.load(m.state, cell), Provenance.FROM_CONTAINER);
    if (owner.has(Provenance.SELF) && m.environment.facts().isScalarProperty(name)) {
      Narrowing.believe(m, Memory.load(m.state, cell), Kinds.SCALAR);
    }
    return cell;
  }

  /** A script decides what is in a table that its object or array has filled. */
  public static void filledBy(PathMachine m, int table, int source) {
    if (m.node(source).has(Provenance.SCRIPT) && !m.node(source).has(Provenance.SELF)) {
      m.state.mark(table, Provenance.SCRIPT | Doubt.REFERENCE_UNLIKELY);
    }
  }

  public static void initialise(PathMachine m, int table, int destructor, int flag) {
    Node node = m.node(table);
    if (node.has(Sort.NUMBER)) {
      return;
    }
    m.state.setKinds(table, Kinds.ARRAY);
    m.state.setLink(table, flag);
    m.state.unmark(table, Contents.EMPTIED | Holding.NO_DESTRUCTOR | Contents.UNSET);
    m.state.mark(table, m.node(destructor).isNull() ? Holding.NO_DESTRUCTOR : 0);
    if (node.has(Location.STACK) && node.parent() == NONE) {
      m.state.mark(table, Provenance.ACQUIRED);
      m.state.setBooks(table, Books.acquired(Outside.NONE));
      m.record(table, Action.CREATED, "");
    }
  }

  public static void destroy(PathMachine m, int table) {
    Node node = m.node(table);
    if (node.has(Location.STACK) && node.books().isTracked()) {
      Refcounts.release(m, table);
    } else if (!node.has(Sort.NUMBER)) {
      PreconditionChecks.run(m, Precondition.WRITE, table);
      if (node.books().isTracked()) {
        m.record(table, Action.HOLDER_RELEASED, m.nameOf(table));
      }
      m.state.mark(table, Contents.EMPTIED);
      Refcounts.endContents(m, table);
    }
  }

  /** Some element may go, so the table may no longer hold what it was given. */
  public static void thin(PathMachine m, int table) {
    if (m.node(table).path() != null) {
      m.state.mark(table, Contents.MAY_LACK_ELEMENTS);
    }
    for (int id = 0; id < m.state.size(); id++) {
      if (m.state.exists(id) && m.node(id).keeper() == table && m.node(id).isCounted()) {
        m.state.mark(id, Doubt.OVERCOUNTED);
      }
    }
  }

  public static int lookup(PathMachine m, int table) {
    int cell = element(m, table);
    if (Heuristic.LOOKED_UP_ELEMENT_HAS_KNOWN_TYPE.applies()) {
      m.state.mark(Memory.load(m.state, cell), Provenance.LOOKED_UP);
    }
    return cell;
  }
}
