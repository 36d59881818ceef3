package dev.zvlint.cli.io;

import java.nio.file.Path;
import java.util.Optional;

/** Where this user's system keeps caches. */
public final class CacheFolder {
  private CacheFolder() {}

  /** The folder for zvlint's cache, which need not exist yet; empty for a user with no home. */
  public static Optional<Path> of(Console console, String system) {
    Optional<String> chosen = console.variable("ZVLINT_CACHE_DIR");
    if (chosen.isPresent()) {
      return Optional.of(console.resolve(Path.of(chosen.get())));
    }
    Optional<Path> caches = absolute(console, "XDG_CACHE_HOME");
    if (caches.isEmpty() && system.startsWith("Windows")) {
      caches = absolute(console, "LOCALAPPDATA");
    }
    if (caches.isEmpty()) {
      String inHome = system.startsWith("Mac") ? "Library/Caches" : ".cache";
      caches = absolute(console, "HOME").map(home -> home.resolve(inHome));
    }
    return caches.map(folder -> folder.resolve("zvlint"));
  }

  private static Optional<Path> absolute(Console console, String variable) {
    return console.variable(variable).map(value -> Path.of(value)).filter(Path::isAbsolute);
  }
}
