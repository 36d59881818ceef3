package dev.zvlint.engine;

/** The few names of the engine's own fields that the analysis must know. */
final class ZendNames {
  /** The field that holds a string's characters or a reference's zval. */
  static final String INNER = "val";

  /** The field of a call's description that is zero when no callable was passed. */
  static final String CALLABLE_SIZE = "size";

  /** The field of the executor's globals that holds the exception in flight. */
  static final String EXCEPTION = "exception";

  private ZendNames() {}
}
