package dev.zvlint.replay;

import dev.zvlint.replay.run.Decisions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Clears invented numbers and texts in bulk. Most are only copied or printed, and one run that
 * changes them all and still takes the same turns to the fault shows that for each.
 */
final class Screening {
  private final Map<String, Integer> plan;
  private final Predicate<Map<String, Integer>> endsTheSame;
  private final List<Decisions.Point> telling = new ArrayList<>();

  /** A point, its place among all, and the options to try. */
  private record Subject(Decisions.Point point, int place, List<Integer> options) {}

  private Screening(Map<String, Integer> plan, Predicate<Map<String, Integer>> endsTheSame) {
    this.plan = plan;
    this.endsTheSame = endsTheSame;
  }

  /** The points of which some option changes the run, and which have to be varied one by one. */
  static List<Decisions.Point> telling(
      List<Decisions.Point> points,
      Function<Decisions.Point, List<Integer>> alternatives,
      Map<String, Integer> plan,
      Predicate<Map<String, Integer>> endsTheSame) {
    Screening screening = new Screening(plan, endsTheSame);
    List<Subject> left = new ArrayList<>();
    for (Decisions.Point point : points) {
      left.add(new Subject(point, left.size(), alternatives.apply(point)));
    }
    for (int round = 0; ; round++) {
      int done = round;
      left.removeIf(
          each -> each.options().size() <= done || screening.telling.contains(each.point()));
      if (left.isEmpty()) {
        return screening.telling;
      }
      screening.screen(left, round);
    }
  }

  private void screen(List<Subject> group, int round) {
    Map<String, Integer> changed = plan;
    for (Subject each : group) {
      // Staggered, so that two numbers that the code compares do not change in step.
      int option = each.options().get((round + each.place()) % each.options().size());
      changed = Search.changed(changed, each.point().id, option);
    }
    if (endsTheSame.test(changed)) {
      return;
    }
    if (group.size() == 1) {
      telling.add(group.get(0).point());
      return;
    }
    screen(group.subList(0, group.size() / 2), round);
    screen(group.subList(group.size() / 2, group.size()), round);
  }
}
