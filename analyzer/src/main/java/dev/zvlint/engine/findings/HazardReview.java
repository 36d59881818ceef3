package dev.zvlint.engine.findings;

import dev.zvlint.engine.summary.HazardId;
import dev.zvlint.engine.summary.InputCondition;
import dev.zvlint.engine.summary.LatentHazard;
import dev.zvlint.engine.summary.SpareReference;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.HazardFamily;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Site;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Books;
import dev.zvlint.state.Node;
import dev.zvlint.state.Path;
import dev.zvlint.state.Range;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * A second look at a function that has hazards or may lead to a callee's, with far less merging. It
 * finds which of them some path comes to, and for what inputs. It adds none.
 */
public final class HazardReview {
  /** With more ways to one fault than this, any call is taken to come to it. */
  private static final int MOST_WAYS = 24;

  private final Function function;
  private final List<Candidate> reports;
  private final Sightings shownAtFirst;
  private final Sightings shown = new Sightings();
  private final Set<HazardId> doubted = new LinkedHashSet<>();
  private final TentativeList<LatentHazard> ways = new TentativeList<>();

  /** What stands after a review: the function's hazards, and the ways to them and its callees'. */
  public record Result(List<Hazard> hazards, List<LatentHazard> ways) {
    public List<HazardId> faults() {
      Set<HazardId> faults = new LinkedHashSet<>();
      for (LatentHazard way : ways) {
        faults.add(way.fault());
      }
      return List.copyOf(faults);
    }
  }

  public HazardReview(Function function, HazardLog found, List<LatentHazard> inCallees) {
    this.function = function;
    reports = found.all();
    shownAtFirst = found.sightings();
    for (int i = 0; i < reports.size(); i++) {
      if (!reports.get(i).hazard().kind().isAdvice()) {
        doubted.add(own(i));
      }
    }
    for (LatentHazard latent : inCallees) {
      doubted.add(latent.fault());
    }
  }

  /**
   * Whether going on could still rule anything out, or find a surer path to a hazard of its own.
   */
  public boolean isNeeded() {
    for (HazardId fault : doubted) {
      if (!isCertain(fault)
          || (fault.function().equals(function.name())
              && !shown.hasPlainPath(reports.get(fault.index())))) {
        return true;
      }
    }
    return false;
  }

  private boolean isCertain(HazardId fault) {
    for (LatentHazard way : ways) {
      if (way.fault().equals(fault) && way.guards().isEmpty() && way.unless() == null) {
        return true;
      }
    }
    return false;
  }

  private HazardId own(int index) {
    return new HazardId(function.name(), index);
  }

  /** The current path shows a hazard. One that was not reported bears out all that are like it. */
  void met(PathView view, Sighting sighting, int id) {
    Kind kind = sighting.hazard().kind();
    Site site = sighting.hazard().site();
    Node node = view.node(id);
    List<InputCondition> guards = guards(view);
    Path input = node.path();
    if (view.closed()
        && input != null
        && HazardFamily.needsCount(kind)
        && node.isCounted()
        && node.books().status() != Books.Status.FREED) {
      guards.add(new InputCondition(input, Range.ALL, Kinds.OWNABLE));
    }
    LatentHazard.Excuse unless = excuse(view, kind, node);
    boolean reported = false;
    for (Candidate report : reports) {
      reported |= Duplicates.covers(report, kind, site, node);
    }
    for (int i = 0; i < reports.size(); i++) {
      if (reported
          ? Duplicates.covers(reports.get(i), kind, site, node)
          : HazardFamily.areAlike(reports.get(i).hazard().kind(), kind)) {
        note(new LatentHazard(own(i), guards, unless));
        if (reported) {
          shown.add(reports.get(i), sighting);
        }
      }
    }
  }

  /** The current path comes to a hazard of a callee. */
  public void reaches(PathView view, HazardId fault, LatentHazard.@Nullable Excuse unless) {
    note(new LatentHazard(fault, guards(view), unless));
  }

  private static LatentHazard.@Nullable Excuse excuse(PathView view, Kind kind, Node node) {
    Path input = node.path();
    if (input == null || !SpareReference.wouldKeepAlive(view.closed(), node)) {
      return null;
    }
    return switch (kind) {
      case USED_AFTER_RELEASE, PART_USED_AFTER_RELEASE ->
          new LatentHazard.Excuse(SpareReference.HELD, input);
      case RELEASED_TWICE -> new LatentHazard.Excuse(SpareReference.OWNED, input);
      default -> null;
    };
  }

  private static List<InputCondition> guards(PathView view) {
    return view.closed() ? InputCondition.all(view.state()) : new ArrayList<>();
  }

  private void note(LatentHazard way) {
    int alike = 0;
    for (LatentHazard earlier : ways) {
      if (earlier.covers(way)) {
        return;
      }
      alike += earlier.fault().equals(way.fault()) ? 1 : 0;
    }
    ways.add(alike < MOST_WAYS ? way : LatentHazard.always(way.fault()));
  }

  public void conclude(boolean feasible) {
    ways.conclude(feasible);
    shown.conclude(feasible);
  }

  /** The result when the review was not made or not finished: nothing is ruled out. */
  public Result unchecked() {
    List<LatentHazard> always = new ArrayList<>();
    for (HazardId fault : doubted) {
      always.add(LatentHazard.always(fault));
    }
    return resultOf(always, false);
  }

  public Result result() {
    return resultOf(ways, true);
  }

  /** Drops the hazards that no way leads to, and numbers the rest anew. */
  private Result resultOf(Iterable<LatentHazard> found, boolean complete) {
    List<Hazard> hazards = new ArrayList<>();
    List<LatentHazard> standing = new ArrayList<>();
    for (int i = 0; i < reports.size(); i++) {
      int before = standing.size();
      for (LatentHazard way : found) {
        if (way.fault().equals(own(i))) {
          standing.add(new LatentHazard(own(hazards.size()), way.guards(), way.unless()));
        }
      }
      if (standing.size() > before || !doubted.contains(own(i))) {
        List<Sighting> sightings = shown.of(reports.get(i));
        if (!complete || sightings.isEmpty()) {
          sightings.addAll(shownAtFirst.of(reports.get(i)));
        }
        hazards.add(Sightings.surest(reports.get(i).hazard(), sightings));
      }
    }
    for (LatentHazard way : found) {
      if (!way.fault().function().equals(function.name())) {
        standing.add(way);
      }
    }
    return new Result(hazards, standing);
  }
}
