package dev.zvlint.runtime;

import java.util.ArrayList;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** A debugger's view of the heap. Nothing here traps or changes anything, even on freed memory. */
public final class Inspector {
  private Inspector() {}

  /** The memory that a pointer leads to; for a zval, its payload. */
  public static @Nullable Allocation target(@Nullable Object pointer) {
    if (pointer instanceof Slot<?> slot) {
      return target(slot.peek());
    }
    return Reachable.memoryOf(pointer instanceof Zval zval ? zval.payload : pointer);
  }

  /** The reference count; 1 for memory that has none. */
  public static int count(Allocation allocation) {
    if (allocation instanceof Zval5 zval) {
      return zval.refcount;
    }
    return allocation instanceof ZendRefcounted value ? value.refcount : 1;
  }

  /** Everything stored in the memory. */
  public static List<Object> contents(Allocation allocation) {
    List<Object> contents = new ArrayList<>();
    allocation.forEachPointer(
        pointer -> {
          if (pointer != null) {
            contents.add(pointer);
          }
        });
    return contents;
  }

  /** The names of the members that a block has so far. */
  public static List<String> members(MemoryBlock block) {
    return block.memberNames();
  }

  /** Whether the members that were never set read as zero. */
  public static boolean isZeroed(MemoryBlock block) {
    return block.isZeroed();
  }

  public static boolean isSet(Zval zval) {
    return zval.isSet();
  }

  public static boolean isSet(Zval5 zval) {
    return zval.isSet();
  }
}
