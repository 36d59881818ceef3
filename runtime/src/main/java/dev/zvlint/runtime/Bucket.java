package dev.zvlint.runtime;

import java.util.function.Consumer;
import org.checkerframework.checker.nullness.qual.Nullable;

/** One element of a {@link HashTable}. Its zval dies when the element or the table does. */
public final class Bucket extends Allocation {
  private final HashTable table;
  final Object key;
  final @Nullable ZendString name;
  final Zval value = new Zval();

  private Bucket(HashTable table, Object key, @Nullable ZendString name) {
    this.table = table;
    this.key = key;
    this.name = name;
  }

  static Bucket of(HashTable table, Object key, @Nullable ZendString name, Zval value) {
    Bucket bucket = new Bucket(table, key, name);
    bucket.allocatedAt = table.allocatedAt;
    bucket.value.copyBits(value);
    bucket.value.owner = bucket;
    return bucket;
  }

  /** The integer key; 0 for a string key. */
  public long h() {
    checkLive();
    return key instanceof Long index ? index : 0;
  }

  /** The string key; null for an integer key. */
  public @Nullable ZendString key() {
    checkLive();
    return name;
  }

  public Zval val() {
    return value;
  }

  @Override
  void checkLive() {
    table.checkLive();
    super.checkLive();
  }

  @Override
  void checkWritable() {
    checkLive();
    table.checkWritable();
  }

  @Override
  String noun() {
    return "array element";
  }

  @Override
  void forEachPointer(Consumer<@Nullable Object> visitor) {
    visitor.accept(table);
  }
}
