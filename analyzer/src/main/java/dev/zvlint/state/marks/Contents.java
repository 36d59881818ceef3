package dev.zvlint.state.marks;

/** What is left in a piece of memory. */
public final class Contents {
  /** Memory not yet read is zero. */
  public static final long ZEROED = 1L << 5;

  /** Memory not yet written is garbage. */
  public static final long UNSET = 1L << 6;

  /** Unknown code may have changed the memory. */
  public static final long FORGOTTEN = 1L << 7;

  /** A table whose elements were destroyed. */
  public static final long EMPTIED = 1L << 18;

  /** A table from which some element may have been removed or replaced. */
  public static final long MAY_LACK_ELEMENTS = 1L << 49;

  /** An input array of zvals, as many of which as the linked number have been released. */
  public static final long PREFIX_RELEASED = 1L << 40;

  /** A buffer of pointers to the elements of a script's arrays. */
  public static final long LISTS_ELEMENTS = 1L << 63;

  static final long INHERITED = ZEROED | UNSET | FORGOTTEN;
  static final long EITHER = FORGOTTEN | MAY_LACK_ELEMENTS | LISTS_ELEMENTS;

  private Contents() {}
}
