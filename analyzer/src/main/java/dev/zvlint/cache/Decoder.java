package dev.zvlint.cache;

import java.nio.charset.StandardCharsets;
import java.util.Collection;

/** Reads what {@link Encoder} wrote. The {@link Store} has checked that the bytes are whole. */
public final class Decoder {
  private final Root root;
  private final byte[] bytes;
  private String[] texts = new String[16];
  private int textCount;
  private int position;

  Decoder(Root root, byte[] bytes, int position) {
    this.root = root;
    this.bytes = bytes;
    this.position = position;
  }

  public long number() {
    int next = bytes[position++];
    long value = next & 0x7F;
    for (int shift = 7; next < 0; shift += 7) {
      next = bytes[position++];
      value |= (long) (next & 0x7F) << shift;
    }
    return (value >>> 1) ^ -(value & 1);
  }

  public int integer() {
    return (int) number();
  }

  public boolean flag() {
    return number() != 0;
  }

  public <E extends Enum<E>> E choice(E[] values) {
    return values[integer()];
  }

  public String text() {
    int head = integer();
    if (head < 0) {
      return texts[-1 - head];
    }
    String text = (head & 1) == 0 ? narrow(head >> 1) : wide(head >> 1);
    if (textCount == texts.length) {
      texts = doubled(texts);
    }
    texts[textCount++] = text;
    return text;
  }

  public void texts(Collection<String> into) {
    for (int left = integer(); left > 0; left--) {
      into.add(text());
    }
  }

  public String path() {
    return root.restore(text());
  }

  public Slice embedded() {
    int length = integer();
    position += length;
    return new Slice(root, bytes, position - length, position);
  }

  private String narrow(int length) {
    position += length;
    return new String(bytes, position - length, length, StandardCharsets.ISO_8859_1);
  }

  private String wide(int length) {
    char[] chars = new char[length];
    for (int i = 0; i < length; i++) {
      chars[i] = (char) number();
    }
    return new String(chars);
  }

  private static String[] doubled(String[] full) {
    String[] larger = new String[2 * full.length];
    System.arraycopy(full, 0, larger, 0, full.length);
    return larger;
  }
}
