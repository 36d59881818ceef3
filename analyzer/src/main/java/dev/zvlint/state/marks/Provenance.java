package dev.zvlint.state.marks;

/** Where a value came from. */
public final class Provenance {
  /** A script decides what it is, or what it contains. */
  public static final long SCRIPT = 1L << 3;

  /** Reached from {@code $this}, so under the class's control. */
  public static final long SELF = 1L << 31;

  /** Made or acquired here, so no holder is assumed. */
  public static final long ACQUIRED = 1L << 14;

  /** Borrowed from a holder that is known to release it. */
  public static final long FROM_OWNER = 1L << 15;

  /** An element of a PHP array, which is sure to release it. */
  public static final long FROM_PHP_ARRAY = 1L << 38;

  /** A value from a container of zvals, which may be of any type unless the code knows better. */
  public static final long FROM_CONTAINER = 1L << 41;

  /** A value read from an unknown index of a buffer that is not a script's. */
  public static final long FROM_BUFFER = 1L << 33;

  /** An element that the code asked for by key, and so may know the type of. */
  public static final long LOOKED_UP = 1L << 42;

  /** A key taken from a table, so unlike the other keys taken from it. */
  public static final long TABLE_KEY = 1L << 20;

  /** It stands in for the zend_object inside a struct. */
  public static final long EMBEDDED = 1L << 56;

  static final long EITHER = SELF | FROM_BUFFER | LOOKED_UP | TABLE_KEY;

  private Provenance() {}
}
