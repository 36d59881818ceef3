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
import dev.zvlint.state.State;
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
  void met(Machine m, Kind kind, Site site, int id) {
    if (kind.isAdvice()) {
      return;
    }
    Node node = m.node(id);
    List<Guard> guards = guards(m);
    Path input = node.path();
    if (m.closed
        && input != null
        && Report.needsCount(kind)
        && node.isCounted()
        && node.books().status() != Books.Status.FREED) {
      guards.add(new Guard(input, Range.ALL, Kinds.OWNABLE));
    }
    Latent.Excuse unless = excuse(m, kind, node);
    boolean reported = false;
    for (Report report : reports) {
      reported |= report.covers(kind, site, node);
    }
    for (int i = 0; i < reports.size(); i++) {
      if (reported ? reports.get(i).covers(kind, site, node) : reports.get(i).isLike(kind)) {
        note(new Latent(own(i), guards, unless));
      }
    }
  }

  /** Tries each way to a callee's hazards on the arguments of the current call. */
  void call(Machine m, Function callee, List<Latent> latents) {
    int[] arguments = Arguments.of(m, callee);
    m.end();
    State before = m.state;
    for (Latent latent : latents) {
      m.state = before.copy();
      m.outcome = Machine.Outcome.CONTINUES;
      Resolver resolver = new Resolver(m, arguments);
      resolver.assume(latent.guards());
      Latent.Excuse unless = passOn(m, resolver, latent.unless());
      if (m.running()) {
        note(new Latent(latent.fault(), guards(m), unless));
      }
      m.end();
    }
  }

  /** Rules the call out if this function has a reference to spare, or leaves that to its caller. */
  private static Latent.@Nullable Excuse passOn(
      Machine m, Resolver resolver, Latent.@Nullable Excuse unless) {
    if (unless == null) {
      return null;
    }
    Node given = m.node(resolver.resolve(unless.input()));
    m.require(!unless.spare().isAtHand(given));
    Path input = given.path();
    return input != null && unless.spare().isUpToCaller(m, given)
        ? new Latent.Excuse(unless.spare(), input)
        : null;
  }

  private static Latent.@Nullable Excuse excuse(Machine m, Kind kind, Node node) {
    Path input = node.path();
    if (input == null || !Spare.wouldKeepAlive(m, node)) {
      return null;
    }
    return switch (kind) {
      case USED_AFTER_RELEASE, PART_USED_AFTER_RELEASE -> new Latent.Excuse(Spare.HELD, input);
      case RELEASED_TWICE -> new Latent.Excuse(Spare.OWNED, input);
      default -> null;
    };
  }

  private static List<Guard> guards(Machine m) {
    return m.closed ? Guard.all(m) : new ArrayList<>();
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
