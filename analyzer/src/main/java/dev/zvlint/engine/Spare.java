package dev.zvlint.engine;

import dev.zvlint.state.Books;
import dev.zvlint.state.Marks;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.State;

/**
 * What a closed helper does to an argument after releasing it is harmless if the caller has a
 * second reference. So the helper goes on counting, and a caller that has none stops.
 */
enum Spare {
  /** For a use, any holder will do. */
  HELD(Marks.NEEDS_HOLDER),
  /** For another release, the reference must be the caller's own. */
  OWNED(Marks.NEEDS_REFERENCE);

  private final long mark;

  Spare(long mark) {
    this.mark = mark;
  }

  /** Whether a released value is alive if the caller had one more reference to it. */
  static boolean wouldKeepAlive(boolean closed, Node node) {
    return isArgument(closed, node)
        && node.books().status() == Books.Status.RELEASED
        && node.books().count() == 0;
  }

  /** Whether a value has been taken to have a spare reference of either sort. */
  static boolean isAssumed(Node node) {
    return node.has(HELD.mark | OWNED.mark);
  }

  /** Meets a callee's assumptions. Where that fails, the callee's own report says so. */
  static void supply(State state, boolean closed, Node input, int id) {
    for (Spare spare : values()) {
      Node given = state.node(id);
      if (!input.has(spare.mark) || !given.isCounted() || spare.isAtHand(given)) {
        continue;
      }
      if (spare.isUpToCaller(closed, given)) {
        state.mark(id, spare.mark);
      } else {
        Memory.escape(state, id);
      }
    }
  }

  void assume(State state, int id) {
    state.setBooks(id, state.node(id).books().with(Books.Status.LIVE));
    state.mark(id, mark);
  }

  boolean isAtHand(Node given) {
    return references(given) > 1;
  }

  boolean isUpToCaller(boolean closed, Node given) {
    return isArgument(closed, given) && references(given) == 1;
  }

  private int references(Node given) {
    Books books = given.books();
    if (!given.isCounted() || books.isDead()) {
      return 0;
    }
    // The one that came with an argument may be the function's to release.
    return this == HELD ? books.count() : books.owned() + (given.has(Marks.ANCHORED) ? 1 : 0);
  }

  private static boolean isArgument(boolean closed, Node node) {
    return closed
        && node.isCounted()
        && node.path() != null
        && node.has(Marks.ANCHORED)
        && !node.has(Marks.FIELD | Marks.SCRIPT);
  }
}
