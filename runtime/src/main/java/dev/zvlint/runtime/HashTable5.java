package dev.zvlint.runtime;

import java.util.function.Consumer;
import org.checkerframework.checker.nullness.qual.Nullable;

/** A PHP 5 table of {@code zval *}: an array or a symbol table. It owns one count of each. */
public final class HashTable5 extends Allocation {
  private final OrderedMap<Slot<Zval5>> slots = new OrderedMap<>();

  /** The zval this table was last reached through. Tables have no count, so its count decides. */
  @Nullable Zval5 holder;

  private HashTable5() {}

  static HashTable5 create() {
    HashTable5 table = Heap.allocate(new HashTable5(), false);
    table.slots.nextFree = 0;
    return table;
  }

  OrderedMap<Slot<Zval5>> slots() {
    checkLive();
    return slots;
  }

  Slot<Zval5> update(Object key, Zval5 owned) {
    checkWritable();
    owned.checkLive();
    Slot<Zval5> slot = slots.get(key);
    if (slot == null) {
      slot = new Slot<>(owned);
      slot.owner = this;
      slots.add(key, slot);
    } else {
      Zval5 old = slot.get();
      slot.set(owned);
      Zval5Api.release(old);
    }
    return slot;
  }

  boolean delete(Object key) {
    checkWritable();
    Slot<Zval5> slot = slots.remove(key);
    if (slot != null) {
      Zval5Api.release(slot.get());
    }
    return slot != null;
  }

  /** The copy shares every element, references included. */
  HashTable5 duplicate() {
    HashTable5 copy = create();
    for (OrderedMap.Entry<Slot<Zval5>> entry : slots().entries()) {
      Zval5Api.Z_ADDREF_P(entry.value().get());
      copy.update(entry.key(), entry.value().get());
    }
    copy.slots.nextFree = slots.nextFree;
    return copy;
  }

  void destroy() {
    checkNotFreedYet();
    holder = null;
    slots.entries().forEach(entry -> delete(entry.key()));
    free(false);
  }

  @Override
  void checkWritable() {
    checkLive();
    Zval5 zval = holder;
    if (zval != null && !zval.freed && zval.payload == this) {
      zval.checkWritable();
    }
  }

  @Override
  String noun() {
    return "array";
  }

  @Override
  void forEachPointer(Consumer<@Nullable Object> visitor) {
    slots.entries().forEach(entry -> visitor.accept(entry.value().peek()));
  }
}
