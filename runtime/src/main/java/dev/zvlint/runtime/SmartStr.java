package dev.zvlint.runtime;

import org.checkerframework.checker.nullness.qual.Nullable;

/** A {@code smart_str}. A new one is zeroed. */
public final class SmartStr {
  /** The string so far; null before the first append. */
  public @Nullable ZendString s;
}
