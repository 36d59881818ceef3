package dev.zvlint.replay.goal;

/** Ends a run that cannot go on, with no verdict on the code. */
public final class RunAbandoned extends RuntimeException {
  /** Whether the message names something that replay is missing, and so is worth reporting. */
  public final boolean limitation;

  private RunAbandoned(String message, boolean limitation) {
    super(message, null, false, false);
    this.limitation = limitation;
  }

  public static RunAbandoned lacking(String name) {
    return new RunAbandoned("the runtime lacks " + name, true);
  }

  public static RunAbandoned unsupported(String what) {
    return new RunAbandoned("replay cannot follow " + what, true);
  }

  /** These inputs lead nowhere: to a NULL pointer, a failed assertion or too long a run. */
  public static RunAbandoned deadEnd(String why) {
    return new RunAbandoned(why, false);
  }
}
