package dev.zvlint.runtime;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** The root buffer, and collection by trial deletion. */
final class CycleCollector {
  private static final int THRESHOLD = 10_000;

  private final Set<ZendRefcounted> roots = new LinkedHashSet<>();
  private boolean running;

  /** Notes a value whose count fell but not to zero. A reference stands for what it holds. */
  void offer(ZendRefcounted value) {
    ZendRefcounted root = value instanceof ZendReference ref ? ref.value.countedOrNull() : value;
    if (root != null && !root.freed && root.collectable() && roots.add(root)) {
      if (roots.size() > THRESHOLD) {
        collect();
      }
    }
  }

  void forget(Allocation allocation) {
    if (allocation instanceof ZendRefcounted value) {
      roots.remove(value);
    }
  }

  boolean isBuffered(ZendRefcounted value) {
    return roots.contains(value);
  }

  int size() {
    return roots.size();
  }

  /** Frees what only cycles hold, and returns how many values that was, references aside. */
  int collect() {
    if (running) {
      return 0;
    }
    running = true;
    try {
      Set<ZendRefcounted> garbage = findGarbage();
      return free(destruct(garbage) ? findGarbage() : garbage);
    } finally {
      running = false;
    }
  }

  /** A destructor can change what is garbage, so all of it is a candidate again if one has run. */
  private boolean destruct(Set<ZendRefcounted> garbage) {
    boolean ran = false;
    for (ZendRefcounted value : garbage) {
      if (value instanceof ZendObject object && !object.freed && object.destruct()) {
        ran = true;
        if (object.refcount == 0) {
          object.destroy(false);
        }
      }
    }
    if (ran) {
      garbage.forEach(this::offer);
    }
    return ran;
  }

  private Set<ZendRefcounted> findGarbage() {
    Map<ZendRefcounted, Integer> heldFromInside = new LinkedHashMap<>();
    Deque<ZendRefcounted> pending = new ArrayDeque<>(roots);
    roots.forEach(root -> heldFromInside.put(root, 0));
    roots.clear();
    while (!pending.isEmpty()) {
      pending
          .remove()
          .forEachCounted(
              child -> {
                child.checkLive();
                if (!heldFromInside.containsKey(child)) {
                  pending.add(child);
                }
                heldFromInside.merge(child, 1, Integer::sum);
              });
    }
    Set<ZendRefcounted> garbage = new LinkedHashSet<>(heldFromInside.keySet());
    heldFromInside.forEach(
        (value, inside) -> {
          if (value.refcount < inside) {
            throw Trap.of(Trap.Kind.DOUBLE_FREE, "a value has more holders than its count", value);
          }
          if (value.refcount > inside) {
            pending.add(value);
          }
        });
    while (!pending.isEmpty()) {
      ZendRefcounted alive = pending.remove();
      if (garbage.remove(alive)) {
        alive.forEachCounted(pending::add);
      }
    }
    return garbage;
  }

  private static int free(Set<ZendRefcounted> garbage) {
    // The extra count keeps each member in place while the others let go of it.
    garbage.forEach(value -> value.refcount++);
    garbage.forEach(ZendRefcounted::releaseContents);
    int count = 0;
    for (ZendRefcounted value : garbage) {
      value.refcount = 0;
      value.free(false);
      count += value instanceof ZendReference ? 0 : 1;
    }
    return count;
  }
}
