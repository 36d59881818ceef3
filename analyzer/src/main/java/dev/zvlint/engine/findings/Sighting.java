package dev.zvlint.engine.findings;

import dev.zvlint.engine.guesses.ValueGuesses;
import dev.zvlint.event.Hazard;
import dev.zvlint.ir.Site;
import dev.zvlint.state.premises.Premises;
import java.util.Optional;

/**
 * A hazard as one path shows it.
 *
 * @param hazard with the guesses that touch its value
 * @param before what the path took on trust on its way to the value
 * @param since what it has taken on trust from then on
 */
record Sighting(Hazard hazard, Premises before, Premises since, Optional<Site> mergedAt) {
  static Sighting of(Hazard hazard, PathView view, int id, int firstSeen) {
    Premises premises = view.state().premises();
    return new Sighting(
        hazard.kind().isAdvice()
            ? hazard
            : hazard.withAssumptions(ValueGuesses.of(hazard, view.state(), id)),
        premises.between(0, firstSeen),
        premises.between(firstSeen + 1, Integer.MAX_VALUE),
        view.state().mergedAt());
  }
}
