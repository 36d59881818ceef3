package dev.zvlint.runtime;

/** Filling an array zval. Each function takes over the value it is given, and none separates. */
public abstract class ArrayApi extends IterationApi {
  ArrayApi() {}

  public static void array_init(Zval zval) {
    ZVAL_ARR(zval, zend_new_array(0));
  }

  public static void array_init_size(Zval zval, long sizeHint) {
    array_init(zval);
  }

  public static void add_assoc_zval_ex(Zval array, CharSequence key, long keyLength, Zval value) {
    zend_symtable_str_update(Z_ARR_P(array), key, keyLength, value);
  }

  public static void add_assoc_zval(Zval array, CharSequence key, Zval value) {
    add_assoc_zval_ex(array, key, strlen(key), value);
  }

  public static int add_index_zval(Zval array, long index, Zval value) {
    zend_hash_index_update(Z_ARR_P(array), index, value);
    return SUCCESS;
  }

  public static int add_next_index_zval(Zval array, Zval value) {
    return status(zend_hash_next_index_insert(Z_ARR_P(array), value) != null);
  }

  public static void add_assoc_null(Zval array, CharSequence key) {
    add_assoc_zval(array, key, temporary(zval -> ZVAL_NULL(zval)));
  }

  public static void add_assoc_bool(Zval array, CharSequence key, boolean value) {
    add_assoc_zval(array, key, temporary(zval -> ZVAL_BOOL(zval, value)));
  }

  public static void add_assoc_long(Zval array, CharSequence key, long value) {
    add_assoc_zval(array, key, temporary(zval -> ZVAL_LONG(zval, value)));
  }

  public static void add_assoc_double(Zval array, CharSequence key, double value) {
    add_assoc_zval(array, key, temporary(zval -> ZVAL_DOUBLE(zval, value)));
  }

  public static void add_assoc_str(Zval array, CharSequence key, ZendString value) {
    add_assoc_zval(array, key, temporary(zval -> ZVAL_STR(zval, value)));
  }

  public static void add_assoc_string(Zval array, CharSequence key, CharSequence text) {
    add_assoc_zval(array, key, temporary(zval -> ZVAL_STRING(zval, text)));
  }

  public static void add_assoc_stringl(
      Zval array, CharSequence key, CharSequence text, long length) {
    add_assoc_zval(array, key, temporary(zval -> ZVAL_STRINGL(zval, text, length)));
  }

  public static void add_assoc_array(Zval array, CharSequence key, HashTable value) {
    add_assoc_zval(array, key, temporary(zval -> ZVAL_ARR(zval, value)));
  }

  public static void add_assoc_object(Zval array, CharSequence key, ZendObject value) {
    add_assoc_zval(array, key, temporary(zval -> ZVAL_OBJ(zval, value)));
  }

  public static void add_assoc_resource(Zval array, CharSequence key, ZendResource value) {
    add_assoc_zval(array, key, temporary(zval -> ZVAL_RES(zval, value)));
  }

  public static void add_assoc_null_ex(Zval array, CharSequence key, long keyLength) {
    add_assoc_zval_ex(array, key, keyLength, temporary(zval -> ZVAL_NULL(zval)));
  }

  public static void add_assoc_bool_ex(
      Zval array, CharSequence key, long keyLength, boolean value) {
    add_assoc_zval_ex(array, key, keyLength, temporary(zval -> ZVAL_BOOL(zval, value)));
  }

  public static void add_assoc_long_ex(Zval array, CharSequence key, long keyLength, long value) {
    add_assoc_zval_ex(array, key, keyLength, temporary(zval -> ZVAL_LONG(zval, value)));
  }

  public static void add_assoc_double_ex(
      Zval array, CharSequence key, long keyLength, double value) {
    add_assoc_zval_ex(array, key, keyLength, temporary(zval -> ZVAL_DOUBLE(zval, value)));
  }

  public static void add_assoc_str_ex(
      Zval array, CharSequence key, long keyLength, ZendString value) {
    add_assoc_zval_ex(array, key, keyLength, temporary(zval -> ZVAL_STR(zval, value)));
  }

  public static void add_assoc_string_ex(
      Zval array, CharSequence key, long keyLength, CharSequence text) {
    add_assoc_zval_ex(array, key, keyLength, temporary(zval -> ZVAL_STRING(zval, text)));
  }

  public static void add_assoc_stringl_ex(
      Zval array, CharSequence key, long keyLength, CharSequence text, long length) {
    add_assoc_zval_ex(array, key, keyLength, temporary(zval -> ZVAL_STRINGL(zval, text, length)));
  }

  public static void add_index_null(Zval array, long index) {
    add_index_zval(array, index, temporary(zval -> ZVAL_NULL(zval)));
  }

  public static void add_index_bool(Zval array, long index, boolean value) {
    add_index_zval(array, index, temporary(zval -> ZVAL_BOOL(zval, value)));
  }

  public static void add_index_long(Zval array, long index, long value) {
    add_index_zval(array, index, temporary(zval -> ZVAL_LONG(zval, value)));
  }

  public static void add_index_double(Zval array, long index, double value) {
    add_index_zval(array, index, temporary(zval -> ZVAL_DOUBLE(zval, value)));
  }

  public static void add_index_str(Zval array, long index, ZendString value) {
    add_index_zval(array, index, temporary(zval -> ZVAL_STR(zval, value)));
  }

  public static void add_index_string(Zval array, long index, CharSequence text) {
    add_index_zval(array, index, temporary(zval -> ZVAL_STRING(zval, text)));
  }

  public static void add_index_stringl(Zval array, long index, CharSequence text, long length) {
    add_index_zval(array, index, temporary(zval -> ZVAL_STRINGL(zval, text, length)));
  }

  public static int add_next_index_null(Zval array) {
    return add_next_index_zval(array, temporary(zval -> ZVAL_NULL(zval)));
  }

  public static int add_next_index_bool(Zval array, boolean value) {
    return add_next_index_zval(array, temporary(zval -> ZVAL_BOOL(zval, value)));
  }

  public static int add_next_index_long(Zval array, long value) {
    return add_next_index_zval(array, temporary(zval -> ZVAL_LONG(zval, value)));
  }

  public static int add_next_index_double(Zval array, double value) {
    return add_next_index_zval(array, temporary(zval -> ZVAL_DOUBLE(zval, value)));
  }

  public static int add_next_index_str(Zval array, ZendString value) {
    return add_next_index_zval(array, temporary(zval -> ZVAL_STR(zval, value)));
  }

  public static int add_next_index_string(Zval array, CharSequence text) {
    return add_next_index_zval(array, temporary(zval -> ZVAL_STRING(zval, text)));
  }

  public static int add_next_index_stringl(Zval array, CharSequence text, long length) {
    return add_next_index_zval(array, temporary(zval -> ZVAL_STRINGL(zval, text, length)));
  }

  public static int add_next_index_array(Zval array, HashTable value) {
    return add_next_index_zval(array, temporary(zval -> ZVAL_ARR(zval, value)));
  }

  public static int add_next_index_object(Zval array, ZendObject value) {
    return add_next_index_zval(array, temporary(zval -> ZVAL_OBJ(zval, value)));
  }

  public static int add_next_index_resource(Zval array, ZendResource value) {
    return add_next_index_zval(array, temporary(zval -> ZVAL_RES(zval, value)));
  }
}
