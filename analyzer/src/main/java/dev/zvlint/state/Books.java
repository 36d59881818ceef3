package dev.zvlint.state;

import dev.zvlint.event.Step.Outside;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * A symbolic refcount. Storing a value in a cell changes nothing here until the cell goes out of
 * view, so an addref may come before or after the store that it pays for.
 *
 * @param owned references this code has taken less those it gave up; negative is a debt
 * @param kept references held by containers, and by whoever a borrowed value came from
 */
public record Books(
    Status status, int owned, int kept, Outside outside, @Nullable History history) {
  public static final Books UNTRACKED = new Books(Status.UNTRACKED, 0, 0, Outside.UNKNOWN, null);

  /** Counts beyond this are widened, so that loops reach a fixed point. */
  private static final int MOST = 4;

  public enum Status {
    UNTRACKED,
    LIVE,
    /** The last known reference was dropped. */
    RELEASED,
    /** Freed outright. */
    FREED
  }

  public static Books acquired(Outside outside) {
    return new Books(Status.LIVE, 1, 0, outside, null);
  }

  public static Books borrowed(Outside outside) {
    return new Books(Status.LIVE, 0, 1, outside, null);
  }

  public boolean isTracked() {
    return status != Status.UNTRACKED;
  }

  public boolean isDead() {
    return status == Status.RELEASED || status == Status.FREED;
  }

  public int count() {
    return owned + kept;
  }

  public Books changed(int ownedBy, int keptBy) {
    if (Math.abs(owned + ownedBy) > MOST) {
      return untracked();
    }
    int nowKept = Math.max(0, Math.min(MOST + 1, kept + keptBy));
    return new Books(status, owned + ownedBy, nowKept, outside, history);
  }

  /** Stops the counting; whether others hold the value stays known. */
  public Books untracked() {
    return outside == Outside.SOME
        ? new Books(Status.UNTRACKED, 0, 0, outside, history)
        : UNTRACKED;
  }

  public Books with(Status changed) {
    return new Books(changed, owned, kept, outside, history);
  }

  public Books with(Outside changed) {
    return new Books(status, owned, kept, changed, history);
  }

  public Books with(History changed) {
    return new Books(status, owned, kept, outside, changed);
  }
}
