package dev.zvlint.runtime;

import java.util.function.Consumer;

/** The header that strings, arrays, objects, resources and references share. */
public abstract class ZendRefcounted extends Allocation {
  int refcount = 1;
  boolean immutable;
  boolean threadLocal;

  ZendRefcounted() {}

  abstract int type();

  /** Releases what this value holds. */
  abstract void releaseContents();

  /** Offers each value that this one counts a reference to, keys aside. */
  void forEachCounted(Consumer<ZendRefcounted> visitor) {}

  boolean collectable() {
    return false;
  }

  @Override
  boolean mustBeFreed() {
    return !immutable;
  }

  @Override
  void checkWritable() {
    checkLive();
    if (immutable) {
      throw Trap.of(Trap.Kind.IMMUTABLE_WRITE, "an immutable " + noun() + " is written", this);
    }
    if (copiesOnWrite() && refcount > 1) {
      throw Trap.of(
          Trap.Kind.SHARED_WRITE, "a shared " + noun() + " is written, count " + refcount, this);
    }
  }

  boolean copiesOnWrite() {
    return false;
  }

  final int addRef() {
    checkLive();
    checkCountable(true);
    return ++refcount;
  }

  final void tryAddRef() {
    checkLive();
    if (!immutable) {
      addRef();
    }
  }

  final int delRef() {
    checkNotFreedYet();
    if (refcount == 0) {
      throw Trap.of(Trap.Kind.DOUBLE_FREE, "a count of 0 is decremented", this);
    }
    checkCountable(false);
    return --refcount;
  }

  final void checkCountable(boolean adding) {
    if (immutable) {
      throw Trap.of(Trap.Kind.NOT_REFCOUNTED, "an immutable " + noun() + " is counted", this);
    }
    if (persistent && !threadLocal && isPublished(adding)) {
      throw Trap.of(
          Trap.Kind.PERSISTENT_COUNT, "a shared persistent " + noun() + " is counted", this);
    }
  }

  /** The last holder may destroy a value, and its maker may drop its own reference. */
  private boolean isPublished(boolean adding) {
    ZendRuntime runtime = ZendRuntime.current();
    if (runtime.heap.request == 0) {
      return false;
    }
    return request != runtime.heap.request
        ? adding || refcount > 1
        : adding && runtime.reachableFromGlobals().contains(this);
  }

  /** Drops a reference as {@code zval_ptr_dtor} does, or its {@code _nogc} form. */
  final void release(boolean tellCollector) {
    if (delRef() == 0) {
      destroy(false);
    } else if (tellCollector) {
      ZendRuntime.current().heap.collector.offer(this);
    }
  }

  void destroy(boolean asPersistent) {
    checkSoleOwner();
    ZendRuntime.current().heap.collector.forget(this);
    releaseContents();
    free(asPersistent);
  }

  @Override
  void free(boolean asPersistent) {
    checkSoleOwner();
    super.free(asPersistent);
  }

  final void checkSoleOwner() {
    checkNotFreedYet();
    if (immutable || refcount > 1) {
      throw Trap.of(Trap.Kind.SHARED_FREE, "a shared " + noun() + " is freed outright", this);
    }
  }
}
