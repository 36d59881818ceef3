package dev.zvlint.runtime;

import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** A zval's value as another type. Nothing here changes the zval. */
final class Conversions {
  private static final List<String> TYPE_NAMES =
      List.of(
          "undefined",
          "null",
          "false",
          "true",
          "int",
          "float",
          "string",
          "array",
          "object",
          "resource",
          "reference");

  private Conversions() {}

  static String typeName(int type) {
    return type < TYPE_NAMES.size() ? TYPE_NAMES.get(type) : "pointer";
  }

  private static Zval valueOf(Zval zval) {
    Zval value = zval.deref();
    value.checkUsable();
    return value;
  }

  static boolean toBoolean(Zval zval) {
    Zval value = valueOf(zval);
    if (value.payload instanceof ZendString string) {
      return string.length() != 0 && !string.text().equals("0");
    }
    return toDouble(value) != 0;
  }

  static long toLong(Zval zval) {
    Zval value = valueOf(zval);
    return switch (value.type()) {
      case Zend.IS_LONG -> Zend.Z_LVAL_P(value);
      case Zend.IS_DOUBLE -> Numbers.toLong(Zend.Z_DVAL_P(value));
      case Zend.IS_STRING -> Numbers.toLong(Zend.Z_STR_P(value).text());
      case Zend.IS_ARRAY -> Math.min(1, Zend.zend_hash_num_elements(Zend.Z_ARR_P(value)));
      case Zend.IS_RESOURCE -> Zend.Z_RES_P(value).handle;
      case Zend.IS_TRUE, Zend.IS_OBJECT -> 1;
      default -> 0;
    };
  }

  static double toDouble(Zval zval) {
    Zval value = valueOf(zval);
    return switch (value.type()) {
      case Zend.IS_DOUBLE -> Zend.Z_DVAL_P(value);
      case Zend.IS_STRING -> Numbers.toDouble(Zend.Z_STR_P(value).text());
      default -> (double) toLong(value);
    };
  }

  /** An owned string, or null after throwing a PHP exception. */
  static @Nullable ZendString toZendString(Zval zval) {
    Zval value = valueOf(zval);
    return switch (value.type()) {
      case Zend.IS_STRING -> Zend.zend_string_copy(Zend.Z_STR_P(value));
      case Zend.IS_LONG -> Zend.zend_long_to_str(Zend.Z_LVAL_P(value));
      case Zend.IS_DOUBLE ->
          ZendString.of(Numbers.print(Zend.Z_DVAL_P(value), Numbers.PRECISION), false);
      case Zend.IS_TRUE -> Zend.ZSTR_CHAR('1');
      case Zend.IS_ARRAY -> Zend.ZSTR_KNOWN("Array");
      case Zend.IS_RESOURCE -> ZendString.of("Resource id #" + toLong(value), false);
      case Zend.IS_OBJECT -> objectToString(Zend.Z_OBJCE_P(value));
      default -> Zend.ZSTR_EMPTY_ALLOC();
    };
  }

  private static @Nullable ZendString objectToString(ZendClass ce) {
    FunctionBody method = ce.methods.get("__tostring");
    if (method == null) {
      Zend.zend_throw_error(null, "Object of class %s could not be converted to string", ce.name);
      return null;
    }
    Zval result = new Zval();
    Calls.callBack(method, List.of(), result);
    ZendString string = result.is(Zend.IS_UNDEF) ? null : toZendString(result);
    result.release(true);
    return string;
  }
}
