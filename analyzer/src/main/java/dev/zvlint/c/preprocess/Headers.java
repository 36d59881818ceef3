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
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The project's headers, each read once. Thread-safe. */
public final class Headers {
  private static final List<String> PHP_FOLDERS = List.of("Zend", "main", "TSRM");

  private final Path root;
  private final Supplier<Prelude> prelude;
  private final Map<String, List<String>> byName = new HashMap<>();
  private final Map<String, Optional<FilePrescan>> surveys = new ConcurrentHashMap<>();
  private final Map<String, Long> digests = new ConcurrentHashMap<>();

  public Headers(Path root, List<Path> headers, Supplier<Prelude> prelude) {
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

  public FilePrescan survey(Path file) {
    try {
      byte[] bytes = SourceText.bytes(file);
      SourceFile source = new SourceFile(file.toString(), SourceText.decode(bytes));
      return FilePrescan.of(source, Digest.of(bytes), prelude.get());
    } catch (UnreadableSource e) {
      throw new Refusal(e.reason());
    }
  }

  /** The header at a path; null if there is none, or if the prelude stands in for it. */
  @Nullable FilePrescan at(String path) {
    Optional<FilePrescan> known = surveys.get(path);
    if (known == null) {
      known = load(path);
      surveys.put(path, known);
    }
    return known.orElse(null);
  }

  /** The digest of the header at a path, without surveying it; 0 where {@link #at} finds none. */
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

  private Optional<FilePrescan> load(String path) {
    Optional<Path> file = locate(path);
    try {
      return file.isPresent() ? Optional.of(survey(file.get())) : Optional.empty();
    } catch (Refusal e) {
      throw new Refusal("in the included " + new File(path).getName() + ": " + e.reason());
    }
  }

  private Optional<Path> locate(String path) {
    try {
      Path file = Path.of(path).toAbsolutePath().normalize();
      return file.toFile().isFile() && !isForeign(file) ? Optional.of(file) : Optional.empty();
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
    for (Path folder = file.getParent(); folder != null; folder = folder.getParent()) {
      if (folder.resolve("Zend").resolve("zend_API.h").toFile().isFile()) {
        return !inProject || PHP_FOLDERS.contains(folder.relativize(file).getName(0).toString());
      }
    }
    return false;
  }
}
