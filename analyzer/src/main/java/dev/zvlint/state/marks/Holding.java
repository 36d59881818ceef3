package dev.zvlint.state.marks;

/** Whether a cell or container owns what it holds. */
public final class Holding {
  /** A cell that owns a reference to its content. */
  public static final long OWNING = 1L << 8;

  /** A cell that its declaration says does not own its content. */
  public static final long BORROWING = 1L << 30;

  /** A buffer or PHP array that holds zvals which it owns. */
  public static final long OWNS_ELEMENTS = 1L << 32;

  /** A table without a destructor. */
  public static final long NO_DESTRUCTOR = 1L << 17;

  /** A field that nothing releases, or a zval that a field points to: nothing moves out of it. */
  public static final long NEVER_GIVES_UP = 1L << 37;

  /** A zval whose address is in a list outside the stack, through which it can be released. */
  public static final long ENROLLED = 1L << 62;

  static final long EITHER = BORROWING | NO_DESTRUCTOR | ENROLLED;
  static final long PASSED_BACK = NO_DESTRUCTOR | ENROLLED;

  private Holding() {}
}
