package dev.zvlint.state;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.ir.Type;
import dev.zvlint.state.marks.Contents;
import dev.zvlint.state.marks.Doubt;
import dev.zvlint.state.marks.Holding;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Marks;
import dev.zvlint.state.marks.Sort;
import dev.zvlint.state.marks.Usage;
import java.util.Arrays;
import java.util.BitSet;

/** Which nodes of a state can still matter, given the variables that will be read again. */
public final class Reach {
  private final State state;
  private final boolean[] reached;
  private final boolean[] pruned;

  /** Pointers to each node, other than from its parent or the cell that it was found in. */
  private final int[] pointers;

  /** How many cells each node is the entry value of. */
  private final int[] entries;

  private Reach(State state) {
    entries = new int[state.size()];
    this.state = state;
    reached = new boolean[state.size()];
    pruned = new boolean[state.size()];
    pointers = new int[state.size()];
  }

  /**
   * Finds what live variables, the inputs and the result lead to.
   *
   * @param lingering whether a dead variable still counts while it holds something owned, so that a
   *     leak is seen where the variable ends and not at its last use
   */
  public static Reach of(State state, BitSet live, boolean lingering) {
    Reach reach = new Reach(state);
    reach.point(State.GLOBALS);
    for (int parameter : state.parameters) {
      reach.point(parameter);
    }
    reach.point(state.result);
    int[] bindings = state.bindings;
    for (int i = 0; i < bindings.length; i += 2) {
      if (live.get(bindings[i])) {
        reach.point(bindings[i + 1]);
      }
    }
    for (int i = 0; lingering && i < bindings.length; i += 2) {
      int cell = bindings[i + 1];
      if (!reach.reached[cell] && !state.node(cell).name.isEmpty() && reach.holdsOwned(cell)) {
        reach.point(cell);
      }
    }
    return reach;
  }

  /** Removes what a merge has cut off, and stops tracking whatever that held. */
  public static void dropGarbage(State state) {
    BitSet all = new BitSet();
    for (int i = 0; i < state.bindings.length; i += 2) {
      all.set(state.bindings[i]);
    }
    Reach reach = of(state, all, false);
    for (int id = 0; id < state.size(); id++) {
      if (state.exists(id) && !reach.contains(id) && state.node(id).isOverwritten()) {
        Node cell = state.node(id);
        Memory.escape(state, cell.content);
        if (cell.entry != NONE) {
          Memory.escape(state, cell.entry);
        }
      }
    }
    reach.sweep();
  }

  /** Reaches nothing: the end of a function that has no caller to pass anything to. */
  public static Reach nothing(State state) {
    return new Reach(state);
  }

  public boolean contains(int id) {
    return id >= reached.length || reached[id];
  }

  private boolean holdsOwned(int cell) {
    Node node = state.node(cell);
    if (isOwned(cell) || (node.content != NONE && isOwned(Memory.root(state, node.content)))) {
      return true;
    }
    for (int child : node.children) {
      if (holdsOwned(child)) {
        return true;
      }
    }
    return false;
  }

  private boolean isOwned(int id) {
    Node node = state.node(id);
    return node.books.owned() > 0 && node.isCounted();
  }

  private void point(int id) {
    if (id != NONE) {
      pointers[id]++;
      visit(id);
    }
  }

  private void visit(int id) {
    if (id == NONE || reached[id]) {
      return;
    }
    reached[id] = true;
    Node node = state.node(id);
    if (node.entry != NONE) {
      entries[node.entry]++;
      visit(node.entry);
    }
    if (node.content != node.entry) {
      point(node.content);
    }
    point(node.link);
    if (node.has(Location.ELEMENT | Location.INDEXED)) {
      point(node.parent);
    } else {
      visit(node.parent);
    }
    for (int child : node.children) {
      visit(child);
    }
  }

  /** Removes the nodes not reached, and the memory that was looked at without learning anything. */
  public void sweep() {
    for (int id = 0; id < reached.length; id++) {
      if (reached[id] && state.node(id).parent == NONE) {
        prune(id);
      }
    }
    int[] kept = new int[state.bindings.length];
    int count = 0;
    for (int i = 0; i < kept.length; i += 2) {
      if (contains(state.bindings[i + 1])) {
        kept[count++] = state.bindings[i];
        kept[count++] = state.bindings[i + 1];
      }
    }
    if (count < kept.length) {
      state.bindings = Arrays.copyOf(kept, count);
    }
    for (int id = 0; id < reached.length; id++) {
      if (reached[id]) {
        int keeper = state.node(id).keeper;
        if (keeper != NONE && !contains(keeper)) {
          state.setKeeper(id, NONE);
        }
      } else if (state.exists(id)) {
        state.remove(id);
      }
    }
  }

