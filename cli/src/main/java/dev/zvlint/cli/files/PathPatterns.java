package dev.zvlint.cli.files;

import java.nio.file.Path;
import java.util.List;

/** Patterns in the syntax of .gitignore, relative to a folder. */
public final class PathPatterns {
  private final Ignores patterns;

  public PathPatterns(Path folder, List<String> patterns) {
    this.patterns = Ignores.NONE.with(folder, patterns);
  }

  /** Whether a file, or a folder above it, matches. */
  public boolean cover(Path file) {
    return patterns.cover(file);
  }
}
