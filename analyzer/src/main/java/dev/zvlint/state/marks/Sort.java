package dev.zvlint.state.marks;

/** What a value stands for. */
public final class Sort {
  /** Known not to be a pointer. */
  public static final long NUMBER = 1L << 13;

  /** The type tag of the linked value. */
  public static final long TYPE_TAG = 1L << 25;

  /** The GC flags of the linked value. */
  public static final long GC_FLAGS = 1L << 26;

  /** A product with a script's number. */
  public static final long PRODUCT = 1L << 24;

  /** The buffer of a string builder. */
  public static final long BUILDER = 1L << 21;

  private Sort() {}
}
