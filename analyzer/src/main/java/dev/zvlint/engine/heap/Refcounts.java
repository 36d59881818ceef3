package dev.zvlint.engine.heap;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.checks.AllocatorChecks;
import dev.zvlint.engine.checks.BalanceChecks;
import dev.zvlint.engine.checks.PreconditionChecks;
import dev.zvlint.engine.checks.Reentry;
import dev.zvlint.engine.facts.ZendNames;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.engine.summary.Precondition;
import dev.zvlint.engine.summary.SpareReference;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Step.Action;
import dev.zvlint.event.Step.Outside;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Books;
import dev.zvlint.state.Books.Status;
import dev.zvlint.state.Heuristic;
import dev.zvlint.state.History;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.Range;
import dev.zvlint.state.marks.Contents;
import dev.zvlint.state.marks.Doubt;
import dev.zvlint.state.marks.Exposure;
import dev.zvlint.state.marks.Holding;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Provenance;
import dev.zvlint.state.marks.Sort;
import dev.zvlint.state.marks.Usage;
import java.util.List;

/** Makes values, counts references to them, and ends them. */
public final class Refcounts {
  private Refcounts() {}

  /** A value that only this code holds; {@code flag} is its persistent flag. */
  public static int create(PathMachine m, int kinds, int flag) {
    int id = acquire(m, kinds & ~Kinds.IMMUTABLE, Outside.NONE, Action.CREATED);
    m.state.setLink(id, flag);
    if (Kinds.only(kinds, Kinds.CELLS)) {
      m.state.mark(id, Contents.UNSET);
    }
    return id;
  }

  public static int acquire(PathMachine m, int kinds, Outside outside, Action action) {
    int id = tracked(m, kinds, Provenance.ACQUIRED, Books.acquired(outside));
    m.state.record(id, action, "", "", null);
    return id;
  }

  public static int borrow(PathMachine m, int kinds, Outside outside, Action action) {
    long marks =
        kinds == Kinds.ARRAYS
            ? Provenance.FROM_OWNER | Holding.OWNS_ELEMENTS
            : Provenance.FROM_OWNER;
    int id = tracked(m, kinds, marks, Books.borrowed(outside));
    m.state.record(id, action, "", "", null);
    return id;
  }

  private static int tracked(PathMachine m, int kinds, long marks, Books books) {
    boolean heapZval = Kinds.only(kinds, Kinds.CELLS);
    int id = m.state.add(kinds, Range.POSITIVE, heapZval ? marks | Holding.OWNING : marks);
    m.state.setBooks(id, books);
    if (heapZval) {
      m.state.setType(id, CellAccess.ZVAL);
    }
    return id;
  }

  /** Checks that a value, and whatever it is a part of, is still there. */
  public static void use(PathMachine m, int id) {
    Node used = m.node(id);
    if (used.has(Location.INPUT)
        && used.parent() == NONE
        && !used.has(Location.FIELD | Usage.USED)) {
      m.state.mark(id, Usage.USED);
    }
    if (m.node(id).has(Usage.DROPPED)) {
      useDropped(m, id);
    }
    for (int part = id; part != NONE && m.running(); part = m.node(part).parent()) {
      if (m.node(part).has(Exposure.STALE)) {
        Reentry.used(m, part);
      }
      Node node = m.node(part);
      boolean emptied =
          part != id && node.has(Contents.EMPTIED) && m.node(id).has(Location.ELEMENT);
      Kind kind = part == id ? Kind.USED_AFTER_RELEASE : Kind.PART_USED_AFTER_RELEASE;
      if (!emptied && SpareReference.wouldKeepAlive(m.closed, node)) {
        m.hazards.add(m, kind, part, Action.FAULT, List.of());
        SpareReference.HELD.assume(m.state, part);
      } else if ((node.books().isDead() && node.isCounted()) || emptied) {
        usedDead(m, part, kind);
        m.state.unmark(part, Contents.EMPTIED);
        Memory.escape(m.state, id);
        if (m.node(id).content() != NONE) {
          Memory.escape(m.state, m.node(id).content());
        }
        return;
      }
    }
  }

