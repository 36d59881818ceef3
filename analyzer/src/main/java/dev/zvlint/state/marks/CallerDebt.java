package dev.zvlint.state.marks;

/** What a helper has assumed of its caller. */
public final class CallerDebt {
  /** An input that is alive only if the caller holds it more than once. */
  public static final long NEEDS_HOLDER = 1L << 46;

  /** An input that is released twice, so the caller must own two references. */
  public static final long NEEDS_REFERENCE = 1L << 47;

  /** An input that was taken to be shared, or the copy that replaced it. */
  public static final long SEPARATED = 1L << 50;

  static final long EITHER = NEEDS_HOLDER | NEEDS_REFERENCE | SEPARATED;

  private CallerDebt() {}
}
