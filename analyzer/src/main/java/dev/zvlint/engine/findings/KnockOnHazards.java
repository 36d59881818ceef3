package dev.zvlint.engine.findings;

import dev.zvlint.event.Hazard;
import dev.zvlint.event.HazardFamily;
import dev.zvlint.event.Step;
import dev.zvlint.event.Step.Action;
import dev.zvlint.ir.Span;
import dev.zvlint.state.Heuristic;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * Books that are wrong show it wherever they are next settled, which may be far from the mistake.
 * Such a hazard is dropped if another in its file points at the mistake itself.
 */
final class KnockOnHazards {
  private final List<Hazard> hazards;
  private final BitSet dropped = new BitSet();
  private final Set<Mishandled> mishandled = new HashSet<>();
  private final Map<Span, Integer> overReleases = new HashMap<>();

  /**
   * A reference that a hazard in some file loses, or gives up too often.
   *
   * @param calls lead to where it was taken
   */
  private record Mishandled(String file, boolean lost, List<Span> calls) {
    static Mishandled by(Hazard hazard, List<Span> calls) {
      return new Mishandled(fileOf(hazard), HazardFamily.isLoss(hazard.kind()), calls);
    }

    // Written out for the same reason as Fault's.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Mishandled that
          && lost == that.lost
          && file.equals(that.file)
          && calls.equals(that.calls);
    }

    @Override
    public int hashCode() {
      return calls.hashCode();
    }
  }

  private KnockOnHazards(List<Hazard> ordered) {
    hazards = new ArrayList<>(ordered);
    for (int i = 0; i < hazards.size(); i++) {
      Hazard hazard = hazards.get(i);
      if (isAboutCounts(hazard)) {
        for (List<Span> calls : callsTo(hazard, Action.ACQUIRED)) {
          mishandled.add(Mishandled.by(hazard, calls));
        }
      }
      if (HazardFamily.isDeficit(hazard.kind())) {
        overReleases.putIfAbsent(hazard.site().span(), i);
      }
    }
  }

  static List<Hazard> drop(List<Hazard> ordered) {
    KnockOnHazards echoes = new KnockOnHazards(ordered);
    for (int i = 0; i < ordered.size(); i++) {
      Hazard hazard = ordered.get(i);
      echoes.dropped.set(
          i,
          isAboutCounts(hazard)
              && ((echoes.isOfConversion(hazard) && Heuristic.CONVERSION_LEAKS_ONCE.applies())
                  || echoes.followsOverRelease(i)));
    }
    List<Hazard> kept = new ArrayList<>();
    for (int i = 0; i < ordered.size(); i++) {
      if (!echoes.dropped.get(i)) {
        kept.add(echoes.hazards.get(i));
      }
    }
    return kept;
  }

  private static boolean isAboutCounts(Hazard hazard) {
    return HazardFamily.needsCount(hazard.kind()) && !hazard.dormant();
  }

  /** A conversion gives a new value on one path, and a reference to its argument on another. */
  private boolean isOfConversion(Hazard hazard) {
    List<List<Span>> added = callsTo(hazard, Action.ADDREF);
    // The steps inside one macro share its position.
    added.removeAll(callsTo(hazard, Action.ACQUIRED));
    for (List<Span> calls : added) {
      for (int from = 0; from < calls.size(); from++) {
        if (mishandled.contains(Mishandled.by(hazard, calls.subList(from, calls.size())))) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean followsOverRelease(int index) {
    if (!Heuristic.OVER_RELEASE_EXPLAINS_WHAT_FOLLOWS.applies()) {
      return false;
    }

    Hazard hazard = hazards.get(index);
    for (Step step : HazardFamily.isLoss(hazard.kind()) ? List.<Step>of() : hazard.steps()) {
      Integer other = overReleases.get(step.site().span());
      if (other == null || dropped.get(other) || step.site().span().equals(hazard.site().span())) {
        continue;
      }
      Hazard first = hazards.get(other);
      if (step.depth() > 0 && containsDoubleRelease(hazard, first)) {
        // If it was dormant because the caller had a reference to spare, it had none after all.
        hazards.set(other, first.withDormant(false));
        return true;
      }
      if (step.depth() == 0 && other < index && !first.dormant() && isOfOneValue(first, hazard)) {
        return true;
      }
    }
    return false;
  }

  private static boolean containsDoubleRelease(Hazard inCaller, Hazard inHelper) {
    return inHelper.kind() == Hazard.Kind.RELEASED_TWICE
        && fileOf(inHelper).equals(fileOf(inCaller))
        && releases(inCaller).containsAll(releases(inHelper));
  }

  private static boolean isOfOneValue(Hazard first, Hazard second) {
    Step origin = first.steps().get(0);
    Step other = second.steps().get(0);
    return origin.site().equals(other.site()) && origin.subject().equals(other.subject());
  }

  private static String fileOf(Hazard hazard) {
    return hazard.site().span().path();
  }

  private static Set<Span> releases(Hazard hazard) {
    Set<Span> places = new HashSet<>();
    for (List<Span> calls : callsTo(hazard, Action.RELEASED)) {
      places.add(calls.get(calls.size() - 1));
    }
    return places;
  }

  /** For each step of a kind: the calls that it lies inside, outermost first, and then itself. */
  private static List<List<Span>> callsTo(Hazard hazard, Action action) {
    List<List<Span>> found = new ArrayList<>();
    List<Span> open = new ArrayList<>();
    for (Step step : hazard.steps()) {
      open.subList(Math.min(step.depth(), open.size()), open.size()).clear();
      open.add(step.site().span());
      if (step.action() == action) {
        found.add(List.copyOf(open));
      }
    }
    return found;
  }
}
