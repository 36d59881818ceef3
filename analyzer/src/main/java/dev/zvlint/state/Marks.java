package dev.zvlint.state;

/** Yes-or-no facts about a {@link Node}, as bits. */
public final class Marks {
  /** Part of a local variable. */
  public static final long STACK = 1L;

  /** Reached from a parameter or global at entry: the caller sees what happens to it. */
  public static final long ANCHORED = 1L << 1;

  /** Part of memory that outlives requests. */
  public static final long PROCESS = 1L << 2;

  /** A script decides what it is, or what it contains. */
  public static final long SCRIPT = 1L << 3;

  /** Its kinds allow for a reference that the source gives no reason to expect. */
  public static final long DOUBTFUL = 1L << 4;

  /** Memory not yet read is zero. */
  public static final long ZEROED = 1L << 5;

  /** Memory not yet written is garbage. */
  public static final long UNSET = 1L << 6;

  /** Unknown code may have changed the memory. */
  public static final long FORGOTTEN = 1L << 7;

  /** A cell that owns a reference to its content. */
  public static final long OWNING = 1L << 8;

  /** A slot of its parent table. */
  public static final long ELEMENT = 1L << 9;

  /** At an unknown index from its parent. */
  public static final long INDEXED = 1L << 10;

  /** The cell through which a PHP function returns its result. */
  public static final long RESULT = 1L << 11;

  /** The slot of a by-reference argument. */
  public static final long BY_REFERENCE = 1L << 12;

  /** Known not to be a pointer. */
  public static final long NUMBER = 1L << 13;

  /** Made or acquired here, so no holder is assumed. */
  public static final long ACQUIRED = 1L << 14;

  /** Borrowed from a holder that is known to release it. */
  public static final long LOANED = 1L << 15;

  /** A block that a library may have kept a pointer to. */
  public static final long LENT = 1L << 16;

  /** A table without a destructor. */
  public static final long NOT_OWNING = 1L << 17;

  /** A table whose elements were destroyed. */
  public static final long EMPTIED = 1L << 18;

  /** A branch depended on its kinds. */
  public static final long TESTED = 1L << 19;

  /** A key taken from a table, so unlike the other keys taken from it. */
  public static final long DISTINCT = 1L << 20;

  /** The buffer of a string builder. */
  public static final long BUILDER = 1L << 21;

  /** A struct field or global, or a value read from one. */
  public static final long FIELD = 1L << 22;

  /** A deep copy that has not been written to. */
  public static final long DUPLICATE = 1L << 23;

  /** A product with a script's number. */
  public static final long PRODUCT = 1L << 24;

  /** The type tag of the linked value. */
  public static final long TYPE_TAG = 1L << 25;

  /** The GC flags of the linked value. */
  public static final long GC_FLAGS = 1L << 26;

  /** Part of the struct behind a script's object, which lives on after the call. */
  public static final long OBJECT_STATE = 1L << 27;

  /** Declared fit to be written however many hold it. */
  public static final long WRITABLE = 1L << 28;

  /** A value whose content the code has looked at. */
  public static final long USED = 1L << 29;

  /** A cell that its declaration says does not own its content. */
  public static final long BORROWING = 1L << 30;

  /** Reached from {@code $this}, so under the class's control. */
  public static final long SELF = 1L << 31;

  /** A buffer or PHP array that holds zvals which it owns. */
  public static final long OWNS_ELEMENTS = 1L << 32;

  /** A value read from an unknown index of a buffer that is not a script's. */
  public static final long BUFFERED = 1L << 33;

  /** A key that a lookup has just failed to find. */
  public static final long ABSENT = 1L << 34;

  /** Code out of sight has had it, and may hold or have taken a reference. */
  public static final long ESCAPED = 1L << 35;

  /** Untracked, but the last thing done to it was a release. */
  public static final long DROPPED = 1L << 36;

  /** A field that nothing releases, or a zval that a field points to: nothing moves out of it. */
  public static final long LENDING = 1L << 37;

  /** An element of a PHP array, which is sure to release it. */
  public static final long HELD = 1L << 38;

  /** Its count may have changed: it was not just shown to unknown code. */
  public static final long RECOUNTED = 1L << 39;

  /** An input array of zvals, as many of which as the linked number have been released. */
  public static final long SWEPT = 1L << 40;

  /** A value from a container of zvals, which may be of any type unless the code knows better. */
  public static final long CONTAINED = 1L << 41;

  /** An element that the code asked for by key, and so may know the type of. */
  public static final long CHOSEN = 1L << 42;

  /** A field's value that has been copied to a local zval. */
  public static final long COPIED = 1L << 43;

  /** A flag that an inexact merge has cut loose from the other flags. */
  public static final long LOOSENED = 1L << 44;

  /** A loosened flag, another of which has been tested: their combination may be impossible. */
  public static final long GUESSED = 1L << 45;

  /** An input that is alive only if the caller holds it more than once. */
  public static final long NEEDS_HOLDER = 1L << 46;

  /** An input that is released twice, so the caller must own two references. */
  public static final long NEEDS_REFERENCE = 1L << 47;

  /** Some of the containers that kept it may have let go, so its count may be too high. */
  public static final long OVERCOUNTED = 1L << 48;

  /** A table from which some element may have been removed or replaced. */
  public static final long THINNED = 1L << 49;

  /** An input that was taken to be shared, or the copy that replaced it. */
  public static final long SEPARATED = 1L << 50;

  /** A merge has given it the books of one path, where on the other it had no count. */
  public static final long BLURRED = 1L << 51;

  /** What the parts of a piece of memory have in common with it. */
  static final long INHERITED =
      STACK | ANCHORED | PROCESS | ZEROED | UNSET | FORGOTTEN | OBJECT_STATE;

  /** What a merged node has if either side has it; the rest needs both. */
  static final long EITHER =
      DOUBTFUL
          | FORGOTTEN
          | LENT
          | NOT_OWNING
          | TESTED
          | DISTINCT
          | WRITABLE
          | BORROWING
          | SELF
          | BUFFERED
          | ABSENT
          | ESCAPED
          | RECOUNTED
          | CHOSEN
          | LOOSENED
          | GUESSED
          | NEEDS_HOLDER
          | NEEDS_REFERENCE
          | OVERCOUNTED
          | THINNED
          | SEPARATED
          | BLURRED;

  private Marks() {}
}
