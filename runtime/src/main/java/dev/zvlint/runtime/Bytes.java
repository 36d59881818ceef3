package dev.zvlint.runtime;

import java.util.Arrays;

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

  private int checkIndex(long index, Allocation owner) {
    if (index < 0 || index >= size) {
      throw Trap.of(Trap.Kind.OUT_OF_BOUNDS, "byte " + index + " of " + size, owner);
    }
    return (int) index;
  }
}
