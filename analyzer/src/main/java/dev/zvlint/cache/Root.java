package dev.zvlint.cache;

import java.io.File;
import java.nio.file.Path;

/** Keeps a project's place out of its entries, so that a copy elsewhere, as a hook makes, hits. */
public final class Root {
  private static final char MARK = '\0';

  private final String prefix;

  public Root(Path folder) {
    String path = folder.toString();
    prefix = path.endsWith(File.separator) ? path : path + File.separator;
  }

  public boolean holds(String path) {
    return path.startsWith(prefix) || prefix.equals(path + File.separator);
  }

  /** A path in a form that is the same wherever the project lies. */
  public String shorten(String path) {
    return holds(path) ? MARK + path.substring(prefix.length() - 1) : path;
  }

  String restore(String shortened) {
    return shortened.isEmpty() || shortened.charAt(0) != MARK
        ? shortened
        : prefix.substring(0, prefix.length() - 1) + shortened.substring(1);
  }
}
