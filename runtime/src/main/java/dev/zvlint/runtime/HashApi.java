package dev.zvlint.runtime;

import java.util.function.Consumer;
import org.checkerframework.checker.nullness.qual.Nullable;

/** {@code zend_hash} and {@code zend_symtable}: making, finding, storing and deleting. */
public abstract class HashApi extends ZvalApi {
  HashApi() {}

  public static HashTable zend_new_array(long sizeHint) {
    return HashTable.newArray();
  }

  /** Returns what the macro assigns to its argument: a table ready for {@code zend_hash_init}. */
  public static HashTable ALLOC_HASHTABLE() {
    return emalloc(56).table("");
  }

  public static void FREE_HASHTABLE(HashTable table) {
    efree(table);
  }

  public static void zend_hash_init(
      HashTable table,
      long sizeHint,
      @Nullable Object unused,
      @Nullable Consumer<Zval> destructor,
      boolean persistent) {
    table.initialise(destructor, persistent);
  }

  public static void zend_hash_destroy(HashTable table) {
    table.destroyElements();
  }

  public static void zend_array_destroy(HashTable table) {
    table.destroy(false);
  }

  public static HashTable zend_array_dup(HashTable table) {
    return table.duplicate();
  }

  public static void HT_ALLOW_COW_VIOLATION(HashTable table) {
    table.allowsSharedWrites = true;
  }

  public static long zend_hash_num_elements(HashTable table) {
    return table.buckets().size();
  }

  public static long zend_array_count(HashTable table) {
    return zend_hash_num_elements(table);
  }

  public static long zend_hash_next_free_element(HashTable table) {
    return table.buckets().nextFree;
  }

  public static void zend_array_release(HashTable table) {
    if (!table.immutable) {
      table.release(false);
    }
  }

  public static void zend_hash_release(HashTable table) {
    if (!table.immutable && table.delRef() == 0) {
      table.destroy(table.persistent);
    }
  }

  public static void zend_hash_clean(HashTable table) {
    table.checkWritable();
    table.releaseContents();
    table.buckets().nextFree = OrderedMap.NO_INDEX;
  }

  public static @Nullable Zval zend_hash_find(HashTable table, ZendString key) {
    return table.find(key.text());
  }

  public static @Nullable Zval zend_hash_str_find(HashTable table, CharSequence key, long length) {
    return table.find(Text.read(key, length));
  }

  public static @Nullable Zval zend_hash_str_find(HashTable table, CharSequence key) {
    return zend_hash_str_find(table, key, key.length());
  }

  public static @Nullable Zval zend_hash_index_find(HashTable table, long index) {
    return table.find(index);
  }

  public static @Nullable Zval zend_hash_find_deref(HashTable table, ZendString key) {
    return derefOrNull(zend_hash_find(table, key));
  }

  public static @Nullable Zval zend_hash_str_find_deref(
      HashTable table, CharSequence key, long length) {
    return derefOrNull(zend_hash_str_find(table, key, length));
  }

  public static @Nullable Zval zend_hash_index_find_deref(HashTable table, long index) {
    return derefOrNull(table.find(index));
  }

  private static @Nullable Zval derefOrNull(@Nullable Zval found) {
    return found == null ? null : found.deref();
  }

  public static boolean zend_hash_exists(HashTable table, ZendString key) {
    return zend_hash_find(table, key) != null;
  }

  public static boolean zend_hash_str_exists(HashTable table, CharSequence key, long length) {
    return zend_hash_str_find(table, key, length) != null;
  }

  public static boolean zend_hash_str_exists(HashTable table, CharSequence key) {
    return zend_hash_str_find(table, key) != null;
  }

  public static boolean zend_hash_index_exists(HashTable table, long index) {
    return table.find(index) != null;
  }

  public static @Nullable Zval zend_hash_add(HashTable table, ZendString key, Zval value) {
    return table.add(key.text(), key, value);
  }

  public static @Nullable Zval zend_hash_add_new(HashTable table, ZendString key, Zval value) {
    return zend_hash_add(table, key, value);
  }

  public static Zval zend_hash_update(HashTable table, ZendString key, Zval value) {
    return table.update(key.text(), key, value);
  }

  public static @Nullable Zval zend_hash_str_add(
      HashTable table, CharSequence key, long length, Zval value) {
    return table.add(Text.read(key, length), null, value);
  }

  public static @Nullable Zval zend_hash_str_add(HashTable table, CharSequence key, Zval value) {
    return zend_hash_str_add(table, key, key.length(), value);
  }

  public static @Nullable Zval zend_hash_str_add_new(
      HashTable table, CharSequence key, long length, Zval value) {
    return zend_hash_str_add(table, key, length, value);
  }

  public static Zval zend_hash_str_update(
      HashTable table, CharSequence key, long length, Zval value) {
    return table.update(Text.read(key, length), null, value);
  }

  public static Zval zend_hash_str_update(HashTable table, CharSequence key, Zval value) {
    return zend_hash_str_update(table, key, key.length(), value);
  }

  public static @Nullable Zval zend_hash_index_add(HashTable table, long index, Zval value) {
    return table.add(index, null, value);
  }

  public static @Nullable Zval zend_hash_index_add_new(HashTable table, long index, Zval value) {
    return zend_hash_index_add(table, index, value);
  }

  public static Zval zend_hash_index_update(HashTable table, long index, Zval value) {
    return table.update(index, null, value);
  }

