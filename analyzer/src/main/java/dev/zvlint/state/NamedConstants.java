package dev.zvlint.state;

/** Constants from headers that were not read. Each stands for itself, as a number of its own. */
public final class NamedConstants {
  /** They are numbered from here, far from any that code computes with. */
  private static final long NAMED = 0x5A00_0000_0000_0000L;

  private static final Range NAMED_BAND = Range.between(NAMED, NAMED + 0xFFFF_FFFFL);
  private static final Range AROUND_BAND = Range.between(NAMED - 1, NAMED + 0x1_0000_0000L);

  private NamedConstants() {}

  public static long numberOf(String name) {
    return NAMED + Integer.toUnsignedLong(name.hashCode());
  }

  public static boolean includes(long number) {
    return NAMED_BAND.contains(number);
  }

  public static boolean areAllOf(Range range) {
    return NAMED_BAND.contains(range.low()) && NAMED_BAND.contains(range.high());
  }

  public static boolean mayBeIn(Range range) {
    return areAllOf(range) || (range.contains(NAMED - 1) && !range.intersect(NAMED_BAND).isEmpty());
  }

  /** Whether a set singles out named constants, by being made of them or by leaving some out. */
  public static boolean areMentionedBy(Range range) {
    Range near = range.intersect(AROUND_BAND);
    return !near.isEmpty() && !near.equals(AROUND_BAND);
  }
}
