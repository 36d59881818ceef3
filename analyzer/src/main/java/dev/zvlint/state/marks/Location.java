package dev.zvlint.state.marks;

/** Where a cell lies. */
public final class Location {
  /** Part of a local variable. */
  public static final long STACK = 1L;

  /** Reached from a parameter or global at entry: the caller sees what happens to it. */
  public static final long INPUT = 1L << 1;

  /** Part of memory that outlives requests. */
  public static final long PROCESS = 1L << 2;

  /** Part of the struct behind a script's object, which lives on after the call. */
  public static final long OBJECT_STATE = 1L << 27;

  /** A struct field or global, or a value read from one. */
  public static final long FIELD = 1L << 22;

  /** A slot of its parent table. */
  public static final long ELEMENT = 1L << 9;

  /** At an unknown index from its parent. */
  public static final long INDEXED = 1L << 10;

  /** The cell through which a PHP function returns its result. */
  public static final long RESULT = 1L << 11;

  /** The slot of a by-reference argument. */
  public static final long BY_REFERENCE = 1L << 12;

  static final long INHERITED = STACK | INPUT | PROCESS | OBJECT_STATE;

  private Location() {}
}