  private static void usedDead(PathMachine m, int id, Kind kind) {
    Node node = m.node(id);
    boolean inDebt = node.books().owned() < 0 && node.has(Provenance.ACQUIRED | Provenance.SCRIPT);
    if (!inDebt || !BalanceChecks.deficit(m, id)) {
      m.hazards.add(m, kind, id, Action.FAULT, List.of());
    }
    if (node.books().status() == Status.FREED) {
      Memory.forget(m.state, id);
    }
    Memory.escape(m.state, id);
  }

  public static void addref(PathMachine m, int id) {
    use(m, id);
    AllocatorChecks.counted(m, id);
    change(m, id, 1, 0, Action.ADDREF, "");
  }

  /** Drops a reference without destroying the value, whatever is left. */
  public static void delref(PathMachine m, int id) {
    use(m, id);
    change(m, id, -1, 0, Action.RELEASED, "");
  }

  /** Sets a count to 1. Where a holder is known, the code's own reference is the one that goes. */
  public static void resetCount(PathMachine m, int id) {
    Node node = m.node(id);
    if (node.isCounted() && node.books().owned() == 1 && node.isHeldTwice()) {
      delref(m, id);
    } else {
      Memory.escape(m.state, id);
    }
  }

  public static void consume(PathMachine m, int id, String holder) {
    use(m, id);
    change(m, id, -1, 1, Action.HANDED_OVER, holder);
  }

  /** A container takes over one of the code's references; returns the slot. */
  public static int insert(PathMachine m, int holder, int id) {
    boolean owning = !m.node(holder).has(Holding.NO_DESTRUCTOR) && !m.traits.swapsDestructor();
    AllocatorChecks.kept(m, holder, id);
    int slot =
        Memory.element(
            m.state, holder, m.environment.heapZvals() ? CellAccess.ZVAL_POINTER : CellAccess.ZVAL);
    m.state.unmark(slot, Provenance.SCRIPT);
    m.state.unmark(holder, Contents.EMPTIED);
    if (owning) {
      consume(m, id, m.nameOf(holder));
      // A scalar has no holder, and must not bring one into a merge with a counted value.
      if (m.node(id).mayBe(Kinds.OWNABLE)) {
        m.state.setKeeper(id, holder);
      }
    } else {
      use(m, id);
      BorrowingTables.lend(m, holder, id);
    }
    m.state.setContent(slot, id);
    m.state.settle(slot);
    return slot;
  }

  /** A container takes a reference of its own. */
  public static void keep(PathMachine m, int holder, int id) {
    m.state.unmark(id, Usage.ABSENT);
    use(m, id);
    AllocatorChecks.kept(m, holder, id);
    AllocatorChecks.counted(m, id);
    if (m.node(id).isCounted()) {
      change(m, id, 0, 1, Action.KEPT, m.nameOf(holder));
      m.state.setKeeper(id, holder);
    }
  }

  private static void change(
      PathMachine m, int id, int owned, int kept, Action action, String holder) {
    Node node = m.node(id);
    if (node.isCounted()) {
      m.state.recount(id, owned, kept);
      m.record(id, action, holder);
    } else if (node.parent() == NONE) {
      m.state.unmark(id, Usage.DROPPED);
      m.state.mark(id, node.has(Sort.NUMBER) ? 0 : Doubt.ESCAPED | Doubt.RECOUNTED);
    } else if (!node.has(Location.STACK)) {
      // An object embedded in its struct: the struct goes wherever the object does.
      Memory.escape(m.state, node.parent());
      EmbeddedObjects.recounted(m, id);
    }
  }

