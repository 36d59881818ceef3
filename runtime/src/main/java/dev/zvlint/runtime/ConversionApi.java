package dev.zvlint.runtime;

import java.util.function.Consumer;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Reading a zval as another type, and converting it in place. */
public abstract class ConversionApi extends ArrayApi {
  ConversionApi() {}

  public static boolean zend_is_true(Zval zval) {
    return Conversions.toBoolean(zval);
  }

  public static boolean zval_is_true(Zval zval) {
    return Conversions.toBoolean(zval);
  }

  public static long zval_get_long(Zval zval) {
    return Conversions.toLong(zval);
  }

  public static double zval_get_double(Zval zval) {
    return Conversions.toDouble(zval);
  }

  public static @Nullable ZendString zval_try_get_string(Zval zval) {
    return Conversions.toZendString(zval);
  }

  public static ZendString zval_get_string(Zval zval) {
    ZendString string = zval_try_get_string(zval);
    return string == null ? ZSTR_EMPTY_ALLOC() : string;
  }

  /** A string is lent as it is; for any other value the result is also left in {@code tmp}. */
  public static ZendString zval_get_tmp_string(Zval zval, Slot<ZendString> tmp) {
    tmp.set(zval.is(IS_STRING) ? null : zval_get_string(zval));
    return tmp.isNull() ? Z_STR_P(zval) : tmp.get();
  }

  public static void convert_to_null(Zval zval) {
    convert(zval, IS_NULL, ZvalApi::ZVAL_NULL);
  }

  public static void convert_to_long(Zval zval) {
    convert(zval, IS_LONG, result -> ZVAL_LONG(result, zval_get_long(zval)));
  }

  public static void convert_to_double(Zval zval) {
    convert(zval, IS_DOUBLE, result -> ZVAL_DOUBLE(result, zval_get_double(zval)));
  }

  public static void convert_to_string(Zval zval) {
    convert(zval, IS_STRING, result -> ZVAL_STR(result, zval_get_string(zval)));
  }

  public static void convert_to_long_ex(Zval zval) {
    convert_to_long(zval);
  }

  public static void convert_to_double_ex(Zval zval) {
    convert_to_double(zval);
  }

  public static void convert_to_string_ex(Zval zval) {
    convert_to_string(zval);
  }

  public static void convert_to_boolean(Zval zval) {
    boolean truth = zend_is_true(zval);
    convert(zval, truth ? IS_TRUE : IS_FALSE, result -> ZVAL_BOOL(result, truth));
  }

  public static boolean try_convert_to_string(Zval zval) {
    ZendString string = zval_try_get_string(zval);
    if (string != null) {
      convert(zval, IS_STRING, result -> ZVAL_STR_COPY(result, string));
      zend_string_release(string);
    }
    return string != null;
  }

  public static void convert_to_array(Zval zval) {
    convert(
        zval,
        IS_ARRAY,
        result -> {
          array_init(result);
          if (zval.is(IS_OBJECT)) {
            zend_hash_copy(Z_ARR_P(result), Z_OBJPROP_P(zval), ZvalApi::zval_add_ref);
          } else if (!zval.is(IS_NULL)) {
            zval.tryAddRef();
            add_next_index_zval(result, zval);
          }
        });
  }

  /** A reference is unwrapped first, so the conversion never reaches the other holders. */
  private static void convert(Zval zval, int type, Consumer<Zval> fill) {
    if (Z_ISREF_P(zval)) {
      zend_unwrap_reference(zval);
    }
    if (!zval.is(type)) {
      zval.checkWritable();
      zval.replace(temporary(fill));
    }
  }

  /** An array stays as it is. */
  public static void convert_scalar_to_number(Zval zval) {
    if (Z_ISREF_P(zval)) {
      zend_unwrap_reference(zval);
    }
    if (zval.is(IS_STRING) && !Numbers.isInteger(Z_STR_P(zval).text())) {
      convert_to_double(zval);
    } else if (!zval.is(IS_ARRAY) && !zval.is(IS_DOUBLE)) {
      convert_to_long(zval);
    }
  }
}
