package dev.zvlint.state;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.state.marks.Contents;
import dev.zvlint.state.marks.Exposure;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Sort;

/** Drops from a state at exit the detail that callers would pay for and never use. */
public final class Condenser {
  /** With this many fields changed to nobody knows what, a struct is as good as unknown. */
  private static final int MANY_FIELDS = 4;

  private Condenser() {}

  /** Lets cells at unknown indexes go out of view: their index means nothing to a caller. */
  public static void dropIndexed(State state) {
    for (int id = 0; id < state.size(); id++) {
      if (state.exists(id)
          && state.node(id).has(Location.INDEXED)
          && state.node(id).keeper != NONE) {
        Memory.unlist(state, state.node(id).parent, id);
      }
    }
  }

  public static void condense(State state) {
    for (int id = 1; id < state.size(); id++) {
      if (state.exists(id)) {
        state.unmark(id, Exposure.STALE);
      }
      if (!state.exists(id) || state.node(id).children.length == 0) {
        continue;
      }
      Node node = state.node(id);
      boolean unknown =
          node.path == null
              && node.parent == NONE
              && !node.books.isTracked()
              && !node.has(Sort.NUMBER);
      if ((unknown && !holdsCounted(state, id))
          || (node.has(Location.INPUT)
              && forgottenFields(state, node) >= MANY_FIELDS
              && Heuristic.MUCH_CHANGED_STRUCT_IS_UNKNOWN.applies())) {
        blur(state, id);
      }
    }
  }

  private static boolean holdsCounted(State state, int id) {
    Node node = state.node(id);
    if (node.content != NONE
        && (state.node(node.content).isOpen() || state.node(node.content).path != null)) {
      return true;
    }
    for (int child : node.children) {
      if (holdsCounted(state, child)) {
        return true;
      }
    }
    return false;
  }

  private static int forgottenFields(State state, Node struct) {
    int count = 0;
    for (int child : struct.children) {
      count +=
          state.node(child).has(Contents.FORGOTTEN) && state.node(child).content == NONE ? 1 : 0;
    }
    return count;
  }

  /** Marks a struct as changed by unknown code, but keeps what was done to counted values in it. */
  private static void blur(State state, int id) {
    state.mark(id, Contents.FORGOTTEN);
    for (int child : state.node(id).children) {
      Node field = state.node(child);
      boolean owes = field.entry != NONE && state.node(field.entry).isOpen();
      boolean flag = field.isOverwritten() && state.node(field.content).range.isConstant();
      if (!owes
          && !flag
          && (!field.isOverwritten() || !holdsCounted(state, child))
          && !holdsFresh(state, child)) {
        Memory.forget(state, child);
      }
    }
  }

  private static boolean holdsFresh(State state, int id) {
    for (int child : state.node(id).children) {
      if ((state.node(child).isOverwritten() && state.node(state.node(child).content).isOpen())
          || holdsFresh(state, child)) {
        return true;
      }
    }
    return false;
  }
}
