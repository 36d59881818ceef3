package dev.zvlint.event;

/** How sure a finding is, surest first. */
public enum Confidence {
  /** It rests on no guess. */
  HIGH,
  /** It rests only on guesses that are worth showing by default. */
  MEDIUM,
  LOW;

  public boolean isAtLeast(Confidence least) {
    return compareTo(least) <= 0;
  }
}
