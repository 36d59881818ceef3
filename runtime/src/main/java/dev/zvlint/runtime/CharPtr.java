package dev.zvlint.runtime;

/**
 * A {@code char *} into a block or a string's buffer. Every access is checked. As a {@link
 * CharSequence} it is the text up to the first NUL; one char stands for one byte.
 */
public interface CharPtr extends CharSequence {
  /** The block or string pointed into. */
  Allocation target();

  long offset();

  char get(long index);

  void set(long index, int value);

  default CharPtr plus(long distance) {
    return new InteriorPtr(this, distance);
  }

  @Override
  default int length() {
    int length = 0;
    while (get(length) != 0) {
      length++;
    }
    return length;
  }

  @Override
  default char charAt(int index) {
    return get(index);
  }

  @Override
  default CharSequence subSequence(int start, int end) {
    return Text.read(plus(start), (long) end - start);
  }
}
