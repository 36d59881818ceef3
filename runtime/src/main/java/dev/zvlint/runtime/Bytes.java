package dev.zvlint.runtime;

import java.util.Arrays;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Bounds-checked storage that takes room only as far as it was written. */
final class Bytes {
  private char[] written = {};
  private int size;

  Bytes(long size) {
    this.size = Heap.checkedSize(size);
  }

  int size() {
    return size;
  }

  void resize(long newSize) {
    size = Heap.checkedSize(newSize);
    if (written.length > size) {
      written = Arrays.copyOf(written, size);
    }
  }

  void copyFrom(Bytes source) {
    written = Arrays.copyOf(source.written, Math.min(size, source.written.length));
  }

  char get(long index, Allocation owner) {
    int at = checkIndex(index, owner);
    return at < written.length ? written[at] : 0;
  }

  void set(long index, int value, Allocation owner) {
    int at = checkIndex(index, owner);
    if (at >= written.length) {
      written = Arrays.copyOf(written, Math.max(16, at * 2));
    }
    written[at] = (char) (value & 0xff);
  }

  /** The bytes of a range; null unless all of them have been given room. */
  @Nullable String read(long from, long length) {
    return from >= 0 && length >= 0 && length <= Math.min(size, written.length) - from
        ? new String(written, (int) from, (int) length)
        : null;
  }

  /** Writes a text all at once; false if it does not fit. */
  boolean write(long from, String text) {
    if (from < 0 || text.length() > size - from) {
      return false;
    }
    int end = (int) from + text.length();
    if (end > written.length) {
      written = Arrays.copyOf(written, Math.max(end, written.length * 2));
    }
    for (int at = (int) from; at < end; at++) {
      written[at] = (char) (text.charAt(at - (int) from) & 0xff);
    }
    return true;
  }

  private int checkIndex(long index, Allocation owner) {
    if (index < 0 || index >= size) {
      throw Trap.of(Trap.Kind.OUT_OF_BOUNDS, "byte " + index + " of " + size, owner);
    }
    return (int) index;
  }
}
