package dev.zvlint.engine.heap;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.conditions.Narrowing;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.engine.machine.Sources;
import dev.zvlint.engine.summary.SpareReference;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Step.Action;
import dev.zvlint.event.Step.Outside;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Books;
import dev.zvlint.state.Heuristic;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.Range;
import dev.zvlint.state.marks.CallerDebt;
import dev.zvlint.state.marks.Contents;
import dev.zvlint.state.marks.Doubt;
import dev.zvlint.state.marks.Holding;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Provenance;
import dev.zvlint.state.marks.Sort;
import dev.zvlint.state.marks.Usage;
import dev.zvlint.state.premises.Source;
import java.util.List;

/** Who else holds a value: script control, count tests and separation. */
public final class CopyOnWrite {
  private CopyOnWrite() {}

  public static int script(PathMachine m, int id) {
    m.state.mark(id, Provenance.SCRIPT);
    Books books = m.node(id).books();
    if (books.isTracked() && books.outside() == Outside.UNKNOWN) {
      m.state.setBooks(id, books.with(Outside.SOME));
    }
    return id;
  }

  /** A callback may keep its arguments, and so may the trace of an exception that it throws. */
  public static void shownToScript(PathMachine m, int id) {
    Node value = m.node(id);
    m.state.mark(id, value.has(Provenance.FROM_CONTAINER) ? Usage.USED : 0);
    if (value.isCounted()
        && value.books().outside() == Outside.NONE
        && (m.scriptCode.isPresent() || value.isOnly(Kinds.REFERENCE))) {
      m.state.setBooks(id, value.books().with(Outside.SOME));
    }
  }

  public static int derived(PathMachine m, int id, int from) {
    Node source = m.node(from);
    m.state.mark(id, source.marks() & (Provenance.SELF | Doubt.REFERENCE_UNLIKELY));
    Books books = m.node(id).books();
    // Converting a string or an object can yield a string that something else holds.
    boolean mayBeSame = source.mayBe(Kinds.STRINGS | Kinds.ARRAYS | Kinds.OBJECT | Kinds.REFERENCE);
    if (source.has(Provenance.SCRIPT) && (mayBeSame || !books.isTracked())) {
      script(m, id);
    } else if (m.node(id).isOnly(Kinds.IMMUTABLE)
        && Heuristic.CONVERSION_YIELDS_NO_CONSTANT.applies()) {
      m.state.mark(id, Doubt.WRITABLE);
    } else if (source.path() != null
        && Heuristic.CONVERTED_INPUT_MAY_BE_SHARED.applies()
        && mayBeSame
        && books.isTracked()
        && books.outside() == Outside.UNKNOWN) {
      m.state.setBooks(id, books.with(Outside.SOME));
    }
    return id;
  }

  public static int count(PathMachine m, int id) {
    Node node = m.node(id);
    Books books = node.books();
    if (node.has(Provenance.ACQUIRED)
        && !node.has(Doubt.OVERCOUNTED)
        && books.isTracked()
        && books.outside() == Outside.NONE) {
      return Memory.number(m.state, books.count() > 1 ? Range.atLeast(2) : Range.of(books.count()));
    }
    if (node.isHeldTwice() || m.choose(2) == 1) {
      return Memory.number(m.state, Range.atLeast(2));
    }
    // An immutable array reports a count of 2; an interned string may report 1.
    Narrowing.believe(m, id, ~Kinds.IMMUTABLE_ARRAY);
    sole(m, id);
    return Memory.constant(m.state, 1);
  }

  public static void sole(PathMachine m, int id) {
    if (!m.node(id).has(Sort.NUMBER)) {
      m.state.setBooks(id, m.node(id).books().with(Outside.NONE));
      int content = m.node(id).content();
      if (content != NONE && m.environment.heapZvals()) {
        m.state.setBooks(content, m.node(content).books().with(Outside.NONE));
      }
    }
  }

  public static boolean isUnshared(Node node) {
    return node.books().outside() == Outside.NONE
        && node.books().count() <= 1
        && !node.isOnly(Kinds.IMMUTABLE);
  }

