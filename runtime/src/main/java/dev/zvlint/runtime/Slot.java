package dev.zvlint.runtime;

import org.checkerframework.checker.nullness.qual.NonNull;
import org.checkerframework.checker.nullness.qual.Nullable;

/** A pointer to a variable: an out-parameter, or PHP 5's {@code zval **}. */
public final class Slot<T extends @NonNull Object> {
  private @Nullable T value;

  /** The table this slot lies in, if any. */
  @Nullable Allocation owner;

  /** A variable that holds NULL. */
  public Slot() {}

  public Slot(@Nullable T value) {
    this.value = value;
  }

  public boolean isNull() {
    return getOrNull() == null;
  }

  /** The value, which must not be NULL. */
  public T get() {
    T found = getOrNull();
    if (found == null) {
      throw Trap.of(Trap.Kind.UNSET_READ, "a NULL pointer is followed");
    }
    return found;
  }

  public @Nullable T getOrNull() {
    if (owner != null) {
      owner.checkLive();
    }
    return value;
  }

  public void set(@Nullable T newValue) {
    if (owner != null) {
      owner.checkWritable();
    }
    value = newValue;
  }

  @Nullable T peek() {
    return value;
  }
}
