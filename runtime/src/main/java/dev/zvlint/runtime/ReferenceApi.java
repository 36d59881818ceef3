package dev.zvlint.runtime;

/** Assigning through a by-reference argument. Typed references are not modelled, so none fails. */
public abstract class ReferenceApi extends ConversionApi {
  ReferenceApi() {}

  /** Unlike an assignment in a script, these macros release the old value first. */
  private static void overwrite(Zval target, Zval owned) {
    zval_ptr_dtor(target);
    ZVAL_COPY_VALUE(target, owned);
  }

  /** Takes over the value. */
  public static void ZEND_TRY_ASSIGN_REF_TMP(Zval reference, Zval value) {
    overwrite(Z_REFVAL_P(reference), value);
  }

  public static void ZEND_TRY_ASSIGN_REF_VALUE(Zval reference, Zval value) {
    ZEND_TRY_ASSIGN_REF_TMP(reference, value);
  }

  public static void ZEND_TRY_ASSIGN_REF_COPY(Zval reference, Zval value) {
    ZEND_TRY_ASSIGN_REF_TMP(reference, temporary(zval -> ZVAL_COPY(zval, value)));
  }

  public static void ZEND_TRY_ASSIGN_REF_NULL(Zval reference) {
    ZEND_TRY_ASSIGN_REF_TMP(reference, temporary(zval -> ZVAL_NULL(zval)));
  }

  public static void ZEND_TRY_ASSIGN_REF_BOOL(Zval reference, boolean value) {
    ZEND_TRY_ASSIGN_REF_TMP(reference, temporary(zval -> ZVAL_BOOL(zval, value)));
  }

  public static void ZEND_TRY_ASSIGN_REF_LONG(Zval reference, long value) {
    ZEND_TRY_ASSIGN_REF_TMP(reference, temporary(zval -> ZVAL_LONG(zval, value)));
  }

  public static void ZEND_TRY_ASSIGN_REF_DOUBLE(Zval reference, double value) {
    ZEND_TRY_ASSIGN_REF_TMP(reference, temporary(zval -> ZVAL_DOUBLE(zval, value)));
  }

  public static void ZEND_TRY_ASSIGN_REF_STR(Zval reference, ZendString value) {
    ZEND_TRY_ASSIGN_REF_TMP(reference, temporary(zval -> ZVAL_STR(zval, value)));
  }

  public static void ZEND_TRY_ASSIGN_REF_STRING(Zval reference, CharSequence text) {
    ZEND_TRY_ASSIGN_REF_TMP(reference, temporary(zval -> ZVAL_STRING(zval, text)));
  }

  public static void ZEND_TRY_ASSIGN_REF_STRINGL(Zval reference, CharSequence text, long length) {
    ZEND_TRY_ASSIGN_REF_TMP(reference, temporary(zval -> ZVAL_STRINGL(zval, text, length)));
  }

  public static void ZEND_TRY_ASSIGN_REF_ARR(Zval reference, HashTable value) {
    ZEND_TRY_ASSIGN_REF_TMP(reference, temporary(zval -> ZVAL_ARR(zval, value)));
  }

  public static void ZEND_TRY_ASSIGN_REF_RES(Zval reference, ZendResource value) {
    ZEND_TRY_ASSIGN_REF_TMP(reference, temporary(zval -> ZVAL_RES(zval, value)));
  }

  public static void ZEND_TRY_ASSIGN_REF_TRUE(Zval reference) {
    ZEND_TRY_ASSIGN_REF_TMP(reference, temporary(zval -> ZVAL_TRUE(zval)));
  }

  public static void ZEND_TRY_ASSIGN_REF_FALSE(Zval reference) {
    ZEND_TRY_ASSIGN_REF_TMP(reference, temporary(zval -> ZVAL_FALSE(zval)));
  }

  public static void ZEND_TRY_ASSIGN_REF_EMPTY_STRING(Zval reference) {
    ZEND_TRY_ASSIGN_REF_TMP(reference, temporary(zval -> ZVAL_EMPTY_STRING(zval)));
  }

  public static void ZEND_TRY_ASSIGN_REF_NEW_STR(Zval reference, ZendString value) {
    ZEND_TRY_ASSIGN_REF_TMP(reference, temporary(zval -> ZVAL_NEW_STR(zval, value)));
  }

  /** Replaces the referenced value with a new array, and returns the zval that holds it. */
  public static Zval zend_try_array_init(Zval zval) {
    Zval target = zval.deref();
    overwrite(target, temporary(ArrayApi::array_init));
    return target;
  }

  public static Zval zend_try_array_init_size(Zval zval, long sizeHint) {
    return zend_try_array_init(zval);
  }
}
