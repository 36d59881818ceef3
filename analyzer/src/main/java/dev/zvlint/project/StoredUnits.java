package dev.zvlint.project;

import dev.zvlint.c.CFrontEnd;
import dev.zvlint.c.preprocess.FileDependency;
import dev.zvlint.cache.Cache;
import dev.zvlint.cache.Decoder;
import dev.zvlint.cache.Digest;
import dev.zvlint.cache.Encoder;
import dev.zvlint.cache.FileShelf;
import dev.zvlint.cache.Slice;
import dev.zvlint.ir.Unit;
import dev.zvlint.source.SourceText;
import dev.zvlint.source.UnreadableSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Lowers files through the cache. Thread-safe. */
final class StoredUnits {
  private static final FileDependency.Kind[] KINDS = FileDependency.Kind.values();

  private final Cache cache;
  private final Request request;
  private final CFrontEnd frontEnd;
  private final long libraries;
  private final FileShelf shelf;
  private final Map<Long, Boolean> checkedGroups = new ConcurrentHashMap<>();
  private final Map<FileDependency, Long> keptGroups =
      Collections.synchronizedMap(new IdentityHashMap<>());

  StoredUnits(Cache cache, Request request, CFrontEnd frontEnd, long libraries) {
    this.libraries = libraries;
    this.cache = cache;
    shelf = new FileShelf(cache, request.allFiles());
    this.request = request;
    this.frontEnd = frontEnd;
  }

  /** The unit that an earlier run made, if nothing that it was made from has changed. */
  Optional<Lowered> find(Path file, Request.Flags flags) {
    Optional<Slice> entry = shelf.get(kind(flags), file.toString(), libraries);
    if (entry.isEmpty()) {
      return Optional.empty();
    }
    Decoder in = entry.get().open();
    return stillHold(in) ? Lowered.read(in, cache) : Optional.empty();
  }

  private boolean stillHold(Decoder in) {
    if (in.flag() && !in.text().equals(request.root().toString())) {
      return false;
    }
    for (int left = in.integer(); left > 0; left--) {
      FileDependency input = new FileDependency(in.choice(KINDS), in.path(), in.number());
      if (!(input.kind() == FileDependency.Kind.GROUP
          ? groupHolds(input.answer())
          : frontEnd.stillHolds(input))) {
        return false;
      }
    }
    return true;
  }

  private boolean groupHolds(long key) {
    Boolean holds = checkedGroups.get(key);
    if (holds == null) {
      Optional<Slice> entry = cache.read(key);
      holds = entry.isPresent() && stillHold(entry.get().open());
      checkedGroups.put(key, holds);
    }
    return holds;
  }

  void keep(Lowered file, Request.Flags flags, Collection<FileDependency> inputs) {
    Unit unit = file.unit();
    // The cause of a failure may be gone next time, as a lack of memory is.
    if (unit.failure().isPresent()) {
      return;
    }
    Encoder out = cache.encoder();
    write(out, inputs);
    file.write(out, cache);
    shelf.put(kind(flags), unit.path(), libraries, out);
  }

  /** Writes out what has been kept. */
  void save() {
    shelf.save();
  }

  private void write(Encoder out, Collection<FileDependency> inputs) {
    if (out.flag(leadsOutside(inputs))) {
      out.text(request.root().toString());
    }
    out.number(inputs.size());
    for (FileDependency input : inputs) {
      out.choice(input.kind());
      out.path(input.name());
      out.number(input.kind() == FileDependency.Kind.GROUP ? keepGroup(input) : input.answer());
    }
  }

  /** A group gets an entry of its own, named by its content. */
  private long keepGroup(FileDependency group) {
    Long key = keptGroups.get(group);
    if (key == null) {
      Encoder out = cache.encoder();
      write(out, group.members());
      key = cache.intern(out);
      keptGroups.put(group, key);
    }
    return key;
  }

  /** Java files resolve names in each other, so they are stored together. */
  List<Unit> java(List<Path> files, Supplier<List<Unit>> lower) {
    long key = Digest.mix(Digest.of("java"), cache.root().shorten(files.get(0).toString()));
    long contents = contents(files);
    Optional<Decoder> stored = cache.read(key).map(Slice::open);
    if (stored.isPresent() && stored.get().number() == contents) {
      List<Unit> units = new ArrayList<>();
      for (int left = stored.get().integer(); left > 0; left--) {
        // Java has no shared parts, which alone can be missing.
        units.add(cache.units().read(stored.get(), cache).orElseThrow());
      }
      return units;
    }
    List<Unit> units = lower.get();
    Encoder out = cache.encoder();
    out.number(contents);
    out.number(units.size());
    boolean lasting = contents(files) == contents;
    for (Unit unit : units) {
      cache.units().write(out, unit, cache);
      lasting &= unit.failure().isEmpty();
    }
    if (lasting) {
      cache.write(key, out);
    }
    return units;
  }

  private long contents(List<Path> files) {
    long digest = 0;
    for (Path file : files) {
      digest = Digest.mix(digest, cache.root().shorten(file.toString()));
      try {
        digest = Digest.mix(digest, Digest.of(SourceText.bytes(file)));
      } catch (UnreadableSource e) {
        digest = Digest.mix(digest, e.reason());
      }
    }
    return digest;
  }

  /** Whether a path such as ../common.h could mean another file if the project lay elsewhere. */
  private boolean leadsOutside(Collection<FileDependency> inputs) {
    for (FileDependency input : inputs) {
      if (input.kind() != FileDependency.Kind.SUFFIX
          && input.kind() != FileDependency.Kind.GROUP
          && !cache.root().holds(input.name())) {
        return true;
      }
    }
    return false;
  }

  private long kind(Request.Flags flags) {
    Encoder out = cache.encoder();
    out.text("units");
    out.number(flags.includes().size());
    for (Path folder : flags.includes()) {
      out.path(folder.toAbsolutePath().normalize().toString());
    }
    out.number(flags.forced().size());
    for (Path header : flags.forced()) {
      out.path(header.toString());
    }
    out.number(flags.undefines().size());
    for (String macro : new TreeSet<>(flags.undefines())) {
      out.text(macro);
    }
    for (Map.Entry<String, String> define : new TreeMap<>(flags.defines()).entrySet()) {
      out.text(define.getKey());
      out.text(define.getValue());
    }
    return out.digest();
  }
}
