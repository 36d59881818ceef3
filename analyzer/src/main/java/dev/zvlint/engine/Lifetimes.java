package dev.zvlint.engine;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Step.Action;
import dev.zvlint.event.Step.Outside;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Books;
import dev.zvlint.state.Books.Status;
import dev.zvlint.state.History;
import dev.zvlint.state.Marks;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.Range;
import java.util.List;

/** Makes values, counts references to them, and ends them. */
final class Lifetimes {
  private Lifetimes() {}

  /** A value that only this code holds; {@code flag} is its persistent flag. */
  static int create(Machine m, int kinds, int flag) {
    int id = acquire(m, kinds & ~Kinds.IMMUTABLE, Outside.NONE, Action.CREATED);
    m.state.setLink(id, flag);
    if (Kinds.only(kinds, Kinds.CELLS)) {
      m.state.mark(id, Marks.UNSET);
    }
    return id;
  }

  static int acquire(Machine m, int kinds, Outside outside, Action action) {
    int id = tracked(m, kinds, Marks.ACQUIRED, Books.acquired(outside));
    m.state.record(id, action, "", "", null);
    return id;
  }

  static int borrow(Machine m, int kinds, Outside outside, Action action) {
    long marks = kinds == Kinds.ARRAYS ? Marks.LOANED | Marks.OWNS_ELEMENTS : Marks.LOANED;
    int id = tracked(m, kinds, marks, Books.borrowed(outside));
    m.state.record(id, action, "", "", null);
    return id;
  }

  private static int tracked(Machine m, int kinds, long marks, Books books) {
    boolean heapZval = Kinds.only(kinds, Kinds.CELLS);
    int id = m.state.add(kinds, Range.POSITIVE, heapZval ? marks | Marks.OWNING : marks);
    m.state.setBooks(id, books);
    if (heapZval) {
      m.state.setType(id, Cells.ZVAL);
    }
    return id;
  }

  /** Checks that a value, and whatever it is a part of, is still there. */
  static void use(Machine m, int id) {
    Node used = m.node(id);
    if (used.has(Marks.ANCHORED) && used.parent() == NONE && !used.has(Marks.FIELD | Marks.USED)) {
      m.state.mark(id, Marks.USED);
    }
    if (m.node(id).has(Marks.DROPPED)) {
      useDropped(m, id);
    }
    for (int part = id; part != NONE && m.running(); part = m.node(part).parent()) {
      Node node = m.node(part);
      boolean emptied = part != id && node.has(Marks.EMPTIED) && m.node(id).has(Marks.ELEMENT);
      Kind kind = part == id ? Kind.USED_AFTER_RELEASE : Kind.PART_USED_AFTER_RELEASE;
      if (!emptied && Spare.wouldKeepAlive(m.closed, node)) {
        m.reports.add(m, kind, part, Action.FAULT, List.of());
        Spare.HELD.assume(m.state, part);
      } else if ((node.books().isDead() && node.isCounted()) || emptied) {
        usedDead(m, part, kind);
        m.state.unmark(part, Marks.EMPTIED);
        Memory.escape(m.state, id);
        if (m.node(id).content() != NONE) {
          Memory.escape(m.state, m.node(id).content());
        }
        return;
      }
    }
  }

  private static void usedDead(Machine m, int id, Kind kind) {
    Node node = m.node(id);
    boolean inDebt = node.books().owned() < 0 && node.has(Marks.ACQUIRED | Marks.SCRIPT);
    if (!inDebt || !Verdicts.deficit(m, id)) {
      m.reports.add(m, kind, id, Action.FAULT, List.of());
    }
    if (node.books().status() == Status.FREED) {
      Memory.forget(m.state, id);
    }
    Memory.escape(m.state, id);
  }

  static void addref(Machine m, int id) {
    use(m, id);
    Allocators.counted(m, id);
    change(m, id, 1, 0, Action.ADDREF, "");
  }

  /** Drops a reference without destroying the value, whatever is left. */
  static void delref(Machine m, int id) {
    use(m, id);
    change(m, id, -1, 0, Action.RELEASED, "");
  }

  static void consume(Machine m, int id, String holder) {
    use(m, id);
    change(m, id, -1, 1, Action.HANDED_OVER, holder);
  }

  /** A container takes over one of the code's references; returns the slot. */
  static int insert(Machine m, int holder, int id) {
    boolean owning = !m.node(holder).has(Marks.NOT_OWNING);
    Allocators.kept(m, holder, id);
    int slot =
        Memory.element(
            m.state, holder, m.environment.heapZvals() ? Cells.ZVAL_POINTER : Cells.ZVAL);
    m.state.unmark(slot, Marks.SCRIPT);
    m.state.unmark(holder, Marks.EMPTIED);
    if (owning) {
      consume(m, id, m.nameOf(holder));
      // A scalar has no holder, and must not bring one into a merge with a counted value.
      if (m.node(id).mayBe(Kinds.OWNABLE)) {
        m.state.setKeeper(id, holder);
      }
    } else {
      use(m, id);
      Memory.escape(m.state, id);
    }
    m.state.setContent(slot, id);
    m.state.settle(slot);
    return slot;
  }

