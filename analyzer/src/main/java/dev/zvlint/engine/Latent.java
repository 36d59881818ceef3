package dev.zvlint.engine;

import dev.zvlint.state.Path;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * One way in which a call of a closed helper comes to a hazard.
 *
 * @param unless what makes the hazard harmless all the same, if anything does
 */
record Latent(Fault fault, List<Guard> guards, @Nullable Excuse unless) {
  /** The caller has a spare reference to an input. */
  record Excuse(Spare spare, Path input) {}

  static Latent always(Fault fault) {
    return new Latent(fault, List.of(), null);
  }

  /** Whether every call that meets the other meets this. */
  boolean covers(Latent other) {
    Excuse theirs = other.unless;
    return fault.equals(other.fault)
        && (unless == null
            || (theirs != null
                && unless.spare == theirs.spare
                && Path.alike(unless.input, theirs.input)))
        && Guard.implies(other.guards, guards);
  }
}
