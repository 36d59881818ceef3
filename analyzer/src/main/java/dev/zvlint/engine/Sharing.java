package dev.zvlint.engine;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Step.Action;
import dev.zvlint.event.Step.Outside;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Books;
import dev.zvlint.state.Marks;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.Range;
import java.util.List;

/** Who else holds a value: script control, count tests and separation. */
final class Sharing {
  private Sharing() {}

  static int script(Machine m, int id) {
    m.state.mark(id, Marks.SCRIPT);
    Books books = m.node(id).books();
    if (books.isTracked() && books.outside() == Outside.UNKNOWN) {
      m.state.setBooks(id, books.with(Outside.SOME));
    }
    return id;
  }

  static int derived(Machine m, int id, int from) {
    Node source = m.node(from);
    m.state.mark(id, source.marks() & (Marks.SELF | Marks.DOUBTFUL));
    Books books = m.node(id).books();
    // Converting a string or an object can yield a string that something else holds.
    boolean mayBeSame = source.mayBe(Kinds.STRINGS | Kinds.ARRAYS | Kinds.OBJECT | Kinds.REFERENCE);
    if (source.has(Marks.SCRIPT) && (mayBeSame || !books.isTracked())) {
      script(m, id);
    } else if (m.node(id).isOnly(Kinds.IMMUTABLE)) {
      // It is so only if the source is of some kind, and the code may know that it is not.
      m.state.mark(id, Marks.WRITABLE);
    } else if (source.path() != null
        && mayBeSame
        && books.isTracked()
        && books.outside() == Outside.UNKNOWN) {
      m.state.setBooks(id, books.with(Outside.SOME));
    }
    return id;
  }

  static int count(Machine m, int id) {
    Node node = m.node(id);
    Books books = node.books();
    if (node.has(Marks.ACQUIRED)
        && !node.has(Marks.OVERCOUNTED)
        && books.isTracked()
        && books.outside() == Outside.NONE) {
      return Memory.number(m.state, books.count() > 1 ? Range.atLeast(2) : Range.of(books.count()));
    }
    if (node.isHeldTwice() || m.choose(2) == 1) {
      return Memory.number(m.state, Range.atLeast(2));
    }
    // An immutable array reports a count of 2; an interned string may report 1.
    Assumptions.believe(m, id, ~Kinds.IMMUTABLE_ARRAY);
    sole(m, id);
    return Memory.constant(m.state, 1);
  }

  static void sole(Machine m, int id) {
    if (!m.node(id).has(Marks.NUMBER)) {
      m.state.setBooks(id, m.node(id).books().with(Outside.NONE));
      int content = m.node(id).content();
      if (content != NONE && m.environment.heapZvals()) {
        m.state.setBooks(content, m.node(content).books().with(Outside.NONE));
      }
    }
  }

  static boolean isUnshared(Node node) {
    return node.books().outside() == Outside.NONE
        && node.books().count() <= 1
        && !node.isOnly(Kinds.IMMUTABLE);
  }

  static void separate(Machine m, int cell) {
    int old = Cells.read(m, cell);
    Node node = m.node(old);
    Lifetimes.use(m, old);
    m.reports.separated(node);
    if (m.environment.heapZvals()) {
      separateHeapZval(m, cell, old);
      return;
    }
    if (isUnshared(node) || !node.mayBe(Kinds.ARRAYS | Kinds.STRINGS)) {
      return;
    }
    if (!node.isOnly(Kinds.ARRAYS | Kinds.STRINGS)
        || Spare.isAssumed(node)
        || (!node.books().isTracked() && !node.isOnly(Kinds.IMMUTABLE))) {
      // The value may stay as it is; either way it is this zval's own afterwards.
      int own =
          m.state.add(
              node.kinds() & ~Kinds.IMMUTABLE_ARRAY,
              Range.ALL,
              node.marks() & (Marks.SCRIPT | Marks.DOUBTFUL | Marks.SELF));
      Memory.escape(m.state, old);
      m.state.setContent(cell, own);
      sole(m, own);
      return;
    }
    int kinds =
        (node.mayBe(Kinds.ARRAYS) ? Kinds.ARRAY : 0)
            | (node.mayBe(Kinds.STRINGS) ? Kinds.STRING : 0);
    int copy = derived(m, Lifetimes.create(m, kinds, Memory.constant(m.state, 0)), old);
    noteSeparated(m, old, copy);
    Lifetimes.delref(m, old);
    Cells.set(m, cell, copy, m.nameOf(old));
  }

  /** Whose the new zval is depends on where the pointer lives, so it is not counted. */
  private static void separateHeapZval(Machine m, int cell, int old) {
    Node node = m.node(old);
    if (node.books().outside() == Outside.NONE && node.books().count() <= 1) {
      return;
    }
    int copy =
        m.state.add(Kinds.CELL, Range.POSITIVE, Marks.OWNING | (node.marks() & Marks.SCRIPT));
    m.state.setType(copy, Cells.ZVAL);
    sole(m, copy);
    Assumptions.believe(m, Memory.load(m.state, copy), m.node(Memory.load(m.state, old)).kinds());
    Memory.escape(m.state, old);
    m.state.setContent(cell, copy);
  }

  /** PHP 5: puts a zval in a reference set, which those who share it by value never asked for. */
  static void bind(Machine m, int id) {
    Node node = m.node(id);
    if (node.isOnly(Kinds.CELLS)
        && node.mayBe(Kinds.CELL)
        && node.books().outside() == Outside.SOME
        && !node.has(Marks.SELF)) {
      m.reports.add(m, Kind.REFERENCE_SET_SHARED, id, Action.FAULT, List.of());
    }
    if (node.isOnly(Kinds.CELLS)) {
      m.state.setKinds(id, Kinds.BOUND_CELL);
    }
    sole(m, id);
    m.state.mark(id, Marks.WRITABLE);
  }

  /**
   * A function that the code names itself is not the script's to choose: it returns no references,
   * and if it is built in, perhaps only scalars.
   */
  static void answer(Machine m, int result, int name, int object) {
    Node callable = m.node(name);
    if ((callable.has(Marks.ACQUIRED)
            && !callable.has(Marks.SCRIPT)
            && callable.isOnly(Kinds.STRINGS))
        || callable.isOnly(Kinds.INTERNED)) {
      m.state.mark(result, Marks.DOUBTFUL | (isBuiltIn(m, object) ? Marks.LENT : 0));
    }
  }

  /**
   * Whether a call has no object, or one that the code has just made of a class of its choosing.
   */
  private static boolean isBuiltIn(Machine m, int object) {
    Node given = m.node(object);
    Node value = given.type().isZval() && given.content() != NONE ? m.node(given.content()) : given;
    return given.isNull() || (value.has(Marks.ACQUIRED) && !value.has(Marks.SCRIPT));
  }

  /** Notes in the callee's state that a copy has replaced a value. */
  private static void noteSeparated(Machine m, int old, int copy) {
    if (m.node(old).has(Marks.ANCHORED)) {
      // If no copy is really made, the elements go with the "copy".
      m.state.mark(old, Marks.SEPARATED | Marks.THINNED);
      m.state.mark(copy, Marks.SEPARATED);
    }
  }
}
