package dev.zvlint.runtime;

import java.util.ArrayList;
import java.util.List;

/** The checks at the end of a request. */
final class HeapAudit {
  private final Heap heap;
  private final Reachable lasting;

  HeapAudit(Heap heap, Reachable fromGlobals) {
    this.heap = heap;
    this.lasting = fromGlobals;
    // What a module allocates at start-up lasts by design, whether or not a global points to it.
    for (Allocation allocation : heap.live) {
      if (allocation.persistent && allocation.request == 0) {
        lasting.add(allocation);
      }
    }
  }

  void checkNothingKept() {
    List<Allocation> kept = new ArrayList<>();
    for (Allocation allocation : heap.live) {
      if (!allocation.persistent && lasting.contains(allocation)) {
        kept.add(allocation);
      } else if (allocation.persistent && allocation instanceof HashTable table) {
        // A stale global may be reset before its next use; a table's entry is bound to be used.
        table.forEachPointer(
            pointer -> {
              Allocation entry = Reachable.memoryOf(pointer);
              if (entry != null && entry.freed && entry.heap != null && !entry.persistent) {
                kept.add(entry);
              }
            });
      }
    }
    if (!kept.isEmpty()) {
      throw Trap.of(Trap.Kind.REQUEST_MEMORY_KEPT, "persistent data keeps request memory", kept);
    }
  }

  List<Allocation> leftOver(boolean persistent) {
    List<Allocation> left = new ArrayList<>();
    for (Allocation allocation : heap.live) {
      if (allocation.persistent == persistent
          && allocation.mustBeFreed()
          && !lasting.contains(allocation)) {
        left.add(allocation);
      }
    }
    return left;
  }
}
