package dev.zvlint.runtime;

import org.checkerframework.checker.nullness.qual.Nullable;

/** A counted value that may lie inside a block: a table or an object. */
public abstract class Embeddable extends ZendRefcounted {
  @Nullable MemoryBlock host;

  Embeddable(@Nullable MemoryBlock host) {
    this.host = host;
  }

  /** The struct this value is embedded in, which C finds by subtracting an offset. */
  public final MemoryBlock host() {
    if (host == null) {
      throw Trap.of(Trap.Kind.WRONG_TYPE, "this " + noun() + " is part of no struct", this);
    }
    return host;
  }

  @Override
  void checkLive() {
    super.checkLive();
    if (host != null) {
      host.checkLive();
    }
    if (heap == null && !immutable) {
      throw Trap.of(Trap.Kind.UNSET_READ, "this " + noun() + " was never initialised", this);
    }
  }
}
