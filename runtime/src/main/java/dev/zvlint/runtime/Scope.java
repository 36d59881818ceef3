package dev.zvlint.runtime;

import java.util.ArrayList;
import java.util.List;

/** A block of code's stack memory. After {@link #close}, any use of what it gave out traps. */
public final class Scope implements AutoCloseable {
  private final List<MemoryBlock> blocks = new ArrayList<>();

  /** An unset zval. */
  public Zval zval() {
    return block(16).zval("");
  }

  /** A buffer or struct. */
  public MemoryBlock block(long size) {
    MemoryBlock block = new MemoryBlock(size, false);
    block.scoped = true;
    block.allocatedAt = ZendRuntime.here();
    blocks.add(block);
    return block;
  }

  @Override
  public void close() {
    CodeSite site = ZendRuntime.here();
    blocks.forEach(block -> block.markFreed(site));
    blocks.clear();
  }
}