  public static @Nullable Zval zend_hash_next_index_insert(HashTable table, Zval value) {
    return table.append(value);
  }

  public static @Nullable Zval zend_hash_next_index_insert_new(HashTable table, Zval value) {
    return table.append(value);
  }

  public static @Nullable Zval zend_hash_add_empty_element(HashTable table, ZendString key) {
    return zend_hash_add(table, key, temporary(ZvalApi::ZVAL_NULL));
  }

  public static @Nullable Zval zend_hash_str_add_empty_element(
      HashTable table, CharSequence key, long length) {
    return zend_hash_str_add(table, key, length, temporary(ZvalApi::ZVAL_NULL));
  }

  public static @Nullable Zval zend_hash_index_add_empty_element(HashTable table, long index) {
    return zend_hash_index_add(table, index, temporary(ZvalApi::ZVAL_NULL));
  }

  public static int zend_hash_del(HashTable table, ZendString key) {
    return status(table.delete(key.text()));
  }

  public static int zend_hash_str_del(HashTable table, CharSequence key, long length) {
    return status(table.delete(Text.read(key, length)));
  }

  public static int zend_hash_str_del(HashTable table, CharSequence key) {
    return zend_hash_str_del(table, key, key.length());
  }

  public static int zend_hash_index_del(HashTable table, long index) {
    return status(table.delete(index));
  }

  public static @Nullable Zval zend_symtable_find(HashTable table, ZendString key) {
    return table.find(OrderedMap.scriptKey(key.text()));
  }

  public static boolean zend_symtable_exists(HashTable table, ZendString key) {
    return zend_symtable_find(table, key) != null;
  }

  public static Zval zend_symtable_update(HashTable table, ZendString key, Zval value) {
    return table.update(OrderedMap.scriptKey(key.text()), key, value);
  }

  public static int zend_symtable_del(HashTable table, ZendString key) {
    return status(table.delete(OrderedMap.scriptKey(key.text())));
  }

  public static @Nullable Zval zend_symtable_str_find(
      HashTable table, CharSequence key, long length) {
    return table.find(OrderedMap.scriptKey(Text.read(key, length)));
  }

  public static boolean zend_symtable_str_exists(HashTable table, CharSequence key, long length) {
    return zend_symtable_str_find(table, key, length) != null;
  }

  public static Zval zend_symtable_str_update(
      HashTable table, CharSequence key, long length, Zval value) {
    return table.update(OrderedMap.scriptKey(Text.read(key, length)), null, value);
  }

  public static int zend_symtable_str_del(HashTable table, CharSequence key, long length) {
    return status(table.delete(OrderedMap.scriptKey(Text.read(key, length))));
  }

  public static @Nullable Object zend_hash_find_ptr(HashTable table, ZendString key) {
    return unwrap(zend_hash_find(table, key));
  }

  public static @Nullable Object zend_hash_str_find_ptr(
      HashTable table, CharSequence key, long length) {
    return unwrap(zend_hash_str_find(table, key, length));
  }

  public static @Nullable Object zend_hash_index_find_ptr(HashTable table, long index) {
    return unwrap(table.find(index));
  }

  public static @Nullable Object zend_hash_add_ptr(
      HashTable table, ZendString key, Object pointer) {
    return unwrap(zend_hash_add(table, key, wrap(pointer)));
  }

  public static @Nullable Object zend_hash_add_new_ptr(
      HashTable table, ZendString key, Object pointer) {
    return zend_hash_add_ptr(table, key, pointer);
  }

  public static @Nullable Object zend_hash_update_ptr(
      HashTable table, ZendString key, Object pointer) {
    return unwrap(zend_hash_update(table, key, wrap(pointer)));
  }

  public static @Nullable Object zend_hash_str_add_ptr(
      HashTable table, CharSequence key, long length, Object pointer) {
    return unwrap(zend_hash_str_add(table, key, length, wrap(pointer)));
  }

  public static @Nullable Object zend_hash_str_add_new_ptr(
      HashTable table, CharSequence key, long length, Object pointer) {
    return zend_hash_str_add_ptr(table, key, length, pointer);
  }

  public static @Nullable Object zend_hash_str_update_ptr(
      HashTable table, CharSequence key, long length, Object pointer) {
    return unwrap(zend_hash_str_update(table, key, length, wrap(pointer)));
  }

  public static @Nullable Object zend_hash_index_add_ptr(
      HashTable table, long index, Object pointer) {
    return unwrap(zend_hash_index_add(table, index, wrap(pointer)));
  }

  public static @Nullable Object zend_hash_index_update_ptr(
      HashTable table, long index, Object pointer) {
    return unwrap(zend_hash_index_update(table, index, wrap(pointer)));
  }

  public static @Nullable Object zend_hash_next_index_insert_ptr(HashTable table, Object pointer) {
    return unwrap(table.append(wrap(pointer)));
  }

  public static @Nullable Object zend_hash_str_update_mem(
      HashTable table, CharSequence key, long length, CharPtr source, long size) {
    return zend_hash_str_update_ptr(
        table, key, length, memcpy(pemalloc(size, table.persistent), source, size));
  }

  private static Zval wrap(Object pointer) {
    return temporary(zval -> ZVAL_PTR(zval, pointer));
  }

  private static @Nullable Object unwrap(@Nullable Zval found) {
    return found == null ? null : Z_PTR_P(found);
  }
}
