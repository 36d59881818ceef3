package dev.zvlint.runtime;

import org.checkerframework.checker.nullness.qual.Nullable;

/** The allocators, in every PHP version. */
public abstract class MemoryApi {
  public static final int SUCCESS = 0;
  public static final int FAILURE = -1;

  MemoryApi() {}

  static int status(boolean succeeded) {
    return succeeded ? SUCCESS : FAILURE;
  }

  public static MemoryBlock pemalloc(long size, boolean persistent) {
    return Heap.allocate(new MemoryBlock(size, false), persistent);
  }

  public static MemoryBlock emalloc(long size) {
    return pemalloc(size, false);
  }

  public static MemoryBlock malloc(long size) {
    return pemalloc(size, true);
  }

  public static MemoryBlock pecalloc(long count, long size, boolean persistent) {
    return Heap.allocate(new MemoryBlock(safeSize(count, size, 0), true), persistent);
  }

  public static MemoryBlock ecalloc(long count, long size) {
    return pecalloc(count, size, false);
  }

  public static MemoryBlock calloc(long count, long size) {
    return pecalloc(count, size, true);
  }

  public static MemoryBlock safe_pemalloc(long count, long size, long extra, boolean persistent) {
    return pemalloc(safeSize(count, size, extra), persistent);
  }

  public static MemoryBlock safe_emalloc(long count, long size, long extra) {
    return safe_pemalloc(count, size, extra, false);
  }

  static long safeSize(long count, long size, long extra) {
    if ((count | size | extra) < 0 || (size != 0 && count > (Long.MAX_VALUE - extra) / size)) {
      throw new Bailout("the size of an allocation overflows");
    }
    return count * size + extra;
  }

  public static MemoryBlock perealloc(@Nullable CharPtr pointer, long size, boolean persistent) {
    return pointer == null
        ? pemalloc(size, persistent)
        : blockAt(pointer).reallocate(size, persistent);
  }

  public static MemoryBlock erealloc(@Nullable CharPtr pointer, long size) {
    return perealloc(pointer, size, false);
  }

  public static MemoryBlock realloc(@Nullable CharPtr pointer, long size) {
    return perealloc(pointer, size, true);
  }

  public static MemoryBlock safe_erealloc(
      @Nullable CharPtr pointer, long count, long size, long extra) {
    return erealloc(pointer, safeSize(count, size, extra));
  }

  public static MemoryBlock pestrndup(CharSequence text, long length, boolean persistent) {
    String copy = Text.read(text, length) + '\0';
    return Text.write(pemalloc(copy.length(), persistent), copy);
  }

  public static MemoryBlock pestrdup(CharSequence text, boolean persistent) {
    return pestrndup(text, Text.read(text).length(), persistent);
  }

  public static MemoryBlock estrndup(CharSequence text, long length) {
    return pestrndup(text, length, false);
  }

  public static MemoryBlock estrdup(CharSequence text) {
    return pestrdup(text, false);
  }

  public static MemoryBlock strdup(CharSequence text) {
    return pestrdup(text, true);
  }

  public static MemoryBlock zend_strndup(CharSequence text, long length) {
    return pestrndup(text, length, true);
  }

  /** Frees a block, or the bare header of a value or heap zval. Only {@code free} accepts NULL. */
  public static void pefree(@Nullable Object pointer, boolean persistent) {
    if (pointer instanceof CharPtr text) {
      blockAt(text).free(persistent);
    } else if (pointer instanceof Allocation allocation) {
      allocation.free(persistent);
    } else if (pointer instanceof Zval zval && zval.owner instanceof MemoryBlock shell) {
      shell.free(persistent);
    } else if (pointer != null || !persistent) {
      throw Trap.of(Trap.Kind.WRONG_ALLOCATOR, "no allocator gave out this pointer");
    }
  }

  public static void efree(@Nullable Object pointer) {
    pefree(pointer, false);
  }

  public static void free(@Nullable Object pointer) {
    pefree(pointer, true);
  }

  private static MemoryBlock blockAt(CharPtr pointer) {
    if (pointer.offset() == 0 && pointer.target() instanceof MemoryBlock block) {
      return block;
    }
    throw Trap.of(
        Trap.Kind.WRONG_ALLOCATOR, "this pointer is not the start of a block", pointer.target());
  }
}
