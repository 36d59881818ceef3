package dev.zvlint.event;

import dev.zvlint.ir.Span;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What came of analysing an edited function in the place of its original.
 *
 * @param hazards its own, none folded or held back
 * @param standings for each probe, what all the paths that reach it show
 * @param harmsCallers whether a caller has a hazard that it had not before
 * @param inCallers the hazards of each caller that was analysed again, by the place of its name
 */
public record Recheck(
    List<Hazard> hazards,
    List<Set<Standing>> standings,
    boolean harmsCallers,
    Map<Span, List<Hazard>> inCallers) {}
