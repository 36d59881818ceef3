package dev.zvlint.replay;

import dev.zvlint.replay.run.Decisions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Clears invented numbers and texts in bulk. Most are only copied or printed, and one run that
 * changes them all and still takes the same turns to the fault shows that for each.
 */
final class Screening {
  private final Map<String, Integer> plan;
  private final Predicate<Map<String, Integer>> endsTheSame;
  private final List<Decisions.Point> telling = new ArrayList<>();

  private Screening(Map<String, Integer> plan, Predicate<Map<String, Integer>> endsTheSame) {
    this.plan = plan;
    this.endsTheSame = endsTheSame;
  }

  /** The points of which some option changes the run, and which have to be varied one by one. */
  static List<Decisions.Point> telling(
      List<Decisions.Point> points,
      Map<String, Integer> plan,
      Predicate<Map<String, Integer>> endsTheSame) {
    Screening screening = new Screening(plan, endsTheSame);
    List<Decisions.Point> left = new ArrayList<>(points);
    for (int round = 0; !left.isEmpty(); round++) {
      screening.screen(left, round, points);
      int done = round + 1;
      left.removeIf(point -> point.options - 1 <= done || screening.telling.contains(point));
    }
    return screening.telling;
  }

  private void screen(List<Decisions.Point> group, int round, List<Decisions.Point> all) {
    Map<String, Integer> changed = plan;
    for (Decisions.Point point : group) {
      // Staggered, so that two numbers that the code compares do not change in step.
      int shift = 1 + (round + all.indexOf(point)) % (point.options - 1);
      changed = Search.changed(changed, point.id, (point.taken + shift) % point.options);
    }
    if (endsTheSame.test(changed)) {
      return;
    }
    if (group.size() == 1) {
      telling.add(group.get(0));
      return;
    }
    screen(group.subList(0, group.size() / 2), round, all);
    screen(group.subList(group.size() / 2, group.size()), round, all);
  }
}
