package dev.zvlint.replay;

/** Ends a run that cannot go on, with no verdict on the code. */
final class Stuck extends RuntimeException {
  /** Whether the message names something that replay is missing, and so is worth reporting. */
  final boolean limitation;

  private Stuck(String message, boolean limitation) {
    super(message, null, false, false);
    this.limitation = limitation;
  }

  static Stuck lacking(String name) {
    return new Stuck("the runtime lacks " + name, true);
  }

  static Stuck unsupported(String what) {
    return new Stuck("replay cannot follow " + what, true);
  }

  /** These inputs lead nowhere: to a NULL pointer, a failed assertion or too long a run. */
  static Stuck deadEnd(String why) {
    return new Stuck(why, false);
  }
}
