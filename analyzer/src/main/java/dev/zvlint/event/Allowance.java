package dev.zvlint.event;

/**
 * The work that one thread may still do in search of a fix, in calls run on a state. It is counted
 * and not timed, so that every machine gives one result.
 */
public final class Allowance {
  private long left;

  public Allowance(long work) {
    left = work;
  }

  /** False once it is overdrawn. */
  public boolean spend(long work) {
    left -= work;
    return left >= 0;
  }

  public long left() {
    return left;
  }
}
