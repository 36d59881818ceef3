package dev.zvlint.cli.files;

import dev.zvlint.cli.config.Config;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Predicate;

/** Recognises the folders at which projects, repositories and extensions begin. */
public final class Roots {
  private Roots() {}

  /** The nearest folder, from this one up, with .git. */
  public static Optional<Path> repository(Path folder) {
    return nearest(folder, Roots::isRepository);
  }

  /** The nearest folder, from this one up, with zvlint.toml or .git. */
  static Optional<Path> project(Path folder) {
    return nearest(folder, candidate -> hasConfig(candidate) || isRepository(candidate));
  }

  /** The nearest folder, from this one up, with an extension's build script. */
  static Optional<Path> extension(Path folder) {
    return nearest(
        folder,
        candidate ->
            has(candidate, "config.m4")
                || has(candidate, "config0.m4")
                || has(candidate, "config9.m4")
                || has(candidate, "config.w32"));
  }

  /** The nearest folder, from this one up, that holds PHP's own sources or installed headers. */
  public static Optional<Path> php(Path folder) {
    return nearest(folder, each -> has(each, "main/php.h") && has(each, "Zend/zend.h"));
  }

  static boolean hasConfig(Path folder) {
    return has(folder, Config.FILE_NAME);
  }

  static boolean isRepository(Path folder) {
    return has(folder, ".git");
  }

  private static boolean has(Path folder, String name) {
    return Files.exists(folder.resolve(name));
  }

  private static Optional<Path> nearest(Path start, Predicate<Path> wanted) {
    for (Path folder = start; folder != null; folder = folder.getParent()) {
      if (wanted.test(folder)) {
        return Optional.of(folder);
      }
    }
    return Optional.empty();
  }
}
