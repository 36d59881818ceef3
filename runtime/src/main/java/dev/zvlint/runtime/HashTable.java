package dev.zvlint.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.checkerframework.checker.nullness.qual.Nullable;

/** A PHP 7/8 ordered hash table, also known as {@code zend_array}. */
public final class HashTable extends Embeddable {
  private OrderedMap<Bucket> buckets = new OrderedMap<>();
  private @Nullable Consumer<Zval> destructor;

  /** Made by {@code zend_new_array}: the header is an allocation too, not only the elements. */
  private boolean ownsHeader;

  private boolean destroyed;
  boolean allowsSharedWrites;
  final Slot<Long> internalPointer = new Slot<>(0L);

  /** A stack or static table, ready for {@code zend_hash_init}. */
  public HashTable() {
    super(null);
  }

  HashTable(MemoryBlock host) {
    super(host);
  }

  /** {@code ht->pDestructor}. */
  public @Nullable Consumer<Zval> destructor() {
    checkLive();
    return destructor;
  }

  public void setDestructor(@Nullable Consumer<Zval> elementDestructor) {
    checkLive();
    destructor = elementDestructor;
  }

  static HashTable newArray() {
    HashTable table = new HashTable();
    table.initialise(CountApi.ZVAL_PTR_DTOR, false);
    table.ownsHeader = true;
    return table;
  }

  static HashTable newEmptyConstant() {
    HashTable table = new HashTable();
    table.buckets.nextFree = 0;
    table.persistent = true;
    table.freeze();
    return table;
  }

  void initialise(@Nullable Consumer<Zval> elementDestructor, boolean isPersistent) {
    if (host != null) {
      host.checkLive();
    }
    if (immutable || refcount > 1 || (ownsHeader && freed)) {
      checkWritable();
    }
    buckets = new OrderedMap<>();
    destructor = elementDestructor;
    destroyed = false;
    refcount = 1;
    Heap.allocate(this, isPersistent);
  }

  /** An immutable array's count stays at 2, so that every write separates it. */
  void freeze() {
    immutable = true;
    refcount = 2;
  }

  OrderedMap<Bucket> buckets() {
    checkLive();
    return buckets;
  }

  List<Bucket> snapshot() {
    List<Bucket> all = new ArrayList<>();
    buckets.entries().forEach(entry -> all.add(entry.value()));
    return all;
  }

  @Nullable Zval find(Object key) {
    Bucket bucket = buckets().get(key);
    return bucket == null ? null : bucket.value;
  }

  /** Takes over the value, unless the key is taken. The key's string is shared if it is given. */
  @Nullable Zval add(Object key, @Nullable ZendString name, Zval value) {
    checkWritable();
    return buckets.get(key) == null ? update(key, name, value) : null;
  }

  Zval update(Object key, @Nullable ZendString name, Zval value) {
    checkWritable();
    value.checkUsable();
    Bucket bucket = buckets.get(key);
    if (bucket == null) {
      bucket = Bucket.of(this, key, holdName(key, name), value);
      buckets.add(key, bucket);
    } else {
      Zval old = Zval.sameAs(bucket.value);
      bucket.value.copyBits(value);
      destruct(old);
    }
    return bucket.value;
  }

  private @Nullable ZendString holdName(Object key, @Nullable ZendString given) {
    if (!(key instanceof String text)) {
      return null;
    }
    if (given != null) {
      given.tryAddRef();
      return given;
    }
    ZendString made = ZendString.of(text, persistent);
    made.threadLocal = persistent;
    return made;
  }

  @Nullable Zval append(Zval value) {
    return add(buckets().nextIndex(), null, value);
  }

  boolean delete(Object key) {
    checkWritable();
    Bucket bucket = buckets.remove(key);
    if (bucket != null) {
      discard(bucket, ZendRuntime.here());
    }
    return bucket != null;
  }

  private void discard(Bucket bucket, CodeSite site) {
    Zval old = new Zval();
    old.copyBits(bucket.value);
    bucket.markFreed(site);
    destruct(old);
    if (bucket.name != null) {
      StringApi.zend_string_release(bucket.name);
    }
  }

  private void destruct(Zval value) {
    if (destructor != null) {
      destructor.accept(value);
    }
  }

  /** A reference that only the source holds is copied as its value, as PHP does. */
  HashTable duplicate() {
    checkLive();
    HashTable copy = newArray();
    for (Bucket bucket : snapshot()) {
      Zval value = bucket.value;
      if (value.is(CountApi.IS_REFERENCE)
          && value.counted().refcount == 1
          && value.deref().payload != this) {
        value = value.deref();
      }
      value.tryAddRef();
      copy.update(bucket.key, bucket.name, value);
    }
    copy.buckets.nextFree = buckets.nextFree;
    return copy;
  }

  /** {@code zend_hash_destroy}: the elements go, and the header is left to its owner. */
  void destroyElements() {
    checkSoleOwner();
    if (destroyed) {
      throw Trap.of(Trap.Kind.DOUBLE_FREE, "a table is destroyed twice", this);
    }
    checkLive();
    releaseContents();
    destroyed = true;
    releasedAt = ZendRuntime.here();
    if (!ownsHeader) {
      markFreed(ZendRuntime.here());
    }
  }

  @Override
  void destroy(boolean asPersistent) {
    ZendRuntime.current().heap.collector.forget(this);
    destroyElements();
    if (persistent != asPersistent) {
      checkAllocator(asPersistent);
    }
    freeHeader(asPersistent);
  }

  @Override
  void free(boolean asPersistent) {
    // Only the collector frees a table whose count is 0, and it has released the elements.
    if (!ownsHeader && !freed && refcount == 0) {
      markFreed(ZendRuntime.here());
    }
    freeHeader(asPersistent);
  }

  private void freeHeader(boolean asPersistent) {
    if (ownsHeader || immutable) {
      super.free(asPersistent);
    } else if (host != null) {
      host.free(asPersistent);
    } else {
      throw Trap.of(Trap.Kind.WRONG_ALLOCATOR, "a stack or static table is freed", this);
    }
  }

  @Override
  void releaseContents() {
    if (buckets.size() > 0) {
      CodeSite site = ZendRuntime.here();
      for (Bucket bucket : snapshot()) {
        if (buckets.remove(bucket.key) != null) {
          discard(bucket, site);
        }
      }
    }
  }

  @Override
  void checkLive() {
    super.checkLive();
    if (destroyed) {
      throw Trap.of(Trap.Kind.USE_AFTER_FREE, "a destroyed table is used", this);
    }
  }

  /** PHP allocates a table's storage on the first insert. */
  @Override
  boolean mustBeFreed() {
    return !immutable && (ownsHeader || buckets.wasEverFilled());
  }

  @Override
  int type() {
    return CountApi.IS_ARRAY;
  }

  @Override
  boolean copiesOnWrite() {
    return !allowsSharedWrites;
  }

  @Override
  boolean collectable() {
    return !immutable && !persistent;
  }

  @Override
  void forEachCounted(Consumer<ZendRefcounted> visitor) {
    // Without a destructor a table only borrows its elements.
    if (destructor != null) {
      snapshot().forEach(bucket -> bucket.value.offerCounted(visitor));
    }
  }

  @Override
  String noun() {
    return "array";
  }

  @Override
  void forEachPointer(Consumer<@Nullable Object> visitor) {
    visitor.accept(host);
    for (Bucket bucket : snapshot()) {
      visitor.accept(bucket.name);
      visitor.accept(bucket.value.payload);
    }
  }
}
