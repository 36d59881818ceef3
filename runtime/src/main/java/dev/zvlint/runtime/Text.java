package dev.zvlint.runtime;

/** Checked reads of a {@code const char *}, which is a Java string or a {@link CharPtr}. */
final class Text {
  private Text() {}

  static String read(CharSequence text) {
    String all = read(text, text.length());
    int nul = all.indexOf(0);
    return nul < 0 ? all : all.substring(0, nul);
  }

  static String read(CharSequence text, long length) {
    if (text instanceof CharPtr pointer) {
      pointer.target().checkLive();
      Bytes bytes = pointer.target().bytes();
      String all = bytes == null ? null : bytes.read(pointer.offset(), length);
      if (all != null) {
        return all;
      }
    }
    StringBuilder copy = new StringBuilder();
    for (long i = 0; Long.compareUnsigned(i, length) < 0; i++) {
      copy.append(at(text, i));
    }
    return copy.toString();
  }

  /** Reads up to a NUL, but no more than the limit. */
  static String readAtMost(CharSequence text, long limit) {
    long length = 0;
    while (length != limit && at(text, length) != 0) {
      length++;
    }
    return read(text, length);
  }

  static char at(CharSequence text, long index) {
    if (text instanceof CharPtr pointer) {
      return pointer.get(index);
    }
    if (index > text.length()) {
      throw Trap.of(Trap.Kind.OUT_OF_BOUNDS, "byte " + index + " of the literal " + text);
    }
    char found = index == text.length() ? 0 : text.charAt((int) index);
    if (found > 0xff) {
      throw new IllegalArgumentException(
          "one char stands for one byte: encode \"" + text + "\" and read it as ISO-8859-1");
    }
    return found;
  }

  static <T extends CharPtr> T write(T destination, String text) {
    Bytes bytes = destination.target().bytes();
    if (bytes != null && !text.isEmpty()) {
      destination.target().checkWritable();
      if (bytes.write(destination.offset(), text)) {
        return destination;
      }
    }
    for (int i = 0; i < text.length(); i++) {
      destination.set(i, text.charAt(i));
    }
    return destination;
  }

  static String ofByte(int value) {
    return String.valueOf((char) (value & 0xff));
  }

  static String lower(String text) {
    return shift(text, 'A', 'a');
  }

  static String upper(String text) {
    return shift(text, 'a', 'A');
  }

  private static String shift(String text, char from, char to) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (chars[i] >= from && chars[i] < from + 26) {
        chars[i] = (char) (chars[i] - from + to);
      }
    }
    return new String(chars);
  }
}
