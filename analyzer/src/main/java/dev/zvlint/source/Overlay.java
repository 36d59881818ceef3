package dev.zvlint.source;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Lets one thread read an edited text in the place of a file, which stays as it is. */
public final class Overlay {
  private static final ThreadLocal<@Nullable Overlay> CURRENT = new ThreadLocal<>();

  private final Path file;
  private final String text;

  private Overlay(Path file, String text) {
    this.file = file;
    this.text = text;
  }

  public static <T> T reading(Path file, String text, Supplier<T> reader) {
    CURRENT.set(new Overlay(file, text));
    try {
      return reader.get();
    } finally {
      CURRENT.remove();
    }
  }

  static Optional<byte[]> of(Path file) {
    Overlay overlay = CURRENT.get();
    return overlay != null && overlay.file.equals(file)
        ? Optional.of(overlay.text.getBytes(StandardCharsets.UTF_8))
        : Optional.empty();
  }
}
