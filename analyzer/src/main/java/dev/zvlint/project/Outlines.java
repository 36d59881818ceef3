package dev.zvlint.project;

import dev.zvlint.cache.Cache;
import dev.zvlint.cache.Decoder;
import dev.zvlint.cache.Digest;
import dev.zvlint.cache.Encoder;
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
  private final Optional<Cache> cache;
  private final Map<String, Outline> known = new ConcurrentHashMap<>();

  Outlines(Optional<Cache> cache) {
    this.cache = cache;
  }

  void prepare(List<Path> files, int threads) {
    Workers.forEach(files.size(), threads, index -> of(files.get(index).toString()));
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
    if (cache.isEmpty()) {
      return Outline.of(SourceText.decode(bytes));
    }
    long key = Digest.mix(Digest.of("outline"), cache.get().root().shorten(path));
    long content = Digest.of(bytes);
    Optional<Slice> stored = cache.get().read(key);
    if (stored.isPresent()) {
      Decoder in = stored.get().open();
      if (in.number() == content) {
        return Outline.read(in);
      }
    }
    Outline outline = Outline.of(SourceText.decode(bytes));
    Encoder out = cache.get().encoder();
    out.number(content);
    outline.write(out);
    cache.get().write(key, out);
    return outline;
  }
}
