package dev.zvlint.state.marks;

/** Why a report on a value is held back. */
public final class Doubt {
  /** Code out of sight has had it, and may hold or have taken a reference. */
  public static final long ESCAPED = 1L << 35;

  /** Its count may have changed: it was not just shown to unknown code. */
  public static final long RECOUNTED = 1L << 39;

  /** Some of the containers that kept it may have let go, so its count may be too high. */
  public static final long OVERCOUNTED = 1L << 48;

  /** Declared fit to be written however many hold it. */
  public static final long WRITABLE = 1L << 28;

  /** A block that a library may have kept a pointer to. */
  public static final long LIBRARY_MAY_KEEP = 1L << 16;

  /** Its kinds allow for a reference that the source gives no reason to expect. */
  public static final long REFERENCE_UNLIKELY = 1L << 4;

  /** A flag that an inexact merge has cut loose from the other flags. */
  public static final long LOOSENED = 1L << 44;

  /** A loosened flag, another of which has been tested: their combination may be impossible. */
  public static final long LOOSENED_WITH_OTHER = 1L << 45;

  /** A merge has given it the books of one path, where on the other it had no count. */
  public static final long BOOKS_OF_ONE_PATH = 1L << 51;

  /** A struct whose own count of users the function has looked at. */
  public static final long COUNTS_ITS_USERS = 1L << 60;

  /** A struct whose own count of users has gone up. */
  public static final long GAINED_A_USER = 1L << 61;

  /** An owned value that unknown code was shown. Only its loss can still be judged. */
  public static final long LENT = 1L << 57;

  /** A buffer that a library was shown by a call that has no reason to keep it. */
  public static final long READ_BY_LIBRARY = 1L << 58;

  static final long EITHER =
      READ_BY_LIBRARY
          | LENT
          | COUNTS_ITS_USERS
          | GAINED_A_USER
          | ESCAPED
          | RECOUNTED
          | OVERCOUNTED
          | WRITABLE
          | LIBRARY_MAY_KEEP
          | REFERENCE_UNLIKELY
          | LOOSENED
          | LOOSENED_WITH_OTHER
          | BOOKS_OF_ONE_PATH;
  static final long PASSED_BACK =
      READ_BY_LIBRARY | ESCAPED | OVERCOUNTED | WRITABLE | LIBRARY_MAY_KEEP | REFERENCE_UNLIKELY;

  private Doubt() {}
}
