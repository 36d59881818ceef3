package dev.zvlint.state.marks;

/** What the path has done to a value. */
public final class Usage {
  /** A branch depended on its kinds. */
  public static final long TESTED = 1L << 19;

  /** A value whose content the code has looked at. */
  public static final long USED = 1L << 29;

  /** A field's value that has been copied to a local zval. */
  public static final long COPIED = 1L << 43;

  /** Untracked, but the last thing done to it was a release. */
  public static final long DROPPED = 1L << 36;

  /** A deep copy that has not been written to. */
  public static final long DUPLICATE = 1L << 23;

  /** A key that a lookup has just failed to find. */
  public static final long ABSENT = 1L << 34;

  static final long EITHER = TESTED | ABSENT;
  static final long PASSED_BACK = USED;

  private Usage() {}
}
