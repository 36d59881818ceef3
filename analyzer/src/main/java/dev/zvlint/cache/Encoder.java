package dev.zvlint.cache;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;

/** Writes what {@link Decoder} reads. Equal calls give equal bytes. */
public final class Encoder {
  private final Root root;
  private final Map<String, Integer> texts = new HashMap<>();
  private byte[] bytes = new byte[256];
  private int size;

  public Encoder(Root root) {
    this.root = root;
  }

  /** An encoder for a part that is decoded on its own, if at all. */
  public Encoder part() {
    return new Encoder(root);
  }

  /** Any number; those near zero take one byte. */
  public void number(long value) {
    reserve(10);
    long rest = (value << 1) ^ (value >> 63);
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      bytes[size++] = (byte) (rest | 0x80);
    }
    bytes[size++] = (byte) rest;
  }

  /** Returns the flag, for the caller to write what depends on it. */
  public boolean flag(boolean value) {
    number(value ? 1 : 0);
    return value;
  }

  @SuppressWarnings("EnumOrdinal") // Entries are read only by the build that wrote them.
  public void choice(Enum<?> value) {
    number(value.ordinal());
  }

  /** A text; its repeats are written as a number. */
  public void text(String text) {
    Integer earlier = texts.putIfAbsent(text, texts.size());
    if (earlier != null) {
      number(-1L - earlier);
      return;
    }
    int start = size;
    number(2L * text.length());
    reserve(text.length());
    int all = 0;
    for (int i = 0; i < text.length(); i++) {
      all |= text.charAt(i);
      bytes[size++] = (byte) text.charAt(i);
    }
    if (all <= 0xFF) {
      return;
    }
    size = start;
    number(2L * text.length() + 1);
    for (int i = 0; i < text.length(); i++) {
      number(text.charAt(i));
    }
  }

  public void texts(Collection<String> all) {
    number(all.size());
    for (String text : all) {
      text(text);
    }
  }

  public void path(String path) {
    text(root.shorten(path));
  }

  public void embed(Slice part) {
    number(part.length());
    append(part.bytes, part.from, part.length());
  }

  /** A short hash of each text that has been written, for {@link StoredBody} to search. */
  Slice hashes() {
    byte[] all = new byte[2 * texts.size()];
    int at = 0;
    for (String text : texts.keySet()) {
      all[at++] = (byte) text.hashCode();
      all[at++] = (byte) (text.hashCode() >> 8);
    }
    return new Slice(root, all, 0, all.length);
  }

  /** What has been written so far. */
  public Slice slice() {
    return new Slice(root, bytes, 0, size);
  }

  public long digest() {
    return Digest.of(bytes, size);
  }

  /** A copy, with some spare bytes at its end. */
  byte[] toBytes(int spare) {
    return Arrays.copyOf(bytes, size + spare);
  }

  private void append(byte[] more, int from, int length) {
    reserve(length);
    System.arraycopy(more, from, bytes, size, length);
    size += length;
  }

  private void reserve(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(size + more, 2 * bytes.length));
    }
  }
}
