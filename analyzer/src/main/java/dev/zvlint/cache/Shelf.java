package dev.zvlint.cache;

import dev.zvlint.ir.Function;
import java.util.Map;
import java.util.Optional;

/** Results of one kind for each function. Thread-safe. */
public final class Shelf {
  private final Packs packs;
  private final Catalogue catalogue;
  private final long kind;

  /** By file, the name of the entry that holds its functions' results. */
  private final Map<String, Long> entries;

  Shelf(Cache cache, Catalogue catalogue, long kind, Map<String, Long> entries) {
    packs = new Packs(cache);
    this.catalogue = catalogue;
    this.kind = kind;
    this.entries = entries;
  }

  /** One of a function's numbered results, if it was stored under this key. */
  public Optional<Slice> get(Function function, int number, long key) {
    return packs.get(entry(function), catalogue.id(function), number, key);
  }

  public void put(Function function, int number, long key, Encoder content) {
    packs.put(entry(function), catalogue.id(function), number, key, content);
  }

  /** Writes the entries that have changed, without the functions that no longer exist. */
  public void save() {
    packs.save(catalogue::holds);
  }

  private long entry(Function function) {
    return Digest.mix(kind, entries.getOrDefault(function.span().path(), 0L));
  }
}
