package dev.zvlint.source;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * Lets a thread, and the threads that it starts, read edited contents in the place of some files,
 * which stay as they are.
 */
public final class Overlay {
  private static final ThreadLocal<@Nullable Map<Path, byte[]>> CURRENT =
      new InheritableThreadLocal<>();

  private Overlay() {}

  public static <T> T reading(Map<Path, byte[]> contents, Supplier<T> reader) {
    Map<Path, byte[]> outer = CURRENT.get();
    Map<Path, byte[]> both = new HashMap<>(outer == null ? Map.of() : outer);
    both.putAll(contents);
    CURRENT.set(both);
    try {
      return reader.get();
    } finally {
      CURRENT.set(outer);
    }
  }

  static Optional<byte[]> of(Path file) {
    Map<Path, byte[]> contents = CURRENT.get();
    return contents == null ? Optional.empty() : Optional.ofNullable(contents.get(file));
  }
}
