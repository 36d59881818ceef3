package dev.zvlint.cli.io;

import java.util.Collection;
import java.util.Locale;

/** Finds what a mistyped name was meant to be. */
public final class Spelling {
  /** A slip changes no more than one letter in this many. */
  private static final int LETTERS_PER_SLIP = 3;

  private Spelling() {}

  /** Words such as: unknown key 'exlude'; did you mean 'excludes'? */
  public static String unknown(String what, String given, Collection<String> valid) {
    return "unknown " + what + " '" + given + "'" + suggestion(given, valid);
  }

  /** The end of a message, as in "; did you mean 'excludes'?"; empty if no name is near. */
  public static String suggestion(String given, Collection<String> valid) {
    String typed = bare(given);
    String best = "";
    int least = typed.length() / LETTERS_PER_SLIP + 1;
    for (String candidate : valid) {
      int distance = distance(typed, bare(candidate));
      if (distance < least) {
        least = distance;
        best = candidate;
      }
    }
    return best.isEmpty() ? "" : "; did you mean '" + best + "'?";
  }

  private static String bare(String name) {
    int dashes = name.startsWith("--") ? 2 : name.startsWith("-") ? 1 : 0;
    return name.substring(dashes).toLowerCase(Locale.ROOT);
  }

  /** A name that was cut short or drawn out is nearer than its edits say. */
  private static int distance(String typed, String name) {
    boolean overlaps =
        Math.min(typed.length(), name.length()) >= LETTERS_PER_SLIP
            && (name.contains(typed) || typed.contains(name));
    int edits = edits(typed, name);
    return overlaps ? Math.min(1, edits) : edits;
  }

  /** Letters added, dropped or replaced, and neighbours swapped. */
  private static int edits(String from, String to) {
    int[][] cost = new int[from.length() + 1][to.length() + 1];
    for (int i = 0; i <= from.length(); i++) {
      for (int j = 0; j <= to.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int least = cost[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        least = Math.min(least, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        boolean swapped =
            i > 1
                && j > 1
                && from.charAt(i - 1) == to.charAt(j - 2)
                && from.charAt(i - 2) == to.charAt(j - 1);
        cost[i][j] = swapped ? Math.min(least, cost[i - 2][j - 2] + 1) : least;
      }
    }
    return cost[from.length()][to.length()];
  }
}
