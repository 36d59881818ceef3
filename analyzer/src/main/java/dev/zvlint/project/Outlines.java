package dev.zvlint.project;

import java.util.Set;
import java.util.HashSet;
import java.util.ArrayList;
import dev.zvlint.cache.Packs;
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
  private static final long KIND = Digest.of("outlines");

  private final Optional<Stored> stored;
  private final Map<String, Outline> known = new ConcurrentHashMap<>();

  /**
   * Where outlines are kept.
   *
   * @param groups those of the project's files
   * @param names the digests of their names
   */
  private record Stored(Cache cache, Packs packs, Map<String, Long> groups, Set<Long> names) {}

  Outlines(Request request, Optional<Cache> cache) {
    stored = cache.isEmpty() ? Optional.empty() : Optional.of(open(request, cache.get()));
  }

  private static Stored open(Request request, Cache cache) {
    List<String> paths = new ArrayList<>();
    Set<Long> names = new HashSet<>();
    for (List<Path> files : List.of(request.sources(), request.headers(), request.onDemand())) {
      for (Path file : files) {
        paths.add(file.toString());
        names.add(Digest.of(cache.root().shorten(file.toString())));
      }
    }
    return new Stored(cache, new Packs(cache), Packs.groups(cache.root(), paths), names);
  }

  void prepare(List<Path> files, int threads) {
    Workers.forEach(files.size(), threads, index -> of(files.get(index).toString()));
  }

  /** Puts the new outlines in the cache. */
  void save() {
    if (stored.isPresent()) {
      stored.get().packs().save(stored.get().names()::contains);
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
    Long group = stored.isEmpty() ? null : stored.get().groups().get(path);
    if (stored.isEmpty() || group == null) {
      return Outline.of(SourceText.decode(bytes));
    }
    Cache cache = stored.get().cache();
    long entry = Digest.mix(KIND, group);
    long name = Digest.of(cache.root().shorten(path));
    long content = Digest.of(bytes);
    Optional<Slice> found = stored.get().packs().get(entry, name, 0, content);
    if (found.isPresent()) {
      return Outline.read(found.get().open());
    }
    Outline outline = Outline.of(SourceText.decode(bytes));
    Encoder out = cache.encoder();
    outline.write(out);
    stored.get().packs().put(entry, name, 0, content, out);
    return outline;
  }
}