  /** Drops a node's idle parts; returns whether none is left. */
  private boolean prune(int id) {
    if (pruned[id]) {
      return isEmpty(state.node(id));
    }
    pruned[id] = true;
    for (int child : state.node(id).children) {
      if (prune(child) && pointers[child] == 0 && isIdlePart(child)) {
        Memory.unlist(state, id, child);
        reached[child] = false;
      }
    }
    Node node = state.node(id);
    int entry = node.entry;
    boolean unread = node.content == NONE && node.has(Contents.FORGOTTEN | Contents.ZEROED);
    boolean slot = node.has(Location.ELEMENT);
    if (entry != NONE
        && entries[entry] == 1
        && state.node(entry).parent == NONE
        && !slot
        && (node.content == entry || unread)
        && pointers[entry] == 0) {
      if (reached[entry] && prune(entry) && isBlank(state.node(entry), node, unread)) {
        reached[entry] = false;
        node = state.edit(id);
        node.entry = NONE;
        node.content = NONE;
      }
    }
    if ((node.has(Location.FIELD) || (node.parent != NONE && node.type == Type.Basic.UNKNOWN))
        && node.content != NONE
        && !node.has(Location.STACK)
        && isNothingKnown(node)) {
      reached[node.content] = false;
      if (node.entry != NONE) {
        reached[node.entry] = false;
      }
      node = state.edit(id);
      node.content = NONE;
      node.entry = NONE;
      node.marks = (node.marks | Contents.FORGOTTEN) & ~Contents.ZEROED;
    }
    return isEmpty(node);
  }

  private static boolean isEmpty(Node node) {
    return node.content == NONE && node.entry == NONE && node.children.length == 0;
  }

  /** Whether a field's old and new content are both untracked, and seen from nowhere else. */
  private boolean isNothingKnown(Node cell) {
    Node content = state.node(cell.content);
    boolean changed = cell.content != cell.entry;
    if (pointers[cell.content] + entries[cell.content] != 1
        || content.parent != NONE
        || content.books.isTracked()
        || content.link != NONE) {
      return false;
    }
    if (content.has(Sort.NUMBER)
        ? !changed || !content.range.isAll()
        : content.isNull() || !isBare(cell.content)) {
      return false;
    }
    if (content.children.length > 0 || (changed && isTestedResult(content))) {
      return false;
    }
    return !changed
        || cell.entry == NONE
        || (pointers[cell.entry] + entries[cell.entry] == 1
            && state.node(cell.entry).parent == NONE
            && !state.node(cell.entry).books.isTracked()
            && isBare(cell.entry));
  }

  /** A call's result that is kept in a field and tested there is likely to be tested again. */
  private static boolean isTestedResult(Node value) {
    return value.source != null && !value.range.isAll() && !value.range.equals(Range.POSITIVE);
  }

  private boolean isBare(int id) {
    return prune(id) && state.node(id).link == NONE;
  }

  private boolean isIdlePart(int id) {
    Node part = state.node(id);
    long differing =
        (part.marks ^ state.node(part.parent).marks)
            & (Marks.INHERITED & ~Location.PROCESS & ~Location.OBJECT_STATE);
    Node whole = state.node(Memory.root(state, id));
    boolean unknown =
        whole.path == null
            && !whole.books.isTracked()
            && !whole.has(Location.STACK | Contents.ZEROED | Contents.UNSET);
    boolean plain =
        differing == 0
            || part.has(Location.INDEXED)
            || (unknown && differing == Contents.FORGOTTEN);
    return plain
        && !part.books.isTracked()
        && !part.has(Holding.NO_DESTRUCTOR | Contents.EMPTIED)
        && part.link == NONE;
  }

  /** Whether reading the cell afresh would give the same value. */
  private static boolean isBlank(Node value, Node cell, boolean escaped) {
    Books books = value.books;
    boolean untouched =
        escaped
            || value.has(Sort.NUMBER)
            || (value.path == null && !books.isTracked())
            || (books.status() == Books.Status.LIVE && books.owned() == 0 && books.kept() == 1);
    long effects =
        Doubt.ESCAPED
            | Contents.FORGOTTEN
            | Contents.ZEROED
            | Doubt.LIBRARY_MAY_KEEP
            | Contents.EMPTIED
            | Holding.NO_DESTRUCTOR;
    // A caller must hear that its zval's value was looked at, in case it has released that.
    boolean lookedAt = value.has(Usage.USED) && !value.has(Location.FIELD) && cell.type.isZval();
    return untouched
        && (escaped || !lookedAt)
        && value.range.isAll()
        && value.kinds == Memory.kindsAt(cell.type.pointee())
        && (escaped || !value.has(effects));
  }
}
