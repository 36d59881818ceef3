package dev.zvlint.engine.summary;

import dev.zvlint.event.Hazard;
import java.util.List;
import java.util.Optional;

/**
 * What came of analysing one function.
 *
 * @param unmodelled the name of each call that ended tracking
 * @param shortfall why the function was not explored in full
 * @param reliesOnCallers see {@link CallerReliance}
 * @param reached the hazards, its own and closed helpers', that some path through it comes to
 * @param closed whether they count only if a caller comes to them too
 */
public record FunctionResult(
    List<Hazard> hazards,
    List<String> unmodelled,
    Optional<String> shortfall,
    boolean reliesOnCallers,
    List<HazardId> reached,
    boolean closed) {}
