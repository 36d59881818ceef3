package dev.zvlint.runtime;

import org.checkerframework.checker.nullness.qual.Nullable;

/** A {@code smart_string}, which builds a plain buffer. A new one is zeroed. */
public final class SmartString {
  /** The buffer; null before the first append. */
  public @Nullable MemoryBlock c;

  public long len;
}
