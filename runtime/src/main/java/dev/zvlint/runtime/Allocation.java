package dev.zvlint.runtime;

import java.util.function.Consumer;
import org.checkerframework.checker.nullness.qual.Nullable;

/** A piece of memory that knows its allocator, and where it was allocated and freed. */
public abstract class Allocation {
  /** Null while it is on no heap: a stack or static struct, or a built-in constant. */
  @Nullable Heap heap;

  /** The number of the request that allocated it; 0 outside requests. */
  int request;

  boolean persistent;
  boolean freed;

  /** Stack memory, which ends with its scope. */
  boolean scoped;

  @Nullable CodeSite allocatedAt;
  @Nullable CodeSite releasedAt;

  Allocation() {}

  public final boolean isFreed() {
    return freed;
  }

  public final boolean isPersistent() {
    return persistent;
  }

  public final @Nullable CodeSite allocationSite() {
    return allocatedAt;
  }

  public final @Nullable CodeSite releaseSite() {
    return releasedAt;
  }

  abstract String noun();

  /** What a {@link CharPtr} into this memory points to. */
  @Nullable Bytes bytes() {
    return null;
  }

  /** Offers every pointer stored in this memory. */
  abstract void forEachPointer(Consumer<@Nullable Object> visitor);

  /** Whether it is a leak for this to be left over. */
  boolean mustBeFreed() {
    return true;
  }

  void checkLive() {
    if (freed) {
      throw scoped
          ? Trap.of(Trap.Kind.SCOPE_CLOSED, "stack memory is used after its scope ended", this)
          : Trap.of(Trap.Kind.USE_AFTER_FREE, "a freed " + noun() + " is used", this);
    }
  }

  void checkWritable() {
    checkLive();
  }

  final void checkNotFreedYet() {
    if (freed) {
      throw Trap.of(Trap.Kind.DOUBLE_FREE, "a freed " + noun() + " is released again", this);
    }
  }

  final void checkAllocator(boolean asPersistent) {
    if (heap == null) {
      throw Trap.of(Trap.Kind.WRONG_ALLOCATOR, "no allocator gave out this " + noun(), this);
    }
    if (persistent != asPersistent) {
      String what = persistent ? "persistent memory as request" : "request memory as persistent";
      throw Trap.of(Trap.Kind.WRONG_ALLOCATOR, "a free of " + what + " memory", this);
    }
  }

  /** Gives the memory back, as {@code pefree} does, without looking at what it holds. */
  void free(boolean asPersistent) {
    checkNotFreedYet();
    checkAllocator(asPersistent);
    markFreed(ZendRuntime.here());
  }

  final void markFreed(CodeSite site) {
    freed = true;
    releasedAt = site;
    if (heap != null) {
      heap.forget(this);
    }
  }

  final String history() {
    CodeSite from = allocatedAt;
    CodeSite to = releasedAt;
    return (persistent ? "persistent " : "")
        + noun()
        + (from == null ? "" : " allocated at " + from.describe())
        + (to == null ? "" : ", released at " + to.describe());
  }
}
