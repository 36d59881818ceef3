package dev.zvlint.cli.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Folders that hold copies of files under their whole paths: the git hook's copy of the index, or
 * that of an earlier commit. What was not copied is found where it really lies.
 *
 * @param folders the one in use first; none where files are read in place
 */
public record Mirror(List<Path> folders) {
  /** The mirror that the process was started in, if any. */
  public static Mirror of(Console console) {
    Optional<String> folder = console.variable("ZVLINT_MIRROR");
    return new Mirror(folder.isEmpty() ? List.of() : List.of(Path.of(folder.get())));
  }

  /** A mirror in another folder, which still knows the paths of this one. */
  public Mirror in(Path folder) {
    List<Path> all = new ArrayList<>(List.of(folder));
    all.addAll(folders);
    return new Mirror(all);
  }

  /** Where the copy of an absolute path lies, or would lie. */
  public Path copy(Path path) {
    Path root = path.getRoot();
    if (folders.isEmpty() || root == null) {
      return path;
    }
    return folders.get(0).resolve(root.relativize(original(path)));
  }

  /** The path that a copy stands for. */
  public Path original(Path path) {
    Path root = path.getRoot();
    for (Path folder : folders) {
      if (root != null && path.startsWith(folder)) {
        return root.resolve(folder.relativize(path));
      }
    }
    return path;
  }

  /** The copy if there is one, else the original. */
  public Path input(Path path) {
    return folders.isEmpty() || Files.exists(copy(path)) ? copy(path) : original(path);
  }
}
