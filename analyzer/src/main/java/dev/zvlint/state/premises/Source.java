package dev.zvlint.state.premises;

import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * Where a value that the analysis cannot compute comes from.
 *
 * @param name of the function, field or variable; may be empty
 */
public record Source(Kind kind, String name) {
  public static final Source SCRIPT = new Source(Kind.SCRIPT, "");

  public static final Source UNKNOWN = new Source(Kind.UNKNOWN, "");

  public static final Source NAMED_CALLABLE = new Source(Kind.NAMED_CALLABLE, "");

  // Written out for start-up time, as in Span.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Source that && kind == that.kind && name.equals(that.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  public enum Kind {
    SCRIPT,
    /** A call with no model and no body. */
    LIBRARY,
    /** One that only frees something. */
    CLEANUP,
    /** One that only reads back an attribute of a handle. */
    GETTER,
    /** One that makes a handle out of next to nothing. */
    CONSTRUCTOR,

    /** A call that the model describes. */
    API,
    /** One that makes an object of a class, or calls a function, which the code itself names. */
    NAMED_TARGET,
    /** A call that returns NULL only when memory runs out. */
    ALLOCATION,
    /** A function or method of the script's world that the code names itself. */
    NAMED_CALLABLE,
    /** A constant from a header that was not read, compared with a known number. */
    UNREAD_CONSTANT,
    /** Whether a loop is in its last pass. */
    LAST_PASS,
    PARAMETER,
    /** An element of a table that a parameter leads to. Each is read afresh. */
    ELEMENT,
    FIELD,
    GLOBAL,
    UNKNOWN;

    public boolean isGivenByCaller() {
      return this == PARAMETER || this == ELEMENT;
    }

    /** Whether it is a library call that hardly ever fails. */
    public boolean isChore() {
      return this == CLEANUP || this == GETTER || this == CONSTRUCTOR;
    }
  }
}
