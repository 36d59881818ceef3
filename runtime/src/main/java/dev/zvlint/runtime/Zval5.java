package dev.zvlint.runtime;

import java.util.function.Consumer;
import org.checkerframework.checker.nullness.qual.NonNull;
import org.checkerframework.checker.nullness.qual.Nullable;

/** A PHP 5 zval, which carries its own count and is_ref flag. A variable is a {@code zval *}. */
public final class Zval5 extends Allocation {
  private static final int UNSET = -1;

  private int type = UNSET;

  /** A boxed number, a {@link CharPtr} or a table. */
  @Nullable Object payload;

  long length;
  int refcount;
  boolean isRef;

  /** An unset zval, as on the stack. */
  public Zval5() {}

  boolean isSet() {
    return type != UNSET;
  }

  int type() {
    checkLive();
    if (type == UNSET) {
      throw Trap.of(Trap.Kind.UNSET_READ, "a zval is read before it was set", this);
    }
    return type;
  }

  <T extends @NonNull Object> T payload(Class<T> expected) {
    int actual = type();
    Object found = payload;
    if (found == null || !expected.isInstance(found)) {
      throw Trap.of(
          Trap.Kind.WRONG_TYPE, "type " + actual + " is read as " + expected.getSimpleName(), this);
    }
    return expected.cast(found);
  }

  void set(int newType, @Nullable Object newPayload, long newLength) {
    checkWritable();
    type = newType;
    payload = newPayload;
    length = newLength;
  }

  boolean isSharedByValue() {
    checkLive();
    return refcount > 1 && !isRef;
  }

  @Override
  void checkWritable() {
    if (isSharedByValue()) {
      throw Trap.of(Trap.Kind.SHARED_WRITE, "a shared zval is written, count " + refcount, this);
    }
  }

  @Override
  void free(boolean asPersistent) {
    if (!freed && refcount > 1) {
      throw Trap.of(Trap.Kind.SHARED_FREE, "a shared zval is freed outright", this);
    }
    super.free(asPersistent);
  }

  @Override
  String noun() {
    return "zval";
  }

  @Override
  void forEachPointer(Consumer<@Nullable Object> visitor) {
    visitor.accept(payload);
  }
}
