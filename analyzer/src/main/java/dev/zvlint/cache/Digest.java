package dev.zvlint.cache;

import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/** 64-bit digests. They tell accidents apart, and cost nothing to start, unlike SHA-256. */
public final class Digest {
  private Digest() {}

  public static long of(byte[] bytes) {
    return of(bytes, bytes.length);
  }

  /** Two checksums with different polynomials, which the JVM computes natively. */
  static long of(byte[] bytes, int length) {
    CRC32 high = new CRC32();
    CRC32C low = new CRC32C();
    high.update(bytes, 0, length);
    low.update(bytes, 0, length);
    return mix(length, (high.getValue() << 32) | low.getValue());
  }

  public static long of(String text) {
    long digest = text.length();
    for (int i = 0; i < text.length(); i++) {
      digest = Long.rotateLeft((digest ^ text.charAt(i)) * 0x9E3779B97F4A7C15L, 29);
    }
    return scramble(digest);
  }

  /** The same for any order of the texts. */
  public static long ofSet(Iterable<String> texts) {
    long sum = 0;
    for (String text : texts) {
      sum += of(text);
    }
    return sum;
  }

  public static long mix(long digest, long next) {
    return scramble(scramble(digest + 0x9E3779B97F4A7C15L) ^ next);
  }

  public static long mix(long digest, String next) {
    return mix(digest, of(next));
  }

  public static long mix(long digest, boolean next) {
    return mix(digest, next ? 1 : 0);
  }

  private static long scramble(long value) {
    long mixed = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
    return mixed ^ (mixed >>> 31);
  }
}
