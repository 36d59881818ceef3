package dev.zvlint.c.scope;

/** What the IR's one number type leaves out. */
public enum IntegerKind {
  /** Signed and of at most 32 bits, not an integer, or not known. */
  OTHER,
  SIGNED_LONG,
  /** Of at most 32 bits. */
  UNSIGNED,
  UNSIGNED_LONG;

  public boolean isUnsigned() {
    return this == UNSIGNED || this == UNSIGNED_LONG;
  }

  public boolean isLong() {
    return this == SIGNED_LONG || this == UNSIGNED_LONG;
  }
}
