package dev.zvlint.engine.facts;

/** The few names of the engine's own fields that the analysis must know. */
public final class ZendNames {
  /** The field that holds a string's characters or a reference's zval. */
  public static final String INNER = "val";

  /** The field of a call's description that is zero when no callable was passed. */
  public static final String CALLABLE_SIZE = "size";

  /** The field of the executor's globals that holds the exception in flight. */
  public static final String EXCEPTION = "exception";

  /** The global in which the model keeps how many arguments the script passed. */
  public static final String ARGUMENT_COUNT = "ZEND_NUM_ARGS";

  /** The function with which a table releases its elements. */
  public static final String DESTRUCTOR = "pDestructor";

  /** The table in the executor's globals that holds a script's global variables. */
  public static final String GLOBAL_VARIABLES = "symbol_table";

  private ZendNames() {}
}
