package dev.zvlint.fix;

import dev.zvlint.event.Fix.Edit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The fewest whole lines to remove and add that turn one text into another (Myers's method). */
public final class LineDiff {
  private LineDiff() {}

  /** A text's lines; after a final line feed comes an empty one. */
  public static List<String> lines(String text) {
    return Arrays.asList(text.split("\n", -1));
  }

  public static List<Edit> between(List<String> old, List<String> edited) {
    List<int[]> rounds = new ArrayList<>();
    for (int cost = 0; ; cost++) {
      // For each diagonal, from -cost to cost, how far into the old text it gets.
      int[] reach = new int[2 * cost + 1];
      rounds.add(reach);
      for (int diagonal = -cost; diagonal <= cost; diagonal += 2) {
        int x = cost == 0 ? 0 : entry(rounds.get(cost - 1), cost, diagonal);
        while (x < old.size()
            && x - diagonal < edited.size()
            && old.get(x).equals(edited.get(x - diagonal))) {
          x++;
        }
        reach[diagonal + cost] = x;
        if (x >= old.size() && x - diagonal >= edited.size()) {
          return edits(rounds, diagonal, old, edited);
        }
      }
    }
  }

  private static boolean adds(int[] earlier, int cost, int diagonal) {
    return diagonal == -cost
        || (diagonal != cost && earlier[diagonal + cost - 2] < earlier[diagonal + cost]);
  }

  private static int entry(int[] earlier, int cost, int diagonal) {
    return adds(earlier, cost, diagonal)
        ? earlier[diagonal + cost]
        : earlier[diagonal + cost - 2] + 1;
  }

  private static List<Edit> edits(
      List<int[]> rounds, int lastDiagonal, List<String> old, List<String> edited) {
    List<Edit> edits = new ArrayList<>();
    int diagonal = lastDiagonal;
    for (int cost = rounds.size() - 1; cost > 0; cost--) {
      boolean adds = adds(rounds.get(cost - 1), cost, diagonal);
      int end = entry(rounds.get(cost - 1), cost, diagonal);
      int start = adds ? end : end - 1;
      List<String> removed = new ArrayList<>(old.subList(start, end));
      List<String> added =
          new ArrayList<>(edited.subList(end - diagonal - (adds ? 1 : 0), end - diagonal));
      if (!edits.isEmpty() && edits.get(edits.size() - 1).line() == end + 1) {
        Edit next = edits.remove(edits.size() - 1);
        removed.addAll(next.removed());
        added.addAll(next.added());
      }
      edits.add(new Edit(start + 1, removed, added));
      diagonal += adds ? 1 : -1;
    }
    Collections.reverse(edits);
    return edits;
  }

  public static List<String> apply(List<String> old, List<Edit> edits) {
    List<String> lines = new ArrayList<>();
    int from = 0;
    for (Edit edit : edits) {
      lines.addAll(old.subList(from, edit.line() - 1));
      lines.addAll(edit.added());
      from = edit.endLine() - 1;
    }
    lines.addAll(old.subList(from, old.size()));
    return lines;
  }

  /** The old line that an edited one was, or else the first that its edit concerns. */
  public static int origin(List<Edit> edits, int editedLine) {
    int growth = 0;
    for (Edit edit : edits) {
      if (editedLine < edit.line() + growth) {
        break;
      }
      if (editedLine < edit.line() + growth + edit.added().size()) {
        return edit.line();
      }
      growth += edit.added().size() - edit.removed().size();
    }
    return editedLine - growth;
  }

  /**
   * An old line, or the first of its edit if it is among the removed: what {@link #origin} gives.
   */
  public static int anchor(List<Edit> edits, int oldLine) {
    for (Edit edit : edits) {
      if (oldLine >= edit.line() && oldLine < edit.endLine()) {
        return edit.line();
      }
    }
    return oldLine;
  }
}
