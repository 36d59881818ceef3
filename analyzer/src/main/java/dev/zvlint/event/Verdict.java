package dev.zvlint.event;

/** What came of running a hazard's path on the reference runtime. */
public sealed interface Verdict {
  /**
   * The runtime trapped with the matching fault.
   *
   * @param input completes "confirmed when ...", as in "$config is shared"; empty if any input does
   */
  record Confirmed(String input) implements Verdict {}

  record Unconfirmed(String reason) implements Verdict {
    public static final String RAN_CLEAN = "the path ran without this fault on every input tried";
    public static final String NO_INPUT = "no input tried takes this path";
    public static final String OVER_BUDGET = "no input found within the step budget";

    /** Whether replay lacked nothing and still met no fault, even on inputs that it made up. */
    public boolean castsDoubt() {
      return reason.equals(RAN_CLEAN) || reason.equals(NO_INPUT) || reason.equals(OVER_BUDGET);
    }
  }
}
