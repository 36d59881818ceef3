package dev.zvlint.engine.summary;

import dev.zvlint.state.Path;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * One way in which a call of a closed helper comes to a hazard.
 *
 * @param unless what makes the hazard harmless all the same, if anything does
 */
public record LatentHazard(HazardId fault, List<InputCondition> guards, @Nullable Excuse unless) {
  /** The caller has a spare reference to an input. */
  public record Excuse(SpareReference spare, Path input) {}

  public static LatentHazard always(HazardId fault) {
    return new LatentHazard(fault, List.of(), null);
  }

  /** Whether every call that meets the other meets this. */
  public boolean covers(LatentHazard other) {
    Excuse theirs = other.unless;
    return fault.equals(other.fault)
        && (unless == null
            || (theirs != null
                && unless.spare == theirs.spare
                && Path.alike(unless.input, theirs.input)))
        && InputCondition.implies(other.guards, guards);
  }
}
