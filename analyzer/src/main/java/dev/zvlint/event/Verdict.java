package dev.zvlint.event;

/** What came of running a hazard's path on the reference runtime. */
public sealed interface Verdict {
  /**
   * The runtime trapped with the matching fault.
   *
   * @param input completes "confirmed when ...", as in "$config is shared"; empty if any input does
   */
  record Confirmed(String input) implements Verdict {}

  record Unconfirmed(String reason) implements Verdict {}
}