  public static void separate(PathMachine m, int cell) {
    int old = CellAccess.read(m, cell);
    Node node = m.node(old);
    Refcounts.use(m, old);
    m.hazards.separated(node);
    if (m.environment.heapZvals()) {
      separateHeapZval(m, cell, old);
      return;
    }
    if (isUnshared(node) || !node.mayBe(Kinds.ARRAYS | Kinds.STRINGS)) {
      return;
    }
    if (!node.isOnly(Kinds.ARRAYS | Kinds.STRINGS)
        || SpareReference.isAssumed(node)
        || (!node.books().isTracked() && !node.isOnly(Kinds.IMMUTABLE))) {
      // The value may stay as it is; either way it is this zval's own afterwards.
      int own =
          m.state.add(
              node.kinds() & ~Kinds.IMMUTABLE_ARRAY,
              Range.ALL,
              node.marks() & (Provenance.SCRIPT | Doubt.REFERENCE_UNLIKELY | Provenance.SELF));
      Memory.escape(m.state, old);
      m.state.setContent(cell, own);
      sole(m, own);
      return;
    }
    int kinds =
        (node.mayBe(Kinds.ARRAYS) ? Kinds.ARRAY : 0)
            | (node.mayBe(Kinds.STRINGS) ? Kinds.STRING : 0);
    int copy = derived(m, Refcounts.create(m, kinds, Memory.constant(m.state, 0)), old);
    noteSeparated(m, old, copy);
    Refcounts.delref(m, old);
    CellAccess.set(m, cell, copy, m.nameOf(old));
  }

  /** Whose the new zval is depends on where the pointer lives, so it is not counted. */
  private static void separateHeapZval(PathMachine m, int cell, int old) {
    Node node = m.node(old);
    if (node.books().outside() == Outside.NONE && node.books().count() <= 1) {
      return;
    }
    int copy =
        m.state.add(
            Kinds.CELL, Range.POSITIVE, Holding.OWNING | (node.marks() & Provenance.SCRIPT));
    m.state.setType(copy, CellAccess.ZVAL);
    sole(m, copy);
    Narrowing.believe(m, Memory.load(m.state, copy), m.node(Memory.load(m.state, old)).kinds());
    Memory.escape(m.state, old);
    m.state.setContent(cell, copy);
  }

  /** PHP 5: puts a zval in a reference set, which those who share it by value never asked for. */
  public static void bind(PathMachine m, int id) {
    Node node = m.node(id);
    if (node.isOnly(Kinds.CELLS)
        && node.mayBe(Kinds.CELL)
        && node.books().outside() == Outside.SOME
        && !node.has(Provenance.SELF)) {
      m.hazards.add(m, Kind.REFERENCE_SET_SHARED, id, Action.FAULT, List.of());
    }
    if (node.isOnly(Kinds.CELLS)) {
      m.state.setKinds(id, Kinds.BOUND_CELL);
    }
    sole(m, id);
    m.state.mark(id, Doubt.WRITABLE);
  }

  /**
   * A function that the code names itself is not the script's to choose: it returns no references,
   * and if it is built in, perhaps only scalars.
   */
  public static void answer(PathMachine m, int result, int name, int object) {
    if (!Heuristic.NAMED_FUNCTION_IS_TAME.applies()) {
      return;
    }

    Node callable = m.node(name);
    if (callable.isOnly(Kinds.STRINGS) && !callable.has(Provenance.SCRIPT)) {
      m.state.setSource(result, Source.NAMED_CALLABLE);
    }
    if ((callable.has(Provenance.ACQUIRED)
            && !callable.has(Provenance.SCRIPT)
            && callable.isOnly(Kinds.STRINGS))
        || callable.isOnly(Kinds.INTERNED)) {
      boolean builtIn = isBuiltIn(m, object);
      m.state.mark(result, Doubt.REFERENCE_UNLIKELY | (builtIn ? Doubt.LIBRARY_MAY_KEEP : 0));
      if (builtIn) {
        Sources.failedOnNamedTarget(m);
      }
    }
  }

  /** A method that is looked up in one of PHP's own classes may return only scalars. */
  public static void answerOfClass(PathMachine m, int result, int classEntry) {
    m.state.setSource(result, Source.NAMED_CALLABLE);
    Node given = m.node(classEntry);
    boolean builtIn =
        !given.has(Sort.NUMBER | Location.FIELD)
            && given.path() == null
            && !given.books().isTracked();
    if (builtIn && Heuristic.NAMED_FUNCTION_IS_TAME.applies()) {
      m.state.mark(result, Doubt.LIBRARY_MAY_KEEP);
    }
  }

  /**
   * Whether a call has no object, or one that the code has just made of a class of its choosing.
   */
  private static boolean isBuiltIn(PathMachine m, int object) {
    Node given = m.node(object);
    Node value = given.type().isZval() && given.content() != NONE ? m.node(given.content()) : given;
    return given.isNull() || (value.has(Provenance.ACQUIRED) && !value.has(Provenance.SCRIPT));
  }

  /** Notes in the callee's state that a copy has replaced a value. */
  private static void noteSeparated(PathMachine m, int old, int copy) {
    if (m.node(old).has(Location.INPUT)) {
      // If no copy is really made, the elements go with the "copy".
      m.state.mark(old, CallerDebt.SEPARATED | Contents.MAY_LACK_ELEMENTS);
      m.state.mark(copy, CallerDebt.SEPARATED);
    }
  }
}