  /** A container takes a reference of its own. */
  static void keep(Machine m, int holder, int id) {
    m.state.unmark(id, Marks.ABSENT);
    use(m, id);
    Allocators.kept(m, holder, id);
    Allocators.counted(m, id);
    if (m.node(id).isCounted()) {
      change(m, id, 0, 1, Action.KEPT, m.nameOf(holder));
      m.state.setKeeper(id, holder);
    }
  }

  private static void change(Machine m, int id, int owned, int kept, Action action, String holder) {
    Node node = m.node(id);
    if (node.isCounted()) {
      m.state.recount(id, owned, kept);
      m.record(id, action, holder);
    } else if (node.parent() == NONE) {
      m.state.unmark(id, Marks.DROPPED);
      m.state.mark(id, node.has(Marks.NUMBER) ? 0 : Marks.ESCAPED | Marks.RECOUNTED);
    } else if (!node.has(Marks.STACK)) {
      // An object embedded in its struct: the struct goes wherever the object does.
      Memory.escape(m.state, node.parent());
    }
  }

  static void release(Machine m, int id) {
    if (Spare.wouldKeepAlive(m.closed, m.node(id))) {
      m.record(id, Action.RELEASED, "");
      Verdicts.releasedAgain(m, id);
      Spare.OWNED.assume(m.state, id);
      m.state.recount(id, -1, 0);
      endIfUnheld(m, id);
      return;
    }
    if (!mayRelease(m, id)) {
      return;
    }
    if (!m.node(id).books().isTracked()
        && m.node(id).mayBe(Kinds.OWNABLE)
        && m.node(id).parent() == NONE) {
      releaseUntracked(m, id);
      return;
    }
    m.reports.released(m.node(id));
    change(m, id, -1, 0, Action.RELEASED, "");
    endIfUnheld(m, id);
  }

  /** However many references the code has, one variable gives up only one. */
  private static void releaseUntracked(Machine m, int id) {
    Node node = m.node(id);
    History before = node.books().history();
    String name = m.writtenName(id);
    boolean again =
        node.has(Marks.DROPPED)
            && before != null
            && !name.isEmpty()
            && before.step().subject().equals(name);
    if (!again) {
      m.state.setBooks(id, Books.UNTRACKED);
    }
    m.record(id, Action.RELEASED, "");
    if (again) {
      m.reports.addAtLastStep(m, Kind.RELEASED_TWICE, id);
      Memory.escape(m.state, id);
    } else if (name.isEmpty()) {
      m.state.unmark(id, Marks.DROPPED);
    } else {
      m.state.mark(id, Marks.DROPPED);
    }
  }

  private static boolean mayRelease(Machine m, int id) {
    Node node = m.node(id);
    if (node.kinds() == Kinds.UNSET) {
      Checks.run(m, Check.READ, id);
      return false;
    }
    if (node.books().isDead() && node.isCounted()) {
      m.record(id, Action.RELEASED, "");
      Verdicts.releasedAgain(m, id);
      Memory.escape(m.state, id);
      return false;
    }
    if (node.parent() != NONE) {
      use(m, id);
    }
    return m.running();
  }

  static void endIfUnheld(Machine m, int id) {
    Node node = m.node(id);
    if (node.isCounted() && !node.books().isDead() && node.books().count() <= 0) {
      if (node.has(Marks.ACQUIRED) && node.isOnly(Kinds.CELLS)) {
        Cells.read(m, id);
      }
      m.state.setBooks(id, m.node(id).books().with(Status.RELEASED));
      endContents(m, id);
    }
  }

  /** Frees outright. */
  static void free(Machine m, int id) {
    if (m.node(id).isNull() || !mayRelease(m, id)) {
      return;
    }
    int root = Memory.root(m.state, id);
    Node node = m.node(id);
    if (root != id) {
      freePart(m, id, root);
    } else if (isSharedOrInterned(m, node)) {
      m.reports.add(m, Kind.SHARED_FREED, id, Action.FAULT, List.of());
      Memory.escape(m.state, id);
    } else if (node.isCounted()) {
      m.reports.released(node);
      change(m, id, -1, 0, Action.RELEASED, "");
      finishFree(m, id);
    } else if (!node.has(Marks.NUMBER | Marks.STACK) && node.mayBe(Kinds.OWNABLE)) {
      // Nothing is known of who owned it, but from here on it is gone.
      m.state.setBooks(
          id,
          new Books(
              Status.LIVE,
              node.has(Marks.ANCHORED) ? -1 : 0,
              node.has(Marks.ANCHORED) ? 1 : 0,
              Outside.UNKNOWN,
              null));
      m.state.unmark(id, Marks.LOANED);
      m.record(id, Action.RELEASED, "");
      finishFree(m, id);
    }
  }

