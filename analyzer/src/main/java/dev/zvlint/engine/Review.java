package dev.zvlint.engine;

import dev.zvlint.event.Hazard;
import dev.zvlint.event.Hazard.Kind;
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
final class Review {
  /** With more ways to one fault than this, any call is taken to come to it. */
  private static final int MOST_WAYS = 24;

  private final Function function;
  private final List<Report> reports;
  private final Set<Fault> doubted = new LinkedHashSet<>();
  private final Tentative<Latent> ways = new Tentative<>();

  /** What stands after a review: the function's hazards, and the ways to them and its callees'. */
  record Result(List<Hazard> hazards, List<Latent> ways) {
    List<Fault> faults() {
      Set<Fault> faults = new LinkedHashSet<>();
      for (Latent way : ways) {
        faults.add(way.fault());
      }
      return List.copyOf(faults);
    }
  }

  Review(Function function, List<Report> reports, List<Latent> inCallees) {
    this.function = function;
    this.reports = reports;
    for (int i = 0; i < reports.size(); i++) {
      if (!reports.get(i).hazard().kind().isAdvice()) {
        doubted.add(own(i));
      }
    }
    for (Latent latent : inCallees) {
      doubted.add(latent.fault());
    }
  }

  /** Whether going on could still rule anything out. */
  boolean isNeeded() {
    for (Fault fault : doubted) {
      if (!isCertain(fault)) {
        return true;
      }
    }
    return false;
  }

  private boolean isCertain(Fault fault) {
    for (Latent way : ways) {
      if (way.fault().equals(fault) && way.guards().isEmpty() && way.unless() == null) {
        return true;
      }
    }
    return false;
  }

  private Fault own(int index) {
    return new Fault(function.name(), index);
  }

  /** The current path shows a hazard. One that was not reported bears out all that are like it. */
  void met(PathView view, Kind kind, Site site, int id) {
    if (kind.isAdvice()) {
      return;
    }
    Node node = view.node(id);
    List<Guard> guards = guards(view);
    Path input = node.path();
    if (view.closed()
        && input != null
        && HazardFamily.needsCount(kind)
        && node.isCounted()
        && node.books().status() != Books.Status.FREED) {
      guards.add(new Guard(input, Range.ALL, Kinds.OWNABLE));
    }
    Latent.Excuse unless = excuse(view, kind, node);
    boolean reported = false;
    for (Report report : reports) {
      reported |= Duplicates.covers(report, kind, site, node);
    }
    for (int i = 0; i < reports.size(); i++) {
      if (reported
          ? Duplicates.covers(reports.get(i), kind, site, node)
          : HazardFamily.areAlike(reports.get(i).hazard().kind(), kind)) {
        note(new Latent(own(i), guards, unless));
      }
    }
  }

  /** The current path comes to a hazard of a callee. */
  void reaches(PathView view, Fault fault, Latent.@Nullable Excuse unless) {
    note(new Latent(fault, guards(view), unless));
  }

  private static Latent.@Nullable Excuse excuse(PathView view, Kind kind, Node node) {
    Path input = node.path();
    if (input == null || !Spare.wouldKeepAlive(view.closed(), node)) {
      return null;
    }
    return switch (kind) {
      case USED_AFTER_RELEASE, PART_USED_AFTER_RELEASE -> new Latent.Excuse(Spare.HELD, input);
      case RELEASED_TWICE -> new Latent.Excuse(Spare.OWNED, input);
      default -> null;
    };
  }

  private static List<Guard> guards(PathView view) {
    return view.closed() ? Guard.all(view.state()) : new ArrayList<>();
  }

  private void note(Latent way) {
    int alike = 0;
    for (Latent earlier : ways) {
      if (earlier.covers(way)) {
        return;
      }
      alike += earlier.fault().equals(way.fault()) ? 1 : 0;
    }
    ways.add(alike < MOST_WAYS ? way : Latent.always(way.fault()));
  }

  void conclude(boolean feasible) {
    ways.conclude(feasible);
  }

  /** The result when the review was not made or not finished: nothing is ruled out. */
  Result unchecked() {
    List<Latent> always = new ArrayList<>();
    for (Fault fault : doubted) {
      always.add(Latent.always(fault));
    }
    return resultOf(always);
  }

  Result result() {
    return resultOf(ways);
  }

  /** Drops the hazards that no way leads to, and numbers the rest anew. */
  private Result resultOf(Iterable<Latent> found) {
    List<Hazard> hazards = new ArrayList<>();
    List<Latent> standing = new ArrayList<>();
    for (int i = 0; i < reports.size(); i++) {
      int before = standing.size();
      for (Latent way : found) {
        if (way.fault().equals(own(i))) {
          standing.add(new Latent(own(hazards.size()), way.guards(), way.unless()));
        }
      }
      if (standing.size() > before || !doubted.contains(own(i))) {
        hazards.add(reports.get(i).hazard());
      }
    }
    for (Latent way : found) {
      if (!way.fault().function().equals(function.name())) {
        standing.add(way);
      }
    }
    return new Result(hazards, standing);
  }
}
