package dev.zvlint.cli.files;

import dev.zvlint.cli.io.Console;
import dev.zvlint.cli.io.TextFiles;
import dev.zvlint.project.Analysis;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Lists the sources and headers under a folder, leaving out hidden names and what git ignores. */
final class Walk {
  /** How much a walk may meet before it gives up. */
  record Limit(int files, int entries, boolean descends) {
    static final Limit NONE = new Limit(Integer.MAX_VALUE, Integer.MAX_VALUE, true);
    static final Limit ONE_FOLDER = new Limit(Integer.MAX_VALUE, Integer.MAX_VALUE, false);
  }

  private record Link(Path path, Ignores ignores) {}

  private final Limit limit;
  private final Console console;
  private final List<Path> files = new ArrayList<>();
  private final List<Analysis.Failure> unreadable = new ArrayList<>();
  private final Deque<Link> links = new ArrayDeque<>();
  private final Set<Path> visited = new HashSet<>();
  private int entries;

  private Walk(Limit limit, Console console) {
    this.limit = limit;
    this.console = console;
  }

  static Walk of(Path folder, Limit limit, Console console) {
    Walk walk = new Walk(limit, console);
    Path real = real(folder);
    walk.visited.add(real);
    walk.enter(folder, real, Ignores.above(folder, console));
    // Links come last, so that a file with two names is listed under its own.
    while (!walk.links.isEmpty()) {
      Link link = walk.links.remove();
      Path target = real(link.path());
      if (!real.startsWith(target)) {
        walk.visit(link.path(), target, Files.isDirectory(target), link.ignores());
      }
    }
    return walk;
  }

  List<Path> files() {
    return files;
  }

  /** Folders that could not be listed. */
  List<Analysis.Failure> unreadable() {
    return unreadable;
  }

  boolean within(Limit other) {
    return files.size() <= other.files() && entries <= other.entries();
  }

  private void enter(Path folder, Path real, Ignores outer) {
    Ignores ignores = outer.entering(folder, console);
    for (Path entry : list(folder)) {
      try {
        BasicFileAttributes attributes =
            Files.readAttributes(entry, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        if (attributes.isSymbolicLink()) {
          links.add(new Link(entry, ignores));
        } else {
          visit(entry, real.resolve(folder.relativize(entry)), attributes.isDirectory(), ignores);
        }
      } catch (IOException e) {
        unreadable.add(new Analysis.Failure(entry.toString(), TextFiles.reason(e)));
      }
    }
  }

  private void visit(Path path, Path real, boolean isFolder, Ignores ignores) {
    boolean wanted = isFolder ? limit.descends() : FileKind.of(path) != FileKind.OTHER;
    if (!wanted || !within(limit) || ignores.match(path, isFolder) || !visited.add(real)) {
      return;
    }
    if (isFolder) {
      enter(path, real, ignores);
    } else {
      files.add(path);
    }
  }

  private List<Path> list(Path folder) {
    List<Path> visible = new ArrayList<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
      for (Path entry : stream) {
        entries++;
        if (!within(limit)) {
          return List.of();
        }
        if (!String.valueOf(entry.getFileName()).startsWith(".")) {
          visible.add(entry);
        }
      }
    } catch (IOException e) {
      unreadable.add(new Analysis.Failure(folder.toString(), TextFiles.reason(e)));
    } catch (DirectoryIteratorException e) {
      unreadable.add(new Analysis.Failure(folder.toString(), "cannot be listed to its end"));
    }
    Collections.sort(visible);
    return visible;
  }

  /** A link that leads nowhere stands for itself, and fails when it is read. */
  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      return path;
    }
  }
}
