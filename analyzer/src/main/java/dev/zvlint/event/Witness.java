package dev.zvlint.event;

import dev.zvlint.ir.Function;
import dev.zvlint.ir.Site;
import java.util.List;

/**
 * A path through a function that leads to a hazard, as a guide for replay. States that were merged
 * keep one of their paths, so a turn that does not affect the value may be infeasible as given.
 *
 * @param turns oldest first; those inside callees are left out
 * @param failedCalls calls that the path takes to fail
 */
public record Witness(Function function, List<Turn> turns, List<Site> failedCalls) {
  /** The outcome of the branch that ends a block. */
  public record Turn(int block, boolean taken) {}
}
