package dev.zvlint.runtime;

import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * The PHP 5 API under its C names: {@code import static dev.zvlint.runtime.Zend5.*}. This class
 * adds the tables. As in C, a key's size counts its NUL, and a found element is a {@code zval **}.
 */
public final class Zend5 extends Zval5Api {
  private Zend5() {}

  private static String key(CharSequence text, long size) {
    return Text.read(text, size - 1);
  }

  private static int found(@Nullable Slot<Zval5> slot, @Nullable Slot<Slot<Zval5>> out) {
    if (slot != null && out != null) {
      out.set(slot);
    }
    return status(slot != null);
  }

  private static int add(
      HashTable5 table, Object key, Zval5 value, @Nullable Slot<Slot<Zval5>> out) {
    table.checkWritable();
    return table.slots().get(key) == null ? found(table.update(key, value), out) : FAILURE;
  }

  public static long zend_hash_num_elements(HashTable5 table) {
    return table.slots().size();
  }

  public static int zend_hash_find(
      HashTable5 table, CharSequence key, long keySize, Slot<Slot<Zval5>> out) {
    return found(table.slots().get(key(key, keySize)), out);
  }

  public static int zend_symtable_find(
      HashTable5 table, CharSequence key, long keySize, Slot<Slot<Zval5>> out) {
    return found(table.slots().get(OrderedMap.scriptKey(key(key, keySize))), out);
  }

  public static int zend_hash_index_find(HashTable5 table, long index, Slot<Slot<Zval5>> out) {
    return found(table.slots().get(index), out);
  }

  public static boolean zend_hash_exists(HashTable5 table, CharSequence key, long keySize) {
    return table.slots().get(key(key, keySize)) != null;
  }

  public static boolean zend_hash_index_exists(HashTable5 table, long index) {
    return table.slots().get(index) != null;
  }

  public static int zend_hash_add(
      HashTable5 table,
      CharSequence key,
      long keySize,
      Slot<Zval5> value,
      long size,
      @Nullable Slot<Slot<Zval5>> out) {
    return add(table, key(key, keySize), value.get(), out);
  }

  public static int zend_hash_update(
      HashTable5 table,
      CharSequence key,
      long keySize,
      Slot<Zval5> value,
      long size,
      @Nullable Slot<Slot<Zval5>> out) {
    return found(table.update(key(key, keySize), value.get()), out);
  }

  public static int zend_hash_index_update(
      HashTable5 table, long index, Slot<Zval5> value, long size, @Nullable Slot<Slot<Zval5>> out) {
    return found(table.update(index, value.get()), out);
  }

  public static int zend_hash_next_index_insert(
      HashTable5 table, Slot<Zval5> value, long size, @Nullable Slot<Slot<Zval5>> out) {
    return add(table, table.slots().nextIndex(), value.get(), out);
  }

  public static int zend_hash_del(HashTable5 table, CharSequence key, long keySize) {
    return status(table.delete(key(key, keySize)));
  }

  public static int zend_hash_index_del(HashTable5 table, long index) {
    return status(table.delete(index));
  }

  public static void zend_hash_internal_pointer_reset_ex(HashTable5 table, Slot<Long> position) {
    table.checkLive();
    position.set(0L);
  }

  public static int zend_hash_move_forward_ex(HashTable5 table, Slot<Long> position) {
    return status(table.slots().advance(position));
  }

  public static int zend_hash_get_current_data_ex(
      HashTable5 table, Slot<Slot<Zval5>> out, Slot<Long> position) {
    OrderedMap.Entry<Slot<Zval5>> entry = table.slots().from(position.get());
    return found(entry == null ? null : entry.value(), out);
  }

  public static int add_assoc_zval_ex(Zval5 array, CharSequence key, long keySize, Zval5 value) {
    return found(Z_ARRVAL_P(array).update(OrderedMap.scriptKey(key(key, keySize)), value), null);
  }

