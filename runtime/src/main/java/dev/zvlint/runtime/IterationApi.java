package dev.zvlint.runtime;

import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Walking a table. A loop's body is a lambda, in which {@code return} is C's {@code continue}. */
public abstract class IterationApi extends HashApi {
  public static final int ZEND_HASH_APPLY_KEEP = 0;
  public static final int ZEND_HASH_APPLY_REMOVE = 1;
  public static final int ZEND_HASH_APPLY_STOP = 2;
  public static final int HASH_KEY_IS_STRING = 1;
  public static final int HASH_KEY_IS_LONG = 2;
  public static final int HASH_KEY_NON_EXISTENT = 3;

  /** The body of a loop over both kinds of key. The string key is null for an integer key. */
  @FunctionalInterface
  public interface KeyValueBody {
    void accept(long index, @Nullable ZendString key, Zval value);
  }

  IterationApi() {}

  /** Visits the elements that were there at the start and still are at their turn. */
  public static void ZEND_HASH_FOREACH_BUCKET(HashTable table, Consumer<Bucket> body) {
    visit(table, table.snapshot(), body);
  }

  private static void visit(HashTable table, List<Bucket> buckets, Consumer<Bucket> body) {
    table.checkLive();
    for (Bucket bucket : buckets) {
      table.checkLive();
      if (!bucket.freed && !bucket.value.is(IS_UNDEF)) {
        body.accept(bucket);
      }
    }
  }

  public static void ZEND_HASH_FOREACH_VAL(HashTable table, Consumer<Zval> body) {
    ZEND_HASH_FOREACH_BUCKET(table, bucket -> body.accept(bucket.value));
  }

  public static void ZEND_HASH_FOREACH_PTR(HashTable table, Consumer<@Nullable Object> body) {
    ZEND_HASH_FOREACH_VAL(table, value -> body.accept(Z_PTR_P(value)));
  }

  public static void ZEND_HASH_FOREACH_KEY(
      HashTable table, BiConsumer<Long, @Nullable ZendString> body) {
    ZEND_HASH_FOREACH_BUCKET(table, bucket -> body.accept(bucket.h(), bucket.name));
  }

  public static void ZEND_HASH_FOREACH_STR_KEY(
      HashTable table, Consumer<@Nullable ZendString> body) {
    ZEND_HASH_FOREACH_BUCKET(table, bucket -> body.accept(bucket.name));
  }

  public static void ZEND_HASH_FOREACH_KEY_VAL(HashTable table, KeyValueBody body) {
    ZEND_HASH_FOREACH_BUCKET(table, bucket -> body.accept(bucket.h(), bucket.name, bucket.value));
  }

  public static void ZEND_HASH_FOREACH_STR_KEY_VAL(
      HashTable table, BiConsumer<@Nullable ZendString, Zval> body) {
    ZEND_HASH_FOREACH_BUCKET(table, bucket -> body.accept(bucket.name, bucket.value));
  }

  public static void ZEND_HASH_FOREACH_NUM_KEY_VAL(HashTable table, BiConsumer<Long, Zval> body) {
    ZEND_HASH_FOREACH_BUCKET(table, bucket -> body.accept(bucket.h(), bucket.value));
  }

  public static void ZEND_HASH_REVERSE_FOREACH_VAL(HashTable table, Consumer<Zval> body) {
    List<Bucket> buckets = table.snapshot();
    Collections.reverse(buckets);
    visit(table, buckets, bucket -> body.accept(bucket.value));
  }

  public static void zend_hash_apply(HashTable table, ToIntFunction<Zval> body) {
    OrderedMap.Entry<Bucket> entry = table.buckets().from(0);
    while (entry != null) {
      int verdict = body.applyAsInt(entry.value().value);
      if ((verdict & ZEND_HASH_APPLY_REMOVE) != 0) {
        table.delete(entry.key());
      }
      entry =
          (verdict & ZEND_HASH_APPLY_STOP) != 0
              ? null
              : table.buckets().from(entry.position() + 1L);
    }
  }

  public static void zend_hash_copy(
      HashTable target, HashTable source, @Nullable Consumer<Zval> copyConstructor) {
    zend_hash_merge(target, source, copyConstructor, true);
  }

  public static void zend_hash_merge(
      HashTable target,
      HashTable source,
      @Nullable Consumer<Zval> copyConstructor,
      boolean overwrite) {
    target.checkWritable();
    ZEND_HASH_FOREACH_BUCKET(
        source,
        bucket -> {
          if (overwrite || target.find(bucket.key) == null) {
            Zval stored = target.update(bucket.key, bucket.name, bucket.value);
            if (copyConstructor != null) {
              copyConstructor.accept(stored);
            }
          }
        });
  }

  public static void zend_hash_internal_pointer_reset_ex(HashTable table, Slot<Long> position) {
    table.checkLive();
    position.set(0L);
  }

  public static int zend_hash_move_forward_ex(HashTable table, Slot<Long> position) {
    return status(table.buckets().advance(position));
  }

  public static int zend_hash_has_more_elements_ex(HashTable table, Slot<Long> position) {
    return status(zend_hash_get_current_data_ex(table, position) != null);
  }

  public static @Nullable Zval zend_hash_get_current_data_ex(HashTable table, Slot<Long> position) {
    OrderedMap.Entry<Bucket> entry = table.buckets().from(position.get());
    return entry == null ? null : entry.value().value;
  }

  public static int zend_hash_get_current_key_ex(
      HashTable table, Slot<ZendString> key, Slot<Long> index, Slot<Long> position) {
    OrderedMap.Entry<Bucket> entry = table.buckets().from(position.get());
    if (entry == null) {
      return HASH_KEY_NON_EXISTENT;
    }
    if (entry.key() instanceof Long number) {
      index.set(number);
      return HASH_KEY_IS_LONG;
    }
    key.set(entry.value().name);
    return HASH_KEY_IS_STRING;
  }

  /** Leaves an owned key in the zval, or null past the last element. */
  public static void zend_hash_get_current_key_zval_ex(
      HashTable table, Zval key, Slot<Long> position) {
    OrderedMap.Entry<Bucket> entry = table.buckets().from(position.get());
    ZendString name = entry == null ? null : entry.value().name;
    if (entry == null) {
      ZVAL_NULL(key);
    } else if (name == null) {
      ZVAL_LONG(key, entry.value().h());
    } else {
      ZVAL_STR_COPY(key, name);
    }
  }

  public static void zend_hash_get_current_key_zval(HashTable table, Zval key) {
    zend_hash_get_current_key_zval_ex(table, key, table.internalPointer);
  }

  public static void zend_hash_internal_pointer_reset(HashTable table) {
    zend_hash_internal_pointer_reset_ex(table, movablePointer(table));
  }

  public static int zend_hash_move_forward(HashTable table) {
    return zend_hash_move_forward_ex(table, movablePointer(table));
  }

  public static @Nullable Zval zend_hash_get_current_data(HashTable table) {
    return zend_hash_get_current_data_ex(table, table.internalPointer);
  }

  public static int zend_hash_get_current_key(
      HashTable table, Slot<ZendString> key, Slot<Long> index) {
    return zend_hash_get_current_key_ex(table, key, index, table.internalPointer);
  }

  /** The internal pointer is part of the array, so moving it is a write. */
  private static Slot<Long> movablePointer(HashTable table) {
    table.checkWritable();
    return table.internalPointer;
  }
}
