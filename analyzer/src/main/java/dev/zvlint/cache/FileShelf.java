package dev.zvlint.cache;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** One result of each kind for each file, with neighbours in one entry. Thread-safe. */
public final class FileShelf {
  private final Root root;
  private final Packs packs;
  private final Map<String, Long> groups;

  /** The digests of the files' names. */
  private final Set<Long> names = ConcurrentHashMap.newKeySet();

  /** For the files of a project. Any other file gets an entry of its own. */
  public FileShelf(Cache cache, List<Path> files) {
    root = cache.root();
    packs = new Packs(cache);
    List<String> paths = new ArrayList<>();
    for (Path file : files) {
      paths.add(file.toString());
      names.add(Digest.of(root.shorten(file.toString())));
    }
    groups = Packs.groups(root, paths);
  }

  /** A file's result, if it was stored under this key. */
  public Optional<Slice> get(long kind, String path, long key) {
    long name = Digest.of(root.shorten(path));
    return packs.get(Digest.mix(kind, groups.getOrDefault(path, ~name)), name, 0, key);
  }

  public void put(long kind, String path, long key, Encoder content) {
    long name = Digest.of(root.shorten(path));
    names.add(name);
    packs.put(Digest.mix(kind, groups.getOrDefault(path, ~name)), name, 0, key, content);
  }

  /** Writes the entries that have changed, without the files that no longer exist. */
  public void save() {
    packs.save(names::contains);
  }
}
