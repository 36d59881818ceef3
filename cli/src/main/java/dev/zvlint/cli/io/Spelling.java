package dev.zvlint.cli.io;

import java.util.Collection;
import java.util.Locale;

/** Finds what a mistyped name was meant to be. */
public final class Spelling {
  private Spelling() {}

  /** Words such as: unknown key 'exlude'; did you mean 'excludes'? */
  public static String unknown(String what, String given, Collection<String> valid) {
    return "unknown " + what + " '" + given + "'; did you mean '" + nearest(given, valid) + "'?";
  }

  private static String nearest(String given, Collection<String> valid) {
    String typed = given.toLowerCase(Locale.ROOT);
    String best = "";
    int least = Integer.MAX_VALUE;
    for (String candidate : valid) {
      // A name that was cut short or drawn out is nearer than its edit distance says.
      boolean overlaps = candidate.startsWith(typed) || typed.startsWith(candidate);
      int distance = overlaps ? 1 : distance(typed, candidate);
      if (distance < least) {
        least = distance;
        best = candidate;
      }
    }
    return best;
  }

  private static int distance(String from, String to) {
    int[] row = new int[to.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 0; i < from.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j < row.length; j++) {
        int replaced = diagonal + (from.charAt(i) == to.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[to.length()];
  }
}
