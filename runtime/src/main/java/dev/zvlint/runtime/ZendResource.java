package dev.zvlint.runtime;

import java.util.function.Consumer;
import org.checkerframework.checker.nullness.qual.Nullable;

/** A {@code zend_resource}. */
public final class ZendResource extends ZendRefcounted {
  static final int CLOSED = -1;

  final long handle;
  int kind;
  private @Nullable Object pointer;

  ZendResource(long handle, int kind, @Nullable Object pointer) {
    this.handle = handle;
    this.kind = kind;
    this.pointer = pointer;
  }

  /** {@code res->ptr}; null once closed. */
  public @Nullable Object ptr() {
    checkLive();
    return pointer;
  }

  public void setPtr(@Nullable Object newPointer) {
    checkLive();
    pointer = newPointer;
  }

  @Override
  int type() {
    return CountApi.IS_RESOURCE;
  }

  @Override
  void releaseContents() {
    Consumer<ZendResource> destructor = ZendRuntime.current().resourceDestructors.get(kind);
    kind = CLOSED;
    if (destructor != null) {
      destructor.accept(this);
    }
    pointer = null;
  }

  @Override
  String noun() {
    return "resource";
  }

  @Override
  void forEachPointer(Consumer<@Nullable Object> visitor) {
    visitor.accept(pointer);
  }
}
