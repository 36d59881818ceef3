package dev.zvlint.project;

import dev.zvlint.cache.Cache;
import dev.zvlint.cache.Digest;
import dev.zvlint.cache.Encoder;
import dev.zvlint.cache.FileShelf;
import dev.zvlint.cache.Slice;
import dev.zvlint.census.Outline;
import dev.zvlint.source.SourceText;
import dev.zvlint.source.UnreadableSource;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Each file's outline, made once or taken from the cache. Thread-safe. */
final class Outlines {
  private static final long KIND = Digest.of("outlines");

  private final Optional<Stored> stored;
  private final Map<String, Outline> known = new ConcurrentHashMap<>();

  private record Stored(Cache cache, FileShelf shelf) {}

  Outlines(Request request, Optional<Cache> cache) {
    stored =
        cache.isEmpty()
            ? Optional.empty()
            : Optional.of(new Stored(cache.get(), new FileShelf(cache.get(), request.allFiles())));
  }

  void prepare(List<Path> files, int threads) {
    Workers.forEach(files.size(), threads, index -> of(files.get(index).toString()));
  }

  /** Puts the new outlines in the cache. */
  void save() {
    if (stored.isPresent()) {
      stored.get().shelf().save();
    }
  }

  /** Empty for Java, whose parser reads all of a file or none, and for an unreadable file. */
  Outline of(String path) {
    Outline outline = known.get(path);
    if (outline == null) {
      try {
        outline = path.endsWith(".java") ? Outline.EMPTY : load(path);
      } catch (UnreadableSource e) {
        outline = Outline.EMPTY;
      }
      known.put(path, outline);
    }
    return outline;
  }

  private Outline load(String path) throws UnreadableSource {
    byte[] bytes = SourceText.bytes(Path.of(path));
    if (stored.isEmpty()) {
      return Outline.of(SourceText.decode(bytes));
    }
    long content = Digest.of(bytes);
    Optional<Slice> found = stored.get().shelf().get(KIND, path, content);
    if (found.isPresent()) {
      return Outline.read(found.get().open());
    }
    Outline outline = Outline.of(SourceText.decode(bytes));
    Encoder out = stored.get().cache().encoder();
    outline.write(out);
    stored.get().shelf().put(KIND, path, content, out);
    return outline;
  }
}
