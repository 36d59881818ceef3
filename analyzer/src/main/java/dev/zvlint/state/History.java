package dev.zvlint.state;

import dev.zvlint.event.Step;
import dev.zvlint.event.Step.Action;
import dev.zvlint.ir.Site;
import java.util.ArrayList;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * What happened to a value, newest first.
 *
 * @param clock orders it among the turns of the path
 * @param inner for a call, what happened inside, with counts as the callee saw them
 */
public record History(Step step, int clock, @Nullable History inner, @Nullable History earlier) {
  static final int DEEPEST = 6;

  /** A step and when it happened. */
  public record Moment(Step step, int clock) {}

  public Site origin() {
    History first = this;
    while (first.earlier != null) {
      first = first.earlier;
    }
    return first.step.site();
  }

  /** Every step, oldest first, with the steps inside calls spelt out. */
  public List<Moment> moments() {
    List<Moment> moments = new ArrayList<>();
    collect(moments, 0, -1, 0, 0);
    return moments;
  }

  private void collect(List<Moment> into, int depth, int outerClock, int owned, int kept) {
    if (earlier != null) {
      earlier.collect(into, depth, outerClock, owned, kept);
    }
    int when = depth == 0 ? clock : outerClock;
    boolean continued = earlier == null && depth > 0 && step.action() == Action.BORROWED;
    if (continued && step.subject().isEmpty() && into.size() > 1) {
      return;
    }
    Step shifted =
        new Step(
            step.action(),
            step.site(),
            step.subject(),
            step.holder(),
            step.owned() + owned,
            Math.max(0, step.kept() + kept),
            step.outside(),
            depth);
    into.add(new Moment(shifted, when));
    if (inner != null && depth < DEEPEST) {
      // A callee assumes one holder of whatever it is given.
      boolean given = earlier != null;
      inner.collect(
          into, depth + 1, when, given ? shifted.owned() : 0, given ? shifted.kept() - 1 : 0);
    }
  }
}
