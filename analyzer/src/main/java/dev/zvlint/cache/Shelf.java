package dev.zvlint.cache;

import dev.zvlint.ir.Function;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Results of one kind for each function, in one entry for each source file. A result carries the
 * key of all that it was computed from, so an entry may mix results of any age. Thread-safe.
 */
public final class Shelf {
  private final Cache cache;
  private final Catalogue catalogue;
  private final long kind;
  private final Map<String, Pack> packs = new HashMap<>();

  private record Result(long function, int number, long key, Slice content) {}

  private static final class Pack {
    final long key;
    final Map<Long, Result> results = new HashMap<>();
    boolean changed;

    Pack(long key) {
      this.key = key;
    }

    void add(Result result) {
      results.put(Digest.mix(result.function(), result.number()), result);
    }
  }

  Shelf(Cache cache, Catalogue catalogue, long kind) {
    this.cache = cache;
    this.catalogue = catalogue;
    this.kind = kind;
  }

  /** One of a function's numbered results, if it was stored under this key. */
  public synchronized Optional<Slice> get(Function function, int number, long key) {
    Result result = pack(function).results.get(Digest.mix(catalogue.id(function), number));
    return result != null && result.key() == key ? Optional.of(result.content()) : Optional.empty();
  }

  public synchronized void put(Function function, int number, long key, Encoder content) {
    Pack pack = pack(function);
    pack.add(new Result(catalogue.id(function), number, key, content.slice()));
    pack.changed = true;
  }

  /** Writes the entries that have changed, without the functions that no longer exist. */
  public synchronized void save() {
    for (Pack pack : packs.values()) {
      if (pack.changed) {
        Encoder out = cache.encoder();
        for (Result result : pack.results.values()) {
          if (catalogue.function(result.function()).isPresent()) {
            out.flag(true);
            out.number(result.function());
            out.number(result.number());
            out.number(result.key());
            out.embed(result.content());
          }
        }
        out.flag(false);
        cache.write(pack.key, out);
      }
    }
    packs.clear();
    cache.trim();
  }

  private Pack pack(Function function) {
    String path = function.span().path();
    Pack pack = packs.get(path);
    if (pack == null) {
      pack = new Pack(Digest.mix(kind, cache.root().shorten(path)));
      packs.put(path, pack);
      Optional<Slice> entry = cache.read(pack.key);
      if (entry.isPresent()) {
        for (Decoder in = entry.get().open(); in.flag(); ) {
          pack.add(new Result(in.number(), in.integer(), in.number(), in.embedded()));
        }
      }
    }
    return pack;
  }
}
