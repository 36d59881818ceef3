package dev.zvlint.fix;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.zvlint.event.Fix.Edit;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LineDiffTest {
  private static List<String> someLines(Random random) {
    return random.ints(random.nextInt(12), 0, 4).mapToObj(Integer::toString).toList();
  }

  private static int longestCommon(List<String> first, List<String> second) {
    int[][] best = new int[first.size() + 1][second.size() + 1];
    for (int i = 1; i <= first.size(); i++) {
      for (int j = 1; j <= second.size(); j++) {
        best[i][j] =
            first.get(i - 1).equals(second.get(j - 1))
                ? best[i - 1][j - 1] + 1
                : Math.max(best[i - 1][j], best[i][j - 1]);
      }
    }
    return best[first.size()][second.size()];
  }

  @Test
  void theEditsGiveTheNewTextAndAreTheFewest() {
    Random random = new Random(1);
    for (int round = 0; round < 2000; round++) {
      List<String> old = someLines(random);
      List<String> edited = someLines(random);
      List<Edit> edits = LineDiff.between(old, edited);
      String both = old + " to " + edited;
      assertEquals(edited, LineDiff.apply(old, edits), both);
      int removed = edits.stream().mapToInt(edit -> edit.removed().size()).sum();
      assertEquals(old.size() - longestCommon(old, edited), removed, both);
    }
  }
}
