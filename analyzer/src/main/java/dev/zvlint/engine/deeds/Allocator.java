package dev.zvlint.engine.deeds;

/** Which heap a block is taken from, or given back to. */
public enum Allocator {
  REQUEST,
  PERSISTENT,
  /** Whichever a field says. */
  FLAGGED,
  UNKNOWN;

  /** What a persistent flag stands for. */
  public static Allocator of(Origin flag) {
    return switch (flag.sort()) {
      case CONSTANT -> flag.number() == 0 ? REQUEST : PERSISTENT;
      case CELL -> flag.part() ? UNKNOWN : FLAGGED;
      default -> UNKNOWN;
    };
  }
}
