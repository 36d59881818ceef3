package dev.zvlint.engine.summary;

import dev.zvlint.state.Books;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.State;
import dev.zvlint.state.marks.CallerDebt;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Provenance;

/**
 * What a closed helper does to an argument after releasing it is harmless if the caller has a
 * second reference. So the helper goes on counting, and a caller that has none stops.
 */
public enum SpareReference {
  /** For a use, any holder will do. */
  HELD(CallerDebt.NEEDS_HOLDER),
  /** For another release, the reference must be the caller's own. */
  OWNED(CallerDebt.NEEDS_REFERENCE);

  private final long mark;

  SpareReference(long mark) {
    this.mark = mark;
  }

  /** Whether a released value is alive if the caller had one more reference to it. */
  public static boolean wouldKeepAlive(boolean closed, Node node) {
    return isArgument(closed, node)
        && node.books().status() == Books.Status.RELEASED
        && node.books().count() == 0;
  }

  /** Whether a value has been taken to have a spare reference of either sort. */
  public static boolean isAssumed(Node node) {
    return node.has(HELD.mark | OWNED.mark);
  }

  /** Meets a callee's assumptions. Where that fails, the callee's own report says so. */
  public static void supply(State state, boolean closed, Node input, int id) {
    for (SpareReference spare : values()) {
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

  public void assume(State state, int id) {
    state.setBooks(id, state.node(id).books().with(Books.Status.LIVE));
    state.mark(id, mark);
  }

  public boolean isAtHand(Node given) {
    return references(given) > 1;
  }

  public boolean isUpToCaller(boolean closed, Node given) {
    return isArgument(closed, given) && references(given) == 1;
  }

  private int references(Node given) {
    Books books = given.books();
    if (!given.isCounted() || books.isDead()) {
      return 0;
    }
    // The one that came with an argument may be the function's to release.
    return this == HELD ? books.count() : books.owned() + (given.has(Location.INPUT) ? 1 : 0);
  }

  private static boolean isArgument(boolean closed, Node node) {
    return closed
        && node.isCounted()
        && node.path() != null
        && node.has(Location.INPUT)
        && !node.has(Location.FIELD | Provenance.SCRIPT);
  }
}
