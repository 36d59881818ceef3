package dev.zvlint.engine.summary;

import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * Names a hazard to the callers of its function, which are all in its file.
 *
 * @param index among the hazards of the function's outcome
 */
public record HazardId(String function, int index) {
  // Written out: a record's own are linked at first use, which a short run feels.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof HazardId fault
        && index == fault.index
        && function.equals(fault.function);
  }

  @Override
  public int hashCode() {
    return function.hashCode() * 31 + index;
  }
}
