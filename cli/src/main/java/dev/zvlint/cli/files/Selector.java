package dev.zvlint.cli.files;

import dev.zvlint.cli.config.Config;
import dev.zvlint.cli.io.Console;
import dev.zvlint.cli.io.TextFiles;
import dev.zvlint.cli.io.UserError;
import dev.zvlint.project.Analysis;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Sorts the named files into projects. A file's project follows from where the file lies, so its
 * findings do not depend on what else was named.
 */
public final class Selector {
  /** Past this, a root is taken for a collection of projects, such as a home folder. */
  private static final Walk.Limit ONE_PROJECT = new Walk.Limit(1_000, 20_000, true);

  private record Root(Path folder, Config config, Ignores excludes) {}

  /** A project in the making. */
  private record Group(Root root, Walk context, SortedSet<Path> named) {}

  private final Overrides overrides;
  private final Console console;
  private final Map<Path, Root> roots = new HashMap<>();
  private final Map<Path, Root> rootsByFolder = new HashMap<>();
  private final Map<Path, Walk> fullWalks = new HashMap<>();
  private final Map<Path, Optional<Walk>> boundedWalks = new HashMap<>();
  private final Map<Path, Group> groups = new TreeMap<>();
  private final List<Path> given = new ArrayList<>();
  private final Set<Path> namedFiles = new HashSet<>();
  private final List<Analysis.Failure> unreadable = new ArrayList<>();
  private final SortedSet<String> notices = new TreeSet<>();

  private Selector(Overrides overrides, Console console) {
    this.overrides = overrides;
    this.console = console;
  }

  /** No path means the working directory. */
  public static Selection select(List<Path> paths, Overrides overrides, Console console) {
    Selector selector = new Selector(overrides, console);
    List<String> shown = new ArrayList<>();
    int found = 0;
    for (Path given : paths.isEmpty() ? List.of(console.workingDirectory()) : paths) {
      Path path = selector.locate(given);
      selector.given.add(path);
      shown.add(console.show(path));
      found += Files.isDirectory(path) ? selector.addFolder(path) : selector.addFile(path);
    }
    if (found == 0 && selector.unreadable.isEmpty()) {
      throw new UserError("no C, C++ or Java source file in " + String.join(", ", shown));
    }
    return selector.selection();
  }

  private Path locate(Path given) {
    try {
      Path real = console.workingDirectory().resolve(given).toRealPath();
      Path written = console.resolve(given);
      // The project's walk lists a file under its own name; a second name would double it.
      boolean secondName = real.startsWith(console.workingDirectory()) && isCheckable(real);
      return secondName || !Files.exists(written) ? real : written;
    } catch (IOException e) {
      throw new UserError(given + ": " + TextFiles.reason(e));
    }
  }

  private static boolean isCheckable(Path path) {
    return FileKind.of(path) != FileKind.OTHER || Files.isDirectory(path);
  }

  private static boolean holdsSettings(Path file) {
    return file.endsWith(Config.FILE_NAME) || file.endsWith(Config.BASELINE_NAME);
  }

  private int addFile(Path file) {
    if (holdsSettings(file)) {
      // A project with nothing to report on still has its settings read.
      groupOf(rootOf(folderOf(file), folderOf(file)), folderOf(file));
      return 1;
    }
    if (!isCheckable(file)) {
      throw new UserError(console.show(file) + ": not a C, C++ or Java file, by its name");
    }
    namedFiles.add(file);
    add(file, folderOf(file));
    return 1;
  }

  private int addFolder(Path folder) {
    Walk walk = fullWalk(folder);
    Ignores excludes = rootOf(folder, folder).excludes();
    for (Analysis.Failure failure : walk.unreadable()) {
      if (!excludes.cover(Path.of(failure.path(), "any"))) {
        unreadable.add(failure);
      }
    }
    for (Path file : walk.files()) {
      if (!excludes.cover(file)) {
        add(file, folder);
      }
    }
    return walk.files().size();
  }

  private void add(Path file, Path lastResort) {
    Root root = rootOf(folderOf(file), lastResort);
    if (root.excludes().cover(file)) {
      return;
    }
    if (!hasUsableName(file)) {
      unreadable.add(new Analysis.Failure(file.toString(), "its name is not valid UTF-8"));
      return;
    }
    groupOf(root, folderOf(file)).named().add(file);
  }

