package dev.zvlint.runtime;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.checkerframework.checker.nullness.qual.NonNull;
import org.checkerframework.checker.nullness.qual.Nullable;

/** PHP's key order and next free index. A key is a Long or a String. Positions are stable. */
final class OrderedMap<V extends @NonNull Object> {
  /** No integer key was used yet, so the first may be negative and still set the next index. */
  static final long NO_INDEX = Long.MIN_VALUE;

  record Entry<V extends @NonNull Object>(Object key, V value, int position) {}

  private final List<@Nullable Entry<V>> order = new ArrayList<>();
  private final Map<Object, Entry<V>> byKey = new HashMap<>();
  long nextFree = NO_INDEX;

  /** The key under which a script's array stores this text: "12" is 12, and "012" is not. */
  static Object scriptKey(String text) {
    if (text.isEmpty() || text.charAt(0) > '9') {
      return text;
    }
    try {
      long index = Long.parseLong(text);
      return index != Long.MIN_VALUE && Long.toString(index).equals(text) ? index : text;
    } catch (NumberFormatException notAnInteger) {
      return text;
    }
  }

  int size() {
    return byKey.size();
  }

  boolean wasEverFilled() {
    return !order.isEmpty();
  }

  long nextIndex() {
    return nextFree == NO_INDEX ? 0 : nextFree;
  }

  @Nullable V get(Object key) {
    Entry<V> entry = byKey.get(key);
    return entry == null ? null : entry.value;
  }

  void add(Object key, V value) {
    Entry<V> entry = new Entry<>(key, value, order.size());
    order.add(entry);
    byKey.put(key, entry);
    if (key instanceof Long index && index >= nextFree) {
      nextFree = index == Long.MAX_VALUE ? index : index + 1;
    }
  }

  @Nullable V remove(Object key) {
    Entry<V> entry = byKey.remove(key);
    if (entry == null) {
      return null;
    }
    order.set(entry.position, null);
    return entry.value;
  }

  /** The first entry at or after a position. */
  @Nullable Entry<V> from(long position) {
    for (long i = position; i < order.size(); i++) {
      Entry<V> entry = order.get((int) i);
      if (entry != null) {
        return entry;
      }
    }
    return null;
  }

  /** Moves a position past the entry it is at; false if it is at the end. */
  boolean advance(Slot<Long> position) {
    Entry<V> entry = from(position.get());
    if (entry != null) {
      position.set(entry.position + 1L);
    }
    return entry != null;
  }

  /** A snapshot, in order. */
  List<Entry<V>> entries() {
    List<Entry<V>> entries = new ArrayList<>();
    for (Entry<V> entry = from(0); entry != null; entry = from(entry.position + 1L)) {
      entries.add(entry);
    }
    return entries;
  }
}
