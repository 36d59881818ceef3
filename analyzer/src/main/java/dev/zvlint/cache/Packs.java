package dev.zvlint.cache;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.LongPredicate;

/**
 * Small results, many to an entry, since opening one costs more than reading it. A result carries
 * the key of all that it was computed from, so an entry may mix results of any age. Thread-safe.
 */
final class Packs {
  /** How many files share an entry, on average. */
  private static final int FILES = 32;

  private final Cache cache;
  private final Map<Long, Pack> packs = new HashMap<>();

  private record Result(long owner, int number, long key, Slice content) {}

  private static final class Pack {
    final Map<Long, Result> results = new HashMap<>();
    boolean changed;

    void add(Result result) {
      results.put(Digest.mix(result.owner(), result.number()), result);
    }
  }

  Packs(Cache cache) {
    this.cache = cache;
  }

  /**
   * Names a group of neighbours for each file. A file's own name decides whether a group starts at
   * it, so adding or removing one disturbs no other group.
   */
  static Map<String, Long> groups(Root root, Collection<String> paths) {
    Map<String, Long> groups = new HashMap<>();
    long group = 0;
    for (String path : new TreeSet<>(paths)) {
      long name = Digest.of(root.shorten(path));
      group = groups.isEmpty() || name % FILES == 0 ? name : group;
      groups.put(path, group);
    }
    return groups;
  }

  /** One of an owner's numbered results, if it was stored under this key. */
  synchronized Optional<Slice> get(long entry, long owner, int number, long key) {
    Result result = pack(entry).results.get(Digest.mix(owner, number));
    return result != null && result.key() == key ? Optional.of(result.content()) : Optional.empty();
  }

  synchronized void put(long entry, long owner, int number, long key, Encoder content) {
    Pack pack = pack(entry);
    pack.add(new Result(owner, number, key, content.slice()));
    pack.changed = true;
  }

  /** Writes the entries that have changed, without the owners that no longer exist. */
  synchronized void save(LongPredicate exists) {
    for (Map.Entry<Long, Pack> pack : packs.entrySet()) {
      if (pack.getValue().changed) {
        Encoder out = cache.encoder();
        for (Result result : pack.getValue().results.values()) {
          if (exists.test(result.owner())) {
            out.flag(true);
            out.number(result.owner());
            out.number(result.number());
            out.number(result.key());
            out.embed(result.content());
          }
        }
        out.flag(false);
        cache.write(pack.getKey(), out);
      }
    }
    packs.clear();
    cache.trim();
  }

  private Pack pack(long key) {
    Pack pack = packs.get(key);
    if (pack == null) {
      pack = new Pack();
      packs.put(key, pack);
      Optional<Slice> entry = cache.read(key);
      if (entry.isPresent()) {
        for (Decoder in = entry.get().open(); in.flag(); ) {
          pack.add(new Result(in.number(), in.integer(), in.number(), in.embedded()));
        }
      }
    }
    return pack;
  }
}
