package dev.zvlint.cli.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A folder that holds copies of files under their whole paths, as the git hook makes of the index.
 * What was not copied is found where it really lies.
 */
public record Mirror(Optional<Path> folder) {
  /** The mirror that the process was started in, if any. */
  public static Mirror of(Console console) {
    Optional<String> folder = console.variable("ZVLINT_MIRROR");
    return new Mirror(folder.isEmpty() ? Optional.empty() : Optional.of(Path.of(folder.get())));
  }

  /** Where the copy of an absolute path lies, or would lie. */
  public Path copy(Path path) {
    Path root = path.getRoot();
    if (folder.isEmpty() || root == null || path.startsWith(folder.get())) {
      return path;
    }
    return folder.get().resolve(root.relativize(path));
  }

  /** The path that a copy stands for. */
  public Path original(Path path) {
    Path root = path.getRoot();
    if (folder.isEmpty() || root == null || !path.startsWith(folder.get())) {
      return path;
    }
    return root.resolve(folder.get().relativize(path));
  }

  /** The copy if there is one, else the original. */
  public Path input(Path path) {
    return folder.isEmpty() || Files.exists(copy(path)) ? copy(path) : original(path);
  }
}
