package dev.zvlint.engine.calls;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.heap.CopyOnWrite;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.engine.summary.SpareReference;
import dev.zvlint.state.Books;
import dev.zvlint.state.Heuristic;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.State;
import dev.zvlint.state.marks.CallerDebt;
import dev.zvlint.state.marks.Location;
import java.util.Map;
import java.util.TreeMap;

/**
 * A summary has each separation of an input make a copy. Where nothing shares the caller's value,
 * that copy is the value itself.
 */
final class NeedlessCopies {
  private NeedlessCopies() {}

  /** Gives each needless copy its original's image. Returns the copies, by their originals. */
  static Map<Integer, Integer> undo(PathMachine m, State exit, int[] image) {
    Map<Integer, Integer> copies = new TreeMap<>();
    for (int c = 1; c < exit.size(); c++) {
      if (!exit.exists(c) || !holdsCopy(exit, exit.node(c))) {
        continue;
      }
      int given = image[exit.node(c).entry()];
      int copy = exit.node(c).content();
      if (given == NONE || image[copy] != NONE) {
        continue;
      }
      Node node = m.node(given);
      if (node.isCounted() && !node.books().isDead() && CopyOnWrite.isUnshared(node)) {
        image[copy] = given;
        copies.put(exit.node(c).entry(), copy);
      } else if (node.has(Location.INPUT)) {
        m.state.mark(given, CallerDebt.SEPARATED);
      }
    }
    return copies;
  }

  /**
   * Ends tracking where nothing tells whether a copy is made: two inputs are one value, or the
   * value lives on a reference that a caller has to spare.
   */
  static void dropUnclear(PathMachine m, State exit, int[] image) {
    if (!Heuristic.UNCLEAR_COPY_ENDS_TRACKING.applies()) {
      return;
    }

    boolean unclear = false;
    for (int c = 1; c < exit.size() && !unclear; c++) {
      unclear =
          isSeparated(exit, c, image)
              && (hasTwin(exit, c, image) || SpareReference.isAssumed(m.node(image[c])));
    }
    for (int c = 1; c < exit.size() && unclear; c++) {
      if (isSeparated(exit, c, image)) {
        Memory.escape(m.state, image[c]);
      }
    }
  }

  private static boolean hasTwin(State exit, int input, int[] image) {
    for (int other = 1; other < exit.size() && exit.node(input).path() != null; other++) {
      if (other != input && image[other] == image[input] && exit.node(other).path() != null) {
        return true;
      }
    }
    return false;
  }

  private static boolean isSeparated(State exit, int id, int[] image) {
    return image[id] != NONE && exit.node(id).has(CallerDebt.SEPARATED);
  }

  private static boolean holdsCopy(State exit, Node cell) {
    return cell.isOverwritten()
        && cell.entry() != NONE
        && exit.node(cell.entry()).has(CallerDebt.SEPARATED)
        && exit.node(cell.content()).has(CallerDebt.SEPARATED)
        && exit.node(cell.content()).books().status() == Books.Status.LIVE
        && exit.node(cell.entry()).books().owned() == -1
        && exit.node(cell.entry()).books().kept() == 1;
  }
}
