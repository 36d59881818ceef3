package dev.zvlint.c;

import dev.zvlint.source.SourceText;
import dev.zvlint.source.UnreadableSource;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The project's headers, each read once. Thread-safe. */
final class Headers {
  private static final List<String> PHP_FOLDERS = List.of("Zend", "main", "TSRM");

  private final Path root;
  private final Prelude prelude;
  private final Map<String, List<String>> byName = new HashMap<>();
  private final Map<String, Optional<Survey>> surveys = new ConcurrentHashMap<>();

  Headers(Path root, List<Path> headers, Prelude prelude) {
    this.root = root;
    this.prelude = prelude;
    for (Path header : headers) {
      String path = root.resolve(header).normalize().toString();
      String name = new File(path).getName();
      List<String> paths = byName.getOrDefault(name, new ArrayList<>());
      paths.add(path);
      byName.put(name, paths);
    }
  }

  Survey survey(Path file) {
    try {
      return Survey.of(new SourceFile(file.toString(), SourceText.read(file)), prelude);
    } catch (UnreadableSource e) {
      throw new Refusal(e.reason());
    }
  }

  /** The header at a path; null if there is none, or if the prelude stands in for it. */
  @Nullable Survey at(String path) {
    Optional<Survey> known = surveys.get(path);
    if (known == null) {
      known = load(path);
      surveys.put(path, known);
    }
    return known.orElse(null);
  }

  /** The one header whose path ends in what an #include names. */
  @Nullable String withSuffix(String included) {
    String suffix = File.separator + included.replace('/', File.separatorChar);
    String found = null;
    for (String path : byName.getOrDefault(new File(included).getName(), List.of())) {
      if (path.endsWith(suffix)) {
        if (found != null) {
          return null;
        }
        found = path;
      }
    }
    return found;
  }

  private Optional<Survey> load(String path) {
    try {
      Path file = Path.of(path).toAbsolutePath().normalize();
      return Files.isRegularFile(file) && !isForeign(file)
          ? Optional.of(survey(file))
          : Optional.empty();
    } catch (InvalidPathException e) {
      return Optional.empty();
    } catch (Refusal e) {
      throw new Refusal("in the included " + new File(path).getName() + ": " + e.reason());
    }
  }

  /** PHP's and the system's headers would expand the very names that the model describes. */
  private boolean isForeign(Path file) {
    boolean inProject = file.startsWith(root);
    if (!inProject && file.startsWith("/usr/include")) {
      return true;
    }
    for (Path folder = file.getParent(); folder != null; folder = folder.getParent()) {
      if (Files.isRegularFile(folder.resolve("Zend").resolve("zend_API.h"))) {
        return !inProject || PHP_FOLDERS.contains(folder.relativize(file).getName(0).toString());
      }
    }
    return false;
  }
}
