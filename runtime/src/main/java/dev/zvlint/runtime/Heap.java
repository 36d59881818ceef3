package dev.zvlint.runtime;

import java.util.LinkedHashSet;
import java.util.Set;

/** The live allocations of one runtime, from both allocators. */
final class Heap {
  /** PHP's default memory_limit, applied to each allocation. */
  private static final long SIZE_LIMIT = 128L << 20;

  final Set<Allocation> live = new LinkedHashSet<>();
  final CycleCollector collector = new CycleCollector();

  /** The number of the running request; 0 when there is none. */
  int request;

  static <T extends Allocation> T allocate(T allocation, boolean persistent) {
    Heap heap = ZendRuntime.current().heap;
    allocation.heap = heap;
    allocation.request = heap.request;
    allocation.persistent = persistent;
    allocation.freed = false;
    allocation.allocatedAt = ZendRuntime.here();
    allocation.releasedAt = null;
    heap.live.add(allocation);
    return allocation;
  }

  static int checkedSize(long size) {
    if (size < 0 || size > SIZE_LIMIT) {
      throw new Bailout("cannot allocate " + Long.toUnsignedString(size) + " bytes");
    }
    return (int) size;
  }

  void forget(Allocation allocation) {
    live.remove(allocation);
    collector.forget(allocation);
  }
}
