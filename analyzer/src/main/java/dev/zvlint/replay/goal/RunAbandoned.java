package dev.zvlint.replay.goal;

/** Ends a run that cannot go on, with no verdict on the code. */
public final class RunAbandoned extends RuntimeException {
  private static final String NULL_PASSED = "NULL is passed to ";

  /** Whether the message names something that replay is missing, and so is worth reporting. */
  public final boolean limitation;

  /** Whether the code itself declares that no run comes here. */
  public final boolean impossible;

  private RunAbandoned(String message, boolean limitation, boolean impossible) {
    super(message, null, false, false);
    this.limitation = limitation;
    this.impossible = impossible;
  }

  public static RunAbandoned lacking(String name) {
    return new RunAbandoned("the runtime lacks " + name, true, false);
  }

  public static RunAbandoned unsupported(String what) {
    return new RunAbandoned("replay cannot follow " + what, true, false);
  }

  public static RunAbandoned nullPassed(String callee) {
    return deadEnd(NULL_PASSED + callee);
  }

  /** Whether one of the runtime's functions followed a NULL pointer that the code gave it. */
  public boolean followedNull() {
    return String.valueOf(getMessage()).startsWith(NULL_PASSED);
  }

  /** These inputs lead nowhere: to a NULL pointer or too long a run. */
  public static RunAbandoned deadEnd(String why) {
    return new RunAbandoned(why, false, false);
  }

  /** These inputs fail an assertion, or end the process. */
  public static RunAbandoned impossible(String why) {
    return new RunAbandoned(why, false, true);
  }
}