  static void finishFree(Machine m, int id) {
    if (m.node(id).isCounted()) {
      m.state.setBooks(id, m.node(id).books().with(Status.FREED));
      if (m.node(id).isOnly(Kinds.ARRAYS)) {
        endContents(m, id);
      }
    }
  }

  static boolean isSharedOrInterned(Machine m, Node node) {
    if (node.isOnly(Kinds.IMMUTABLE)) {
      return !node.has(Marks.WRITABLE);
    }
    Books books = node.books();
    boolean owned =
        node.isCounted()
            && books.owned() > 0
            && node.isOnly(Kinds.STRINGS | Kinds.ARRAYS | Kinds.CELLS);
    boolean interned =
        m.environment.heapZvals() && node.mayBe(Kinds.INTERNED) && node.has(Marks.SCRIPT);
    return owned
        && (interned
            || books.outside() == Outside.SOME
            || (node.isHeldTwice() && node.has(Marks.ACQUIRED)));
  }

  private static void freePart(Machine m, int id, int root) {
    Node whole = m.node(root);
    if (whole.isOnly(Kinds.STRINGS)
        && m.node(id).name().equals(ZendNames.INNER)
        && whole.books().isTracked()) {
      boolean borrowed = whole.books().owned() <= 0;
      m.reports.add(
          m,
          borrowed ? Kind.BORROWED_RELEASED : Kind.SHARED_FREED,
          root,
          Action.RELEASED,
          List.of());
    }
    if (Evaluator.isContainer(m.node(id)) || m.node(id).has(Marks.INDEXED)) {
      Memory.forget(m.state, id);
    }
    Memory.escape(m.state, root);
  }

  /** A container is gone, and so is what only it held. */
  static void endContents(Machine m, int container) {
    int size = m.state.size();
    for (int id = 0; id < size; id++) {
      if (m.state.exists(id)
          && m.node(id).isOverwritten()
          && m.node(id).has(Marks.OWNING)
          && !m.node(id).has(Marks.ANCHORED)
          && holdsFor(m, id, container)) {
        Settlement.retire(m, id);
      }
    }
    for (int id = 0; id < size; id++) {
      if (!m.state.exists(id)) {
        continue;
      }
      Node node = m.node(id);
      if (node.keeper() != NONE
          && node.isCounted()
          && !node.books().isDead()
          && holdsFor(m, node.keeper(), container)) {
        loseHolder(m, id, container);
      }
    }
  }

  private static void loseHolder(Machine m, int id, int container) {
    Node node = m.node(id);
    boolean ownCell =
        node.has(Marks.ANCHORED)
            && m.node(node.keeper()).entry() == id
            && m.node(node.keeper()).has(Marks.ANCHORED);
    if (ownCell) {
      return;
    }
    m.state.setKeeper(id, NONE);
    if (m.node(container).has(Marks.NOT_OWNING)
        || (node.books().owned() < 0
            && !node.has(Marks.ACQUIRED | Marks.SCRIPT | Marks.LOANED | Marks.ANCHORED))) {
      Memory.escape(m.state, id);
      return;
    }
    if (node.books().kept() > (node.has(Marks.ACQUIRED) ? 1 : 2)) {
      // Only the last container to take it is known. The others may be this one, or gone.
      m.state.mark(id, Marks.OVERCOUNTED);
    }
    m.state.setBooks(id, node.books().changed(0, -1));
    m.state.record(id, Action.HOLDER_RELEASED, node.label(), m.nameOf(container), null);
    endIfUnheld(m, id);
  }

  /** Whether a holder is the container, one of its slots, or the zval inside it. */
  private static boolean holdsFor(Machine m, int holder, int container) {
    Node node = m.node(holder);
    return holder == container
        || (node.parent() == container
            && (node.has(Marks.ELEMENT) || node.name().equals(ZendNames.INNER)));
  }

  /** Going on with the released variable itself shows that the code knows of another holder. */
  private static void useDropped(Machine m, int id) {
    Node node = m.node(id);
    History release = node.books().history();
    String name = m.nameOf(id);
    if (release != null
        && !node.has(Marks.ESCAPED | Marks.ANCHORED)
        && !name.isEmpty()
        && !name.contains(release.step().subject())) {
      m.reports.add(m, Kind.USED_AFTER_RELEASE, id, Action.FAULT, List.of());
      Memory.escape(m.state, id);
    }
  }
}
