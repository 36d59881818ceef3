package dev.zvlint.runtime;

import java.util.ArrayList;
import java.util.List;

/** A block of code's stack memory. After {@link #close}, any use of what it gave out traps. */
public final class Scope implements AutoCloseable {
  private final List<Allocation> blocks = new ArrayList<>();

  /** An unset zval. */
  public Zval zval() {
    return block(16).zval("");
  }

  /** A buffer or struct. */
  public MemoryBlock block(long size) {
    return adopt(new MemoryBlock(size, false));
  }

  /** An unset PHP 5 zval. */
  public Zval5 zval5() {
    return adopt(new Zval5());
  }

  private <T extends Allocation> T adopt(T memory) {
    memory.scoped = true;
    memory.allocatedAt = ZendRuntime.here();
    blocks.add(memory);
    return memory;
  }

  @Override
  public void close() {
    CodeSite site = ZendRuntime.here();
    blocks.forEach(block -> block.markFreed(site));
    blocks.clear();
  }
}
