package dev.zvlint.cli.files;

import dev.zvlint.cli.io.Console;
import dev.zvlint.cli.io.Mirror;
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
import java.util.Optional;
import java.util.Set;

/**
 * Lists the sources and headers under a folder. It leaves out hidden names, what git ignores and
 * does not track, and what a build made.
 */
final class Walk {
  /** How much a walk may meet before it gives up. */
  record Limit(int files, int entries, boolean descends) {
    static final Limit NONE = new Limit(Integer.MAX_VALUE, Integer.MAX_VALUE, true);
    static final Limit ONE_FOLDER = new Limit(Integer.MAX_VALUE, Integer.MAX_VALUE, false);
  }

  private record Link(Path path, Ignores ignores, boolean built) {}

  private final Limit limit;
  private final Console console;
  private final List<Path> files = new ArrayList<>();
  private final List<Analysis.Failure> unreadable = new ArrayList<>();
  private final Deque<Link> links = new ArrayDeque<>();
  private final Set<Path> visited = new HashSet<>();
  private final Tracked tracked;
  private final boolean mirrored;
  private int entries;

  private Walk(Path start, Limit limit, Console console) {
    tracked = new Tracked(console);
    // A mirror holds only what git tracks.
    mirrored = !Mirror.of(console).original(start).equals(start);
    this.limit = limit;
    this.console = console;
  }

  static Walk of(Path folder, Limit limit, Console console) {
    Walk walk = new Walk(folder, limit, console);
    Path real = real(folder);
    walk.visited.add(real);
    walk.enter(folder, real, Ignores.above(folder, console), isInBuild(folder));
    // Links come last, so that a file with two names is listed under its own.
    while (!walk.links.isEmpty()) {
      Link link = walk.links.remove();
      Path target = real(link.path());
      if (!real.startsWith(target)) {
        walk.visit(link.path(), target, Files.isDirectory(target), link.ignores(), link.built());
      }
    }
    return walk;
  }

  private static boolean isInBuild(Path folder) {
    Optional<Path> extension = Roots.extension(folder);
    return extension.isPresent() && Files.exists(extension.get().resolve("config.status"));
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

  private void enter(Path folder, Path real, Ignores outer, boolean inBuild) {
    Ignores ignores = outer.entering(folder, console);
    List<Path> listed = list(folder);
    boolean built = inBuild || BuildProducts.showBuild(listed);
    if (built && visited.size() > 1 && BuildProducts.isOutOfTreeBuild(listed)) {
      addTracked(folder, real);
      return;
    }
    for (Path entry : listed) {
      if (built && BuildProducts.isProduct(entry, tracked)) {
        continue;
      }
      try {
        BasicFileAttributes attributes =
            Files.readAttributes(entry, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        if (attributes.isSymbolicLink()) {
          links.add(new Link(entry, ignores, built));
        } else {
          visit(
              entry,
              real.resolve(folder.relativize(entry)),
              attributes.isDirectory(),
              ignores,
              built);
        }
      } catch (IOException e) {
        unreadable.add(new Analysis.Failure(entry.toString(), TextFiles.reason(e)));
      }
    }
  }

  private void visit(Path path, Path real, boolean isFolder, Ignores ignores, boolean built) {
    boolean wanted = isFolder ? limit.descends() : FileKind.of(path) != FileKind.OTHER;
    if (!wanted || !within(limit)) {
      return;
    }
    if (!mirrored && ignores.match(path, isFolder)) {
      addTracked(path, real);
    } else if (isFolder && visited.add(real)) {
      enter(path, real, ignores, built);
    } else if (!isFolder && visited.add(real)) {
      files.add(path);
    }
  }

  private void addTracked(Path ignored, Path real) {
    for (Path file : tracked.at(ignored).orElse(List.of())) {
      Path inside = ignored.relativize(file);
      if (FileKind.of(file) != FileKind.OTHER
          && !('/' + Console.relative(ignored, file)).matches(".*/\\.[^/].*")
          && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
          && visited.add(real.resolve(inside))) {
        files.add(file);
      }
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
