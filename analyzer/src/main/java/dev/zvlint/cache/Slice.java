package dev.zvlint.cache;

/** Encoded bytes that can be decoded any number of times. */
public final class Slice {
  final Root root;
  final byte[] bytes;
  final int from;
  private final int to;

  Slice(Root root, byte[] bytes, int from, int to) {
    this.root = root;
    this.bytes = bytes;
    this.from = from;
    this.to = to;
  }

  public Decoder open() {
    return new Decoder(root, bytes, from);
  }

  int length() {
    return to - from;
  }
}
