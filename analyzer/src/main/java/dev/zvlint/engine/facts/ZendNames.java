package dev.zvlint.engine.facts;

import java.util.List;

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

  /** What the calls that declare a property start with; the name is their second argument. */
  static final String DECLARE_PROPERTY = "zend_declare_property";

  /** The one whose last argument is a type. */
  static final String DECLARE_TYPED_PROPERTY = "zend_declare_typed_property";

  /** Makes a type from bits. */
  static final String TYPE_OF_MASK = "ZEND_TYPE_INIT_MASK";

  /** The bits of the types that have no count. */
  static final List<String> SCALAR_TYPES =
      List.of(
          "MAY_BE_NULL",
          "MAY_BE_FALSE",
          "MAY_BE_TRUE",
          "MAY_BE_BOOL",
          "MAY_BE_LONG",
          "MAY_BE_DOUBLE");

  /** The engine's iterator, and the field in which it must hold a reference to what it walks. */
  public static final String ITERATOR = "zend_object_iterator";

  public static final String ITERATED = "data";

  /** The field of a call's cache that holds the function to call. */
  public static final String RESOLVED = "function_handler";

  /** The length of a string. */
  public static final String LENGTH = "len";

  /** An object's table of properties. */
  public static final String PROPERTIES = "properties";

  static final String UPDATE_PROPERTY = "zend_update_property";

  static final String PRIVATE = "ZEND_ACC_PRIVATE";

  /** The structs in which the engine describes code and streams. Each owns what it holds. */
  static final List<String> DESCRIPTIONS =
      List.of(
          "zend_op_array",
          "zend_property_info",
          "zend_class_constant",
          "zend_ini_entry",
          "zend_execute_data",
          "php_stream",
          "php_stream_context");

  /** Their members that are interned, and so need no reference. */
  static final List<String> INTERNED_MEMBERS = List.of("name", "function_name");

  private ZendNames() {}

  /** Whether a call that declares or updates a property gives it a value with no count. */
  static boolean setsScalar(String call) {
    return call.endsWith("_null")
        || call.endsWith("_bool")
        || call.endsWith("_long")
        || call.endsWith("_double");
  }
}
