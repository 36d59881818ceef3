package dev.zvlint.runtime;

import java.util.function.Consumer;
import org.checkerframework.checker.nullness.qual.Nullable;

/** A {@code zend_reference}: a counted box around one zval. */
public final class ZendReference extends ZendRefcounted {
  final Zval value = new Zval();

  private ZendReference() {}

  /** Takes over the value. */
  static ZendReference around(Zval owned) {
    Zval moved = Zval.sameAs(owned);
    ZendReference reference = Heap.allocate(new ZendReference(), false);
    reference.value.copyBits(moved);
    reference.value.owner = reference;
    return reference;
  }

  /** {@code &ref->val}. */
  public Zval value() {
    checkLive();
    return value;
  }

  @Override
  int type() {
    return CountApi.IS_REFERENCE;
  }

  @Override
  void releaseContents() {
    value.release(true);
  }

  @Override
  void forEachCounted(Consumer<ZendRefcounted> visitor) {
    value.offerCounted(visitor);
  }

  @Override
  String noun() {
    return "reference";
  }

  @Override
  void forEachPointer(Consumer<@Nullable Object> visitor) {
    visitor.accept(value.payload);
  }
}
