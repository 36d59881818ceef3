package dev.zvlint.event;

/** How the code stands to a value on one path. */
public enum Standing {
  /** It has a reference of its own to give up. */
  OWNED,
  BORROWED,
  /** Released or freed already. */
  GONE,
  /** A pointer that is NULL. */
  NULL,
  /** A scalar, an interned string, an immutable array or an empty buffer. */
  UNCOUNTED,
  /** A zval that was never written. */
  UNSET,
  /** Not tracked; that includes a pointer that was never set. */
  UNKNOWN
}