  public static void release(PathMachine m, int id) {
    if (m.node(id).has(Doubt.LENT) && m.node(id).isCounted()) {
      m.hazards.releasedAfterLoan(m, id);
      Memory.escape(m.state, id);
    }
    if (SpareReference.wouldKeepAlive(m.closed, m.node(id))) {
      m.record(id, Action.RELEASED, "");
      BalanceChecks.releasedAgain(m, id);
      SpareReference.OWNED.assume(m.state, id);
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
    m.hazards.released(m.node(id));
    change(m, id, -1, 0, Action.RELEASED, "");
    endIfUnheld(m, id);
    BorrowingTables.released(m, id);
  }

  /** However many references the code has, one variable gives up only one. */
  private static void releaseUntracked(PathMachine m, int id) {
    Node node = m.node(id);
    History before = node.books().history();
    String name = m.writtenName(id);
    boolean again =
        node.has(Usage.DROPPED)
            && before != null
            && !name.isEmpty()
            && before.step().subject().equals(name)
            && Heuristic.ONE_VARIABLE_HOLDS_ONE_REFERENCE.applies();
    if (!again) {
      m.state.setBooks(id, Books.UNTRACKED);
    }
    m.record(id, Action.RELEASED, "");
    if (again) {
      m.hazards.addAtLastStep(m, Kind.RELEASED_TWICE, id);
      Memory.escape(m.state, id);
    } else if (name.isEmpty()) {
      m.state.unmark(id, Usage.DROPPED);
    } else {
      m.state.mark(id, Usage.DROPPED);
    }
  }

  private static boolean mayRelease(PathMachine m, int id) {
    Node node = m.node(id);
    if (node.kinds() == Kinds.UNSET) {
      PreconditionChecks.run(m, Precondition.READ, id);
      return false;
    }
    if (node.books().isDead() && node.isCounted()) {
      m.record(id, Action.RELEASED, "");
      BalanceChecks.releasedAgain(m, id);
      Memory.escape(m.state, id);
      return false;
    }
    if (node.parent() != NONE) {
      use(m, id);
    }
    return m.running();
  }

  public static void endIfUnheld(PathMachine m, int id) {
    Node node = m.node(id);
    if (node.isCounted() && !node.books().isDead() && node.books().count() <= 0) {
      if (node.has(Provenance.ACQUIRED) && node.isOnly(Kinds.CELLS)) {
        CellAccess.read(m, id);
      }
      m.state.setBooks(id, m.node(id).books().with(Status.RELEASED));
      endContents(m, id);
    }
  }

  /** Frees outright. */
  public static void free(PathMachine m, int id) {
    if (m.node(id).has(Doubt.LENT) && m.node(id).isCounted()) {
      m.hazards.releasedAfterLoan(m, id);
      m.state.unmark(id, Doubt.LENT);
    }
    if (m.node(id).isNull() || !mayRelease(m, id) || OwnCounts.mayOutlive(m, id)) {
      return;
    }
    int root = Memory.root(m.state, id);
    Node node = m.node(id);
    if (root == id && node.has(Location.STACK) && !node.books().isTracked()) {
      m.hazards.add(m, Kind.STACK_FREED, id, Action.FAULT, List.of());
    } else if (root != id) {
      freePart(m, id, root);
    } else if (isSharedOrInterned(m, node)) {
      m.hazards.add(m, Kind.SHARED_FREED, id, Action.FAULT, List.of());
      Memory.escape(m.state, id);
    } else if (node.isCounted()) {
      m.hazards.released(node);
      change(m, id, -1, 0, Action.RELEASED, "");
      finishFree(m, id);
    } else if (!node.has(Sort.NUMBER | Location.STACK) && node.mayBe(Kinds.OWNABLE)) {
      // Nothing is known of who owned it, but from here on it is gone.
      m.state.setBooks(
          id,
          new Books(
              Status.LIVE,
              node.has(Location.INPUT) ? -1 : 0,
              node.has(Location.INPUT) ? 1 : 0,
              Outside.UNKNOWN,
              null));
      m.state.unmark(id, Provenance.FROM_OWNER);
      m.record(id, Action.RELEASED, "");
      finishFree(m, id);
    }
  }

  public static void finishFree(PathMachine m, int id) {
    if (m.node(id).isCounted()) {
      m.state.setBooks(id, m.node(id).books().with(Status.FREED));
      if (m.node(id).isOnly(Kinds.ARRAYS)) {
        endContents(m, id);
      }
    }
  }

  public static boolean isSharedOrInterned(PathMachine m, Node node) {
    if (node.isOnly(Kinds.IMMUTABLE)) {
      return !node.has(Doubt.WRITABLE);
    }
    Books books = node.books();
    boolean owned =
        node.isCounted()
            && books.owned() > 0
            && node.isOnly(Kinds.STRINGS | Kinds.ARRAYS | Kinds.CELLS | Kinds.REFERENCE);
    if (!books.isTracked() && !m.environment.heapZvals()) {
      // Whatever has happened to its count, a script's string can still be interned.
      return node.kinds() == Kinds.STRINGS
          && node.has(Provenance.SCRIPT)
          && !node.has(Provenance.SELF | Doubt.WRITABLE);
    }
    boolean interned =
        m.environment.heapZvals() && node.mayBe(Kinds.INTERNED) && node.has(Provenance.SCRIPT);
    return owned
        && (interned
            || books.outside() == Outside.SOME
            || (node.isHeldTwice() && node.has(Provenance.ACQUIRED)));
  }

  private static void freePart(PathMachine m, int id, int root) {
    Node whole = m.node(root);
    if (whole.isOnly(Kinds.STRINGS)
        && m.node(id).name().equals(ZendNames.INNER)
        && whole.books().isTracked()) {
      boolean borrowed = whole.books().owned() <= 0;
      m.hazards.add(
          m,
          borrowed ? Kind.BORROWED_RELEASED : Kind.SHARED_FREED,
          root,
          Action.RELEASED,
          List.of());
    }
    if (Evaluator.isContainer(m.node(id)) || m.node(id).has(Location.INDEXED)) {
      Memory.forget(m.state, id);
    }
    Memory.escape(m.state, root);
  }

  /** A container is gone, and so is what only it held. */
  static void endContents(PathMachine m, int container) {
    int size = m.state.size();
    for (int id = 0; id < size; id++) {
      if (m.state.exists(id)
          && m.node(id).isOverwritten()
          && m.node(id).has(Holding.OWNING)
          && !m.node(id).has(Location.INPUT)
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

  private static void loseHolder(PathMachine m, int id, int container) {
    Node node = m.node(id);
    boolean ownCell =
        node.has(Location.INPUT)
            && m.node(node.keeper()).entry() == id
            && m.node(node.keeper()).has(Location.INPUT);
    if (ownCell) {
      return;
    }
    m.state.setKeeper(id, NONE);
    if (m.node(container).has(Holding.NO_DESTRUCTOR)
        || (node.books().owned() < 0
            && !node.has(
                Provenance.ACQUIRED
                    | Provenance.SCRIPT
                    | Provenance.FROM_OWNER
                    | Location.INPUT))) {
      Memory.escape(m.state, id);
      return;
    }
    if (node.books().kept() > (node.has(Provenance.ACQUIRED) ? 1 : 2)) {
      // Only the last container to take it is known. The others may be this one, or gone.
      m.state.mark(id, Doubt.OVERCOUNTED);
    }
    m.state.setBooks(id, node.books().changed(0, -1));
    m.state.record(id, Action.HOLDER_RELEASED, node.label(), m.nameOf(container), null);
    endIfUnheld(m, id);
  }

  /** Whether a holder is the container, one of its slots, or the zval inside it. */
  private static boolean holdsFor(PathMachine m, int holder, int container) {
    Node node = m.node(holder);
    return holder == container
        || (node.parent() == container
            && (node.has(Location.ELEMENT) || node.name().equals(ZendNames.INNER)));
  }

  /** Going on with the released variable itself shows that the code knows of another holder. */
  private static void useDropped(PathMachine m, int id) {
    Node node = m.node(id);
    History release = node.books().history();
    String name = m.nameOf(id);
    if (release != null
        && !node.has(Doubt.ESCAPED | Location.INPUT)
        && !name.isEmpty()
        && !name.contains(release.step().subject())
        && Heuristic.RELEASED_UNTRACKED_VALUE_IS_GONE.applies()) {
      m.hazards.add(m, Kind.USED_AFTER_RELEASE, id, Action.FAULT, List.of());
      Memory.escape(m.state, id);
    }
  }
}
