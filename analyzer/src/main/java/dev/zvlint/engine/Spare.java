package dev.zvlint.engine;

import dev.zvlint.state.Books;
import dev.zvlint.state.Marks;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;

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
  static boolean wouldKeepAlive(Machine m, Node node) {
    return isArgument(m, node)
        && node.books().status() == Books.Status.RELEASED
        && node.books().count() == 0;
  }

  /** Whether a value has been taken to have a spare reference of either sort. */
  static boolean isAssumed(Node node) {
    return node.has(HELD.mark | OWNED.mark);
  }

  /** Meets a callee's assumptions. Where that fails, the callee's own report says so. */
  static void supply(Machine m, Node input, int id) {
    for (Spare spare : values()) {
      Node given = m.node(id);
      if (!input.has(spare.mark) || !given.isCounted() || spare.isAtHand(given)) {
        continue;
      }
      if (spare.isUpToCaller(m, given)) {
        m.state.mark(id, spare.mark);
      } else {
        Memory.escape(m.state, id);
      }
    }
  }

  void assume(Machine m, int id) {
    m.state.setBooks(id, m.node(id).books().with(Books.Status.LIVE));
    m.state.mark(id, mark);
  }

  boolean isAtHand(Node given) {
    return references(given) > 1;
  }

  boolean isUpToCaller(Machine m, Node given) {
    return isArgument(m, given) && references(given) == 1;
  }

  private int references(Node given) {
    Books books = given.books();
    if (!given.isCounted() || books.isDead()) {
      return 0;
    }
    // The one that came with an argument may be the function's to release.
    return this == HELD ? books.count() : books.owned() + (given.has(Marks.ANCHORED) ? 1 : 0);
  }

  private static boolean isArgument(Machine m, Node node) {
    return m.closed
        && node.isCounted()
        && node.path() != null
        && node.has(Marks.ANCHORED)
        && !node.has(Marks.FIELD | Marks.SCRIPT);
  }
}
