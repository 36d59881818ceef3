package dev.zvlint.model;

/**
 * Sets of what a value may be, as bit masks. Being immutable and being a reference are kinds too,
 * so one set answers yes, no or maybe for each, and the union of two sets is exact.
 */
public final class Kinds {
  public static final int UNDEF = 1;
  public static final int NULL = 1 << 1;
  public static final int FALSE = 1 << 2;
  public static final int TRUE = 1 << 3;
  public static final int LONG = 1 << 4;
  public static final int DOUBLE = 1 << 5;
  public static final int STRING = 1 << 6;
  public static final int ARRAY = 1 << 7;

  private static final int OTHER_OBJECT = 1 << 8;
  public static final int RESOURCE = 1 << 9;
  public static final int REFERENCE = 1 << 10;
  public static final int INTERNED = 1 << 11;
  public static final int IMMUTABLE_ARRAY = 1 << 12;

  /** IS_PTR, IS_INDIRECT and the other internal types. */
  public static final int INTERNAL = 1 << 13;

  /** Raw memory. */
  public static final int BLOCK = 1 << 14;

  /** A PHP 5 heap zval without is_ref. */
  public static final int CELL = 1 << 15;

  /** A PHP 5 heap zval with is_ref. */
  public static final int BOUND_CELL = 1 << 16;

  /** An object of stdClass, which has no methods. */
  public static final int STD_OBJECT = 1 << 17;

  /** Memory that was never written. */
  public static final int UNSET = 1 << 18;

  public static final int OBJECT = STD_OBJECT | OTHER_OBJECT;
  public static final int STRINGS = STRING | INTERNED;
  public static final int ARRAYS = ARRAY | IMMUTABLE_ARRAY;
  public static final int CELLS = CELL | BOUND_CELL;
  public static final int IMMUTABLE = INTERNED | IMMUTABLE_ARRAY;
  public static final int SCALAR = NULL | FALSE | TRUE | LONG | DOUBLE;
  public static final int COUNTED = STRING | ARRAY | OBJECT | RESOURCE | REFERENCE | CELLS;

  /** What somebody has to release. */
  public static final int OWNABLE = COUNTED | BLOCK;

  /** Whatever a script can pass by value. */
  public static final int PLAIN = SCALAR | STRINGS | ARRAYS | OBJECT | RESOURCE;

  public static final int ALL = UNSET - 1;

  private Kinds() {}

  /** Whether a set is not empty and has nothing outside {@code allowed}. */
  public static boolean only(int kinds, int allowed) {
    return kinds != 0 && (kinds & ~allowed) == 0;
  }

  /** The set that a word of the model language stands for, or 0. */
  static int named(String word) {
    return switch (word) {
      case "undef" -> UNDEF;
      case "null" -> NULL;
      case "false" -> FALSE;
      case "true" -> TRUE;
      case "bool" -> FALSE | TRUE;
      case "long" -> LONG;
      case "double" -> DOUBLE;
      case "scalar" -> SCALAR;
      case "string" -> STRINGS;
      case "array" -> ARRAYS;
      case "object" -> OBJECT;
      case "std_object" -> STD_OBJECT;
      case "resource" -> RESOURCE;
      case "reference" -> REFERENCE;
      case "interned" -> INTERNED;
      case "immutable_array" -> IMMUTABLE_ARRAY;
      case "immutable" -> IMMUTABLE;
      case "refcounted" -> COUNTED;
      case "internal" -> INTERNAL;
      case "block" -> BLOCK;
      case "cell" -> CELL;
      case "bound_cell" -> BOUND_CELL;
      case "plain" -> PLAIN;
      case "any" -> PLAIN | REFERENCE;
      default -> 0;
    };
  }
}