  private Root rootOf(Path folder, Path lastResort) {
    Root known = rootsByFolder.get(folder);
    if (known != null) {
      return known;
    }
    Path outermost =
        folder.startsWith(console.workingDirectory()) ? console.workingDirectory() : lastResort;
    Path found = Roots.project(folder).or(() -> Roots.extension(folder)).orElse(outermost);
    Root root = roots.computeIfAbsent(found, this::readRoot);
    rootsByFolder.put(folder, root);
    return root;
  }

  private Root readRoot(Path folder) {
    Config config = overrides.configOf(folder, console);
    return new Root(folder, config, overrides.excludesOf(folder, config, console));
  }

  private Group groupOf(Root root, Path folder) {
    Path top = root.folder();
    Optional<Walk> whole = Roots.hasConfig(top) ? Optional.of(fullWalk(top)) : boundedWalk(top);
    if (whole.isPresent()) {
      return groups.computeIfAbsent(top, scope -> newGroup(root, whole.get()));
    }
    Optional<Path> extension = Roots.extension(folder).filter(found -> found.startsWith(top));
    if (extension.isPresent()) {
      return groups.computeIfAbsent(extension.get(), scope -> newGroup(root, fullWalk(scope)));
    }
    notices.add(
        console.show(top)
            + " is too large to take for one project, so files outside an extension are read"
            + " with their own folder only; put a zvlint.toml where the project begins");
    return groups.computeIfAbsent(
        folder, scope -> newGroup(root, Walk.of(scope, Walk.Limit.ONE_FOLDER, console)));
  }

  private static Group newGroup(Root root, Walk context) {
    return new Group(root, context, new TreeSet<>());
  }

  private Walk fullWalk(Path folder) {
    return fullWalks.computeIfAbsent(folder, start -> Walk.of(start, Walk.Limit.NONE, console));
  }

  /** The files of a root, unless it is too large to be one project. */
  private Optional<Walk> boundedWalk(Path folder) {
    return boundedWalks.computeIfAbsent(
        folder,
        start -> {
          if (Roots.php(start).equals(Optional.of(start))) {
            return Optional.empty();
          }
          Walk known = fullWalks.get(start);
          Walk walk = known == null ? Walk.of(start, ONE_PROJECT, console) : known;
          return walk.within(ONE_PROJECT) ? Optional.of(walk) : Optional.empty();
        });
  }

  private Selection selection() {
    List<Project> projects = new ArrayList<>();
    for (Map.Entry<Path, Group> entry : groups.entrySet()) {
      projects.add(project(entry.getKey(), entry.getValue()));
    }
    if (projects.isEmpty() && unreadable.isEmpty()) {
      String who = overrides.excludes().isEmpty() ? "" : "--exclude or ";
      notices.add("nothing was checked: " + who + Config.FILE_NAME + " excludes every named file");
    }
    return new Selection(projects, unreadable, List.copyOf(notices));
  }

  private Project project(Path scope, Group group) {
    SortedSet<Path> files = new TreeSet<>(group.context().files());
    files.addAll(group.named());
    List<Path> sources = new ArrayList<>();
    List<Path> headers = new ArrayList<>();
    for (Path file : files) {
      if (!hasUsableName(file)) {
        continue;
      }
      // An excluded header still defines macros for the files that include it.
      if (FileKind.of(file) == FileKind.HEADER) {
        headers.add(file);
      } else if (!group.root().excludes().cover(file)) {
        sources.add(file);
      }
    }
    List<Path> namedHeaders = new ArrayList<>(headers);
    namedHeaders.removeIf(
        header -> !namedFiles.contains(header) || !group.named().contains(header));
    return new Project(
        group.root().folder(),
        scope,
        group.root().config(),
        sources,
        headers,
        List.copyOf(group.named()),
        namedHeaders,
        group.root().excludes()::cover,
        Bundles.in(scope, files, given));
  }

  /** Findings carry paths as strings, which bytes in a legacy encoding do not survive. */
  private static boolean hasUsableName(Path file) {
    return file.toString().indexOf('\uFFFD') < 0;
  }

  private static Path folderOf(Path file) {
    Path parent = file.getParent();
    return parent == null ? file : parent;
  }
}
