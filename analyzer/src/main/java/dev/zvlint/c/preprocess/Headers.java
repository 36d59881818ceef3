package dev.zvlint.c.preprocess;

import dev.zvlint.c.syntax.Refusal;
import dev.zvlint.c.syntax.SourceFile;
import dev.zvlint.cache.Digest;
import dev.zvlint.cache.Root;
import dev.zvlint.source.SourceText;
import dev.zvlint.source.UnreadableSource;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The project's headers, each read once. Thread-safe. */
public final class Headers {
  private static final List<String> PHP_FOLDERS = List.of("Zend", "main", "TSRM");

  /**
   * PHP's own folders are searched first, so a bare name of these never means the project's file.
   */
  private static final Set<String> PHP_HEADERS =
      Set.of(
          "php.h",
          "php_ini.h",
          "SAPI.h",
          "zend.h",
          "zend_API.h",
          "zend_alloc.h",
          "zend_compile.h",
          "zend_exceptions.h",
          "zend_execute.h",
          "zend_hash.h",
          "zend_interfaces.h",
          "zend_list.h",
          "zend_objects.h",
          "zend_operators.h",
          "zend_smart_str.h",
          "zend_string.h",
          "zend_types.h");

  private final Path root;
  private final BuildSwitches build;
  private final Map<String, List<String>> byName = new HashMap<>();
  private final Map<String, Optional<LexedFile>> lexed = new ConcurrentHashMap<>();
  private final Map<String, Long> digests = new ConcurrentHashMap<>();
  private final Map<Path, Optional<Path>> phpTrees = new ConcurrentHashMap<>();

  public Headers(Path root, List<Path> headers, BuildSwitches build) {
    this.root = root;
    this.build = build;
    for (Path header : headers) {
      String path = root.resolve(header).normalize().toString();
      String name = new File(path).getName();
      List<String> paths = byName.getOrDefault(name, new ArrayList<>());
      paths.add(path);
      byName.put(name, paths);
    }
  }

  public static LexedFile lex(Path file) {
    try {
      byte[] bytes = SourceText.bytes(file);
      return LexedFile.of(
          new SourceFile(file.toString(), SourceText.decode(bytes)), Digest.of(bytes));
    } catch (UnreadableSource e) {
      throw new Refusal(e.reason());
    }
  }

  static String normalised(String path) {
    try {
      return Path.of(path).toAbsolutePath().normalize().toString();
    } catch (InvalidPathException e) {
      return path;
    }
  }

  /** The header at a path; null if there is none, or if the prelude stands in for it. */
  @Nullable LexedFile at(String path) {
    Optional<LexedFile> known = lexed.get(path);
    if (known == null) {
      Optional<LexedFile> fresh = load(path);
      known = lexed.putIfAbsent(path, fresh);
      known = known == null ? fresh : known;
    }
    return known.orElse(null);
  }

  /**
   * The digest of the header at a path, without reading it as C; 0 where {@link #at} finds none.
   */
  public long digestAt(String path) {
    Long known = digests.get(path);
    if (known == null) {
      Optional<Path> file = locate(path);
      known = file.isPresent() ? digestOf(file.get()) : 0;
      digests.put(path, known);
    }
    return known;
  }

  public static long digestOf(Path file) {
    try {
      return Digest.of(SourceText.bytes(file));
    } catch (UnreadableSource e) {
      return Digest.of(e.reason());
    }
  }

  /** The digest of what {@link #withSuffix} finds. */
  public long digestOfSuffix(String included) {
    String found = withSuffix(included);
    return found == null ? 0 : Digest.of(new Root(root).shorten(found));
  }

  /**
   * The one header whose path ends in what an #include names; of several, the one whose folder
   * config.m4 puts on the search path.
   */
  @Nullable String withSuffix(String included) {
    if (PHP_HEADERS.contains(included)) {
      return null;
    }
    String suffix = File.separator + included.replace('/', File.separatorChar);
    List<String> found = new ArrayList<>();
    for (String path : byName.getOrDefault(new File(included).getName(), List.of())) {
      if (path.endsWith(suffix) && !isMadeByConfigure(Path.of(path))) {
        found.add(path);
      }
    }
    if (found.size() > 1) {
      found.removeIf(
          path -> !build.searches(Path.of(path.substring(0, path.length() - suffix.length()))));
    }
    return found.size() == 1 ? found.get(0) : null;
  }

  private Optional<LexedFile> load(String path) {
    Optional<Path> file = locate(path);
    try {
      return file.isPresent() ? Optional.of(lex(file.get())) : Optional.empty();
    } catch (Refusal e) {
      throw new Refusal("in the included " + new File(path).getName() + ": " + e.reason());
    }
  }

  private Optional<Path> locate(String path) {
    try {
      Path file = Path.of(path).toAbsolutePath().normalize();
      return file.toFile().isFile() && !isForeign(file) && !isMadeByConfigure(file)
          ? Optional.of(file)
          : Optional.empty();
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /** PHP's and the system's headers would expand the very names that the model describes. */
  private boolean isForeign(Path file) {
    boolean inProject = file.startsWith(root);
    if (!inProject && file.startsWith("/usr/include")) {
      return true;
    }
    Optional<Path> tree = phpTree(file.getParent());
    return tree.isPresent()
        && (!inProject || PHP_FOLDERS.contains(tree.get().relativize(file).getName(0).toString()));
  }

  /** The nearest folder at or above one that holds PHP's own source. */
  private Optional<Path> phpTree(@Nullable Path folder) {
    if (folder == null) {
      return Optional.empty();
    }
    Optional<Path> known = phpTrees.get(folder);
    if (known == null) {
      known =
          folder.resolve("Zend").resolve("zend_API.h").toFile().isFile()
              ? Optional.of(folder)
              : phpTree(folder.getParent());
      phpTrees.put(folder, known);
    }
    return known;
  }

  /** Findings must not depend on whether, or on which machine, configure has run. */
  private static boolean isMadeByConfigure(Path file) {
    if (!file.endsWith("config.h")) {
      return false;
    }
    try {
      return SourceText.read(file).line(1).contains("by configure");
    } catch (UnreadableSource e) {
      return false;
    }
  }
}
