package dev.zvlint.engine.findings;

import dev.zvlint.engine.guesses.PathGuesses;
import dev.zvlint.event.Assumption;
import dev.zvlint.event.Confidence;
import dev.zvlint.event.Hazard;
import dev.zvlint.ir.Site;
import dev.zvlint.state.premises.Premises;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The paths that show each hazard of a function. The one that assumes least speaks for all. */
public final class Sightings {
  private record Seen(Candidate candidate, Sighting sighting) {}

  private final TentativeList<Seen> seen = new TentativeList<>();

  void add(Candidate candidate, Sighting sighting) {
    seen.add(new Seen(candidate, sighting));
  }

  void conclude(boolean feasible) {
    seen.conclude(feasible);
  }

  @SuppressWarnings("ReferenceEquality") // Two candidates can be equal in all but the value.
  List<Sighting> of(Candidate candidate) {
    List<Sighting> all = new ArrayList<>();
    for (Seen each : seen) {
      if (each.candidate() == candidate) {
        all.add(each.sighting());
      }
    }
    return all;
  }

  /** Whether some path shows it that takes nothing on trust, so that none can be surer. */
  boolean hasPlainPath(Candidate candidate) {
    for (Sighting sighting : of(candidate)) {
      if (sighting.before().list().isEmpty() && sighting.since().list().isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** A hazard with the trace of its surest path, and with the guesses that no path does without. */
  static Hazard surest(Hazard filed, List<Sighting> sightings) {
    if (filed.kind().isAdvice()) {
      return filed;
    }
    Premises before = sightings.get(0).before();
    Premises since = sightings.get(0).since();
    Optional<Site> mergedAt = sightings.get(0).mergedAt();
    Hazard shown = filed;
    int least = Integer.MAX_VALUE;
    for (Sighting sighting : sightings) {
      before = before.or(sighting.before());
      since = since.or(sighting.since());
      mergedAt = sighting.mergedAt().isEmpty() ? Optional.empty() : mergedAt;
      Hazard hazard = sighting.hazard();
      int doubt =
          doubt(assuming(hazard, sighting.before(), sighting.since(), sighting.mergedAt())) * 2
              + (sighting.mergedAt().isPresent() ? 1 : 0);
      // The place and the rule name a finding in baselines, so they stay.
      if (doubt < least
          && hazard.kind() == filed.kind()
          && hazard.site().span().equals(filed.site().span())) {
        least = doubt;
        shown = hazard;
      }
    }
    return assuming(
        least == Integer.MAX_VALUE
            ? filed.withAssumptions(sightings.get(0).hazard().assumptions())
            : shown,
        before,
        since,
        mergedAt);
  }

  private static Hazard assuming(
      Hazard hazard, Premises before, Premises since, Optional<Site> mergedAt) {
    List<Assumption> all = new ArrayList<>(hazard.assumptions());
    all.addAll(PathGuesses.of(hazard, before, since, mergedAt));
    return hazard.withAssumptions(all);
  }

  private static int doubt(Hazard hazard) {
    return hazard.confidence().compareTo(Confidence.HIGH) * 100 + hazard.assumptions().size();
  }
}
