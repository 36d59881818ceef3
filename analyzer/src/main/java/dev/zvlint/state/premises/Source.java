package dev.zvlint.state.premises;

/**
 * Where a value that the analysis cannot compute comes from.
 *
 * @param name of the function, field or variable; may be empty
 */
public record Source(Kind kind, String name) {
  public static final Source SCRIPT = new Source(Kind.SCRIPT, "");

  public static final Source UNKNOWN = new Source(Kind.UNKNOWN, "");

  public enum Kind {
    SCRIPT,
    /** A call with no model and no body. */
    LIBRARY,

    /** A call that the model describes. */
    API,
    /** A call that returns NULL only when memory runs out. */
    ALLOCATION,
    PARAMETER,
    FIELD,
    GLOBAL,
    UNKNOWN
  }
}
