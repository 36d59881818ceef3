package dev.zvlint.runtime;

import java.util.List;
import java.util.function.Consumer;
import org.checkerframework.checker.nullness.qual.NonNull;
import org.checkerframework.checker.nullness.qual.Nullable;

/** A PHP 7/8 zval. A variable of this type is a {@code zval *}. */
public final class Zval {
  private static final int UNSET = -1;

  private int type = UNSET;

  /** IS_TYPE_REFCOUNTED. It is kept in the zval, so it can disagree with the payload. */
  private boolean refcounted;

  /** A boxed number, a counted value or a raw pointer. */
  @Nullable Object payload;

  /** The memory this zval lies in. */
  @Nullable Allocation owner;

  /** Whether this is the argument slot of a by-reference parameter. */
  boolean byReference;

  /** An unset zval, as on the stack. */
  public Zval() {}

  Zval(Allocation owner, boolean zeroed) {
    this.owner = owner;
    this.type = zeroed ? CountApi.IS_UNDEF : UNSET;
  }

  /** A new zval with the same value, and no reference of its own. */
  static Zval sameAs(Zval source) {
    Zval copy = new Zval();
    copy.copyValue(source);
    return copy;
  }

  boolean isSet() {
    return type != UNSET;
  }

  int type() {
    if (owner != null) {
      owner.checkLive();
    }
    if (type == UNSET) {
      throw Trap.of(Trap.Kind.UNSET_READ, "a zval is read before it was set", ownerAsSubject());
    }
    return type;
  }

  boolean is(int expected) {
    return type() == expected;
  }

  boolean isRefcounted() {
    return !is(CountApi.IS_UNDEF) && refcounted;
  }

  <T extends @NonNull Object> T payload(Class<T> expected) {
    int actual = type();
    Object found = payload;
    if (found == null || !expected.isInstance(found)) {
      throw Trap.of(
          Trap.Kind.WRONG_TYPE,
          "a zval of type "
              + Conversions.typeName(actual)
              + " is read as "
              + expected.getSimpleName(),
          payloadAsSubject());
    }
    return expected.cast(found);
  }

  /** The payload whose count the caller is about to change. */
  ZendRefcounted counted() {
    if (isRefcounted()) {
      return payload(ZendRefcounted.class);
    }
    throw Trap.of(
        Trap.Kind.NOT_REFCOUNTED,
        "this " + Conversions.typeName(type) + " is not refcounted",
        payloadAsSubject());
  }

  @Nullable ZendRefcounted countedOrNull() {
    return refcounted && payload instanceof ZendRefcounted value ? value : null;
  }

  /** Traps unless both the zval and the value it points to are fit for use. */
  void checkUsable() {
    if (!is(CountApi.IS_PTR) && payload instanceof ZendRefcounted value) {
      value.checkLive();
    }
  }

  Zval deref() {
    return is(CountApi.IS_REFERENCE) ? payload(ZendReference.class).value() : this;
  }

  void checkWritable() {
    if (owner != null) {
      owner.checkWritable();
    }
    if (byReference) {
      throw Trap.of(
          Trap.Kind.BROKEN_REFERENCE,
          "the slot of a by-reference argument is overwritten",
          payloadAsSubject());
    }
  }

  void setType(int newType) {
    set(newType, null, false);
  }

  void setCounted(ZendRefcounted value, boolean isRefcounted) {
    set(value.type(), value, isRefcounted);
  }

  void set(int newType, @Nullable Object newPayload, boolean isRefcounted) {
    checkWritable();
    type = newType;
    payload = newPayload;
    refcounted = isRefcounted;
  }

  void copyValue(Zval source) {
    set(source.type(), source.payload, source.refcounted);
  }

  /** An unchecked copy, for the runtime's own moves. */
  void copyBits(Zval source) {
    type = source.type;
    payload = source.payload;
    refcounted = source.refcounted;
  }

  void tryAddRef() {
    if (isRefcounted()) {
      counted().addRef();
    }
  }

  void release(boolean tellCollector) {
    if (isRefcounted()) {
      counted().release(tellCollector);
    }
  }

  /** Takes over the new value, then releases the old one, whose destructor may look at this. */
  void replace(Zval owned) {
    Zval old = sameAs(this);
    copyValue(owned);
    old.release(true);
  }

  void offerCounted(Consumer<ZendRefcounted> visitor) {
    ZendRefcounted value = countedOrNull();
    if (value != null) {
      visitor.accept(value);
    }
  }

  private List<Allocation> ownerAsSubject() {
    return owner == null ? List.of() : List.of(owner);
  }

  private List<Allocation> payloadAsSubject() {
    return payload instanceof Allocation value ? List.of(value) : List.of();
  }
}
