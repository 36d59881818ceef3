package dev.zvlint.state.marks;

/** What script code that runs in the middle of a function can do to a value. */
public final class Exposure {
  /** It lies in a reference, to which a script can assign. */
  public static final long ASSIGNABLE = 1L << 52;

  /** Script code has run since it was read, and may have let go of it. */
  public static final long STALE = 1L << 53;

  /** On the globals: the function has called back into the script. */
  public static final long CALLED_BACK = 1L << 54;

  /** On the globals: the function has run script code if an input holds a script's object. */
  public static final long RAN_AN_INPUT = 1L << 55;

  static final long EITHER = ASSIGNABLE | STALE | CALLED_BACK | RAN_AN_INPUT;

  private Exposure() {}
}
