package dev.zvlint.cache;

import dev.zvlint.ir.Declarations;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Program;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Names a program's functions in ways that outlast edits elsewhere. Safe to query from threads. */
public final class Catalogue {
  private final Cache cache;
  private final Program program;
  private final long options;
  private final long structs;
  private final IdentityHashMap<Function, Long> ids = new IdentityHashMap<>();
  private final Map<Long, Function> byId = new HashMap<>();

  /** A digest of each file's name. */
  private final Map<String, Long> files = new HashMap<>();

  private final Map<Function, Long> digests = Collections.synchronizedMap(new IdentityHashMap<>());

  /** The options are a digest of what else every result depends on. */
  public Catalogue(Cache cache, Program program, long options) {
    this.cache = cache;
    this.program = program;
    this.options = options;
    for (Function function : program.functions()) {
      String path = function.span().path();
      Long file = files.get(path);
      if (file == null) {
        file = Digest.of(cache.root().shorten(path));
        files.put(path, file);
      }
      // A header can define one name differently for different files.
      long id = Digest.mix(file, function.name());
      while (byId.putIfAbsent(id, function) != null) {
        id++;
      }
      ids.put(function, id);
    }
    structs = digestStructs(cache, program);
  }

  /** The same for a function from run to run, whatever its body. */
  public long id(Function function) {
    Long id = ids.get(function);
    if (id == null) {
      throw new IllegalArgumentException(function.name() + " is not of this program");
    }
    return id;
  }

  public Optional<Function> function(long id) {
    return Optional.ofNullable(byId.get(id));
  }

  boolean holds(long id) {
    return byId.containsKey(id);
  }

  /** Covers a function's code, its arginfo and the project's structs, but not its first line. */
  public long digest(Function function) {
    Long known = digests.get(function);
    if (known == null) {
      known = computeDigest(function);
      digests.put(function, known);
    }
    return known;
  }

  private long computeDigest(Function function) {
    long digest = Digest.mix(Digest.mix(id(function), structs), cache.units().digest(function));
    Optional<List<Declarations.Argument>> arguments = program.arguments(function);
    if (arguments.isEmpty()) {
      return digest;
    }
    Encoder out = cache.encoder();
    DeclarationsCodec.write(out, arguments.get());
    return Digest.mix(digest, out.digest());
  }

  public Encoder encoder() {
    return cache.encoder();
  }

  /** Results of one kind that a run needs of some functions, in an entry for each file. */
  public Shelf shelf(String kind) {
    return new Shelf(cache, this, Digest.mix(options, kind), files);
  }

  /** Results of one kind that every run needs of every function, in a few large entries. */
  public Shelf shelfForAll(String kind) {
    return new Shelf(
        cache, this, Digest.mix(options, kind), Packs.groups(cache.root(), files.keySet()));
  }

  private static long digestStructs(Cache cache, Program program) {
    long sum = 0;
    for (Declarations.Struct struct : program.structs()) {
      Encoder out = cache.encoder();
      DeclarationsCodec.write(out, struct, (nowhere, position) -> {});
      sum += out.digest();
    }
    return sum;
  }
}
