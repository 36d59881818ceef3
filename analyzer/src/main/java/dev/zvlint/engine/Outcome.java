package dev.zvlint.engine;

import dev.zvlint.event.Hazard;
import java.util.List;
import java.util.Optional;

/**
 * What came of analysing one function.
 *
 * @param unmodelled the name of each call that ended tracking
 * @param shortfall why the function was not explored in full
 * @param reliesOnCallers see {@link Reliance}
 */
public record Outcome(
    List<Hazard> hazards,
    List<String> unmodelled,
    Optional<String> shortfall,
    boolean reliesOnCallers) {}