  public static int add_assoc_zval(Zval5 array, CharSequence key, Zval5 value) {
    return add_assoc_zval_ex(array, key, strlen(key) + 1, value);
  }

  public static int add_index_zval(Zval5 array, long index, Zval5 value) {
    return found(Z_ARRVAL_P(array).update(index, value), null);
  }

  public static int add_next_index_zval(Zval5 array, Zval5 value) {
    return zend_hash_next_index_insert(Z_ARRVAL_P(array), new Slot<>(value), 8, null);
  }

  public static int add_assoc_null(Zval5 array, CharSequence key) {
    return add_assoc_zval(array, key, made(zval -> ZVAL_NULL(zval)));
  }

  public static int add_assoc_bool(Zval5 array, CharSequence key, boolean value) {
    return add_assoc_zval(array, key, made(zval -> ZVAL_BOOL(zval, value)));
  }

  public static int add_assoc_long(Zval5 array, CharSequence key, long value) {
    return add_assoc_zval(array, key, made(zval -> ZVAL_LONG(zval, value)));
  }

  public static int add_assoc_double(Zval5 array, CharSequence key, double value) {
    return add_assoc_zval(array, key, made(zval -> ZVAL_DOUBLE(zval, value)));
  }

  public static int add_assoc_string(
      Zval5 array, CharSequence key, CharSequence text, boolean duplicate) {
    return add_assoc_zval(array, key, made(zval -> ZVAL_STRING(zval, text, duplicate)));
  }

  public static int add_assoc_stringl(
      Zval5 array, CharSequence key, CharSequence text, long length, boolean duplicate) {
    return add_assoc_zval(array, key, made(zval -> ZVAL_STRINGL(zval, text, length, duplicate)));
  }

  public static int add_index_null(Zval5 array, long index) {
    return add_index_zval(array, index, made(zval -> ZVAL_NULL(zval)));
  }

  public static int add_index_bool(Zval5 array, long index, boolean value) {
    return add_index_zval(array, index, made(zval -> ZVAL_BOOL(zval, value)));
  }

  public static int add_index_long(Zval5 array, long index, long value) {
    return add_index_zval(array, index, made(zval -> ZVAL_LONG(zval, value)));
  }

  public static int add_index_double(Zval5 array, long index, double value) {
    return add_index_zval(array, index, made(zval -> ZVAL_DOUBLE(zval, value)));
  }

  public static int add_index_string(
      Zval5 array, long index, CharSequence text, boolean duplicate) {
    return add_index_zval(array, index, made(zval -> ZVAL_STRING(zval, text, duplicate)));
  }

  public static int add_index_stringl(
      Zval5 array, long index, CharSequence text, long length, boolean duplicate) {
    return add_index_zval(array, index, made(zval -> ZVAL_STRINGL(zval, text, length, duplicate)));
  }

  public static int add_next_index_null(Zval5 array) {
    return add_next_index_zval(array, made(zval -> ZVAL_NULL(zval)));
  }

  public static int add_next_index_bool(Zval5 array, boolean value) {
    return add_next_index_zval(array, made(zval -> ZVAL_BOOL(zval, value)));
  }

  public static int add_next_index_long(Zval5 array, long value) {
    return add_next_index_zval(array, made(zval -> ZVAL_LONG(zval, value)));
  }

  public static int add_next_index_double(Zval5 array, double value) {
    return add_next_index_zval(array, made(zval -> ZVAL_DOUBLE(zval, value)));
  }

  public static int add_next_index_string(Zval5 array, CharSequence text, boolean duplicate) {
    return add_next_index_zval(array, made(zval -> ZVAL_STRING(zval, text, duplicate)));
  }

  public static int add_next_index_stringl(
      Zval5 array, CharSequence text, long length, boolean duplicate) {
    return add_next_index_zval(array, made(zval -> ZVAL_STRINGL(zval, text, length, duplicate)));
  }
}
