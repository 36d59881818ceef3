package dev.zvlint.project;

import dev.zvlint.census.Body;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.Step;
import dev.zvlint.ir.Span;
import dev.zvlint.project.switches.Configuration;
import dev.zvlint.project.switches.Planner;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Finds which of a configuration's switches a hazard needs, by reading again with fewer. */
final class Narrowing {
  private static final int MOST_TRIES = 12;

  /** A hazard as one configuration shows it. */
  record Found(Hazard hazard, Session session, Configuration configuration) {}

  private final Variants variants;
  private final Planner planner;
  private final Outlines outlines;
  private final Map<String, Session> sessions = new HashMap<>();
  private final Map<String, List<Hazard>> hazards = new HashMap<>();

  Narrowing(Variants variants, Planner planner, Outlines outlines) {
    this.variants = variants;
    this.planner = planner;
    this.outlines = outlines;
  }

  Found narrow(Found wide) {
    Hazard hazard = wide.hazard();
    Set<String> likely = deciding(hazard.site().span(), wide.configuration());
    for (Step step : hazard.steps()) {
      likely.addAll(deciding(step.site().span(), wide.configuration()));
    }
    Found best = again(wide, likely).orElse(wide);
    int tries = 0;
    for (int size = best.configuration().switches().size(); size > 1; ) {
      size = (size + 1) / 2;
      List<String> names = new ArrayList<>(best.configuration().switches());
      for (int from = 0; from < names.size() && tries++ < MOST_TRIES; from += size) {
        Set<String> fewer = best.configuration().switches();
        names.subList(from, Math.min(names.size(), from + size)).forEach(fewer::remove);
        best = again(best, fewer).orElse(best);
      }
    }
    return best;
  }

  /** The switches that decide the arms in and around the function at a place. */
  Set<String> deciding(Span place, Configuration configuration) {
    int first = place.line();
    int last = place.endLine();
    for (Body body : outlines.of(place.path()).bodies()) {
      if (Body.line(body.named()) <= place.line() && place.line() <= Body.line(body.end())) {
        first = Body.line(body.named());
        last = Body.line(body.end());
      }
    }
    return new TreeSet<>(planner.deciding(place.path(), first, last, configuration));
  }

  private Optional<Found> again(Found known, Set<String> switches) {
    Configuration fewer = known.configuration().only(switches);
    if (fewer.switches().isEmpty() || fewer.switches().equals(known.configuration().switches())) {
      return Optional.empty();
    }
    Session session = sessions.computeIfAbsent(fewer.flags(), flags -> variants.read(fewer));
    Hazard wanted = known.hazard();
    Span function = wanted.witness().function().span();
    for (Hazard hazard :
        hazards.computeIfAbsent(
            fewer.flags() + function, key -> session.analyseAt(function).hazards())) {
      if (hazard.kind() == wanted.kind()
          && hazard.site().span().equals(wanted.site().span())
          && hazard.dormant() == wanted.dormant()
          && hazard.confidence().isAtLeast(wanted.confidence())) {
        return Optional.of(new Found(hazard, session, fewer));
      }
    }
    return Optional.empty();
  }
}
