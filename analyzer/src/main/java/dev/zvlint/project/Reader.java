package dev.zvlint.project;

import dev.zvlint.c.CFrontEnd;
import dev.zvlint.c.preprocess.FileDependency;
import dev.zvlint.cache.Cache;
import dev.zvlint.ir.Unit;
import dev.zvlint.java.JavaFrontEnd;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Lowers a project's files for one version of PHP, or takes them from the cache. */
final class Reader {
  private final Outlines outlines;
  private final Progress progress;
  private final CFrontEnd frontEnd;
  private final Optional<StoredUnits> stored;
  private final AtomicInteger parsed = new AtomicInteger();

  private final Map<Path, Begun> begun = new ConcurrentHashMap<>();

  /** A file that another thread is at. */
  private record Begun(Request.Flags flags, FutureTask<Lowered> task) {
    // A record's own equals costs a short run dearly at its first call.
    boolean isFor(Request.Flags other) {
      return flags.includes().equals(other.includes())
          && flags.defines().equals(other.defines())
          && flags.undefines().equals(other.undefines())
          && flags.forced().equals(other.forced());
    }
  }

  private record Sized(Path file, long bytes) implements Comparable<Sized> {
    @Override
    public int compareTo(Sized other) {
      return Long.compare(other.bytes, bytes);
    }
  }

  Reader(
      Request request,
      Optional<Cache> cache,
      Outlines outlines,
      Libraries libraries,
      Progress progress) {
    this.outlines = outlines;
    this.progress = progress;
    frontEnd = new CFrontEnd(request.root(), request.headers(), request.php(), libraries::hold);
    stored =
        cache.isEmpty()
            ? Optional.empty()
            : Optional.of(
                new StoredUnits(
                    cache.get(), request, frontEnd, libraries.digest(cache.get().root())));
  }

  /**
   * Starts on a lone reported source at once. It has most likely been edited, and takes as long to
   * lower as all the others take to come from the cache.
   */
  void begin(Request request) {
    for (Path file : request.reported().size() == 1 ? request.reported() : List.<Path>of()) {
      if (!file.toString().endsWith(".java") && request.sources().contains(file)) {
        Request.Flags flags = flagsOf(file, request);
        FutureTask<Lowered> task = new FutureTask<>(() -> obtain(file, flags));
        begun.put(file, new Begun(flags, task));
        Workers.start(request.threads(), task);
      }
    }
  }

  /**
   * Every source, those that are read on demand, then each reported header that none of them
   * includes. The unchanged files are taken as they are.
   */
  List<Lowered> read(Request request, Map<String, Lowered> unchanged) {
    List<Path> c = new ArrayList<>();
    List<Path> java = new ArrayList<>();
    for (Path source : request.sources()) {
      (source.toString().endsWith(".java") ? java : c).add(source);
    }
    List<Lowered> files = lower(c, request, unchanged);
    if (!request.onDemand().isEmpty()) {
      outlines.prepare(request.onDemand(), request.threads());
      OnDemand others = new OnDemand(request.onDemand(), outlines);
      files.addAll(others.reachedFrom(files, called -> lower(called, request, unchanged)));
    }
    if (!java.isEmpty()) {
      for (Unit unit : lowerJava(java, request)) {
        files.add(Lowered.of(unit));
      }
    }
    Set<String> seen = new HashSet<>();
    for (Lowered file : files) {
      seen.add(file.unit().path());
    }
    for (Unit.Part part : Unit.distinctParts(Lowered.units(files))) {
      seen.addAll(part.includes());
    }
    List<Path> alone = new ArrayList<>();
    for (Path file : request.reported()) {
      if (!seen.contains(file.toString()) && !file.toString().endsWith(".java")) {
        alone.add(file);
      }
    }
    files.addAll(lower(alone, request, unchanged));
    if (stored.isPresent()) {
      stored.get().save();
    }
    return files;
  }

  /** How many files were not in the cache. */
  int parsed() {
    return parsed.get();
  }

  private List<Unit> lowerJava(List<Path> files, Request request) {
    Supplier<List<Unit>> lower =
        () -> {
          parsed.addAndGet(files.size());
          return JavaFrontEnd.lower(files, request.php());
        };
    return stored.isPresent() ? stored.get().java(files, lower) : lower.get();
  }

  private List<Lowered> lower(List<Path> files, Request request, Map<String, Lowered> unchanged) {
    List<Sized> largestFirst = new ArrayList<>();
    for (Path file : files) {
      largestFirst.add(new Sized(file, begun.containsKey(file) ? 0 : file.toFile().length()));
    }
    Collections.sort(largestFirst);
    Map<String, Lowered> lowered = Collections.synchronizedMap(new TreeMap<>());
    AtomicInteger done = new AtomicInteger();
    Workers.forEach(
        files.size(),
        request.threads(),
        index -> {
          Path path = largestFirst.get(index).file();
          Lowered file = unchanged.get(path.toString());
          file = file == null ? lower(path, request) : file;
          lowered.put(file.unit().path(), file);
          progress.advanced(Progress.Phase.READING, done.incrementAndGet(), files.size());
        });
    return new ArrayList<>(lowered.values());
  }

  /** Lowers a file as it reads now, past the cache. */
  Unit reread(Path file, Request request) {
    return unit(file, flagsOf(file, request), input -> {});
  }

  private static Request.Flags flagsOf(Path file, Request request) {
    Request.Flags own = request.fileFlags().get(file);
    return own == null ? request.flags() : request.flags().over(own);
  }

  private Unit unit(Path file, Request.Flags flags, Consumer<FileDependency> inputs) {
    return frontEnd.lower(
        file,
        new CFrontEnd.Flags(flags.includes(), flags.defines(), flags.undefines(), flags.forced()),
        inputs);
  }

  private Lowered lower(Path file, Request request) {
    Request.Flags flags = flagsOf(file, request);
    Begun early = begun.remove(file);
    return early != null && early.isFor(flags) ? Workers.await(early.task()) : obtain(file, flags);
  }

  private Lowered obtain(Path file, Request.Flags flags) {
    Optional<Lowered> known =
        stored.isPresent() ? stored.get().find(file, flags) : Optional.empty();
    if (known.isPresent()) {
      return known.get();
    }
    parsed.incrementAndGet();
    Map<String, FileDependency> inputs = new LinkedHashMap<>();
    Unit unit = unit(file, flags, input -> inputs.put(input.kind() + input.name(), input));
    Lowered lowered = Lowered.of(unit);
    if (stored.isPresent()) {
      stored.get().keep(lowered, flags, inputs.values());
    }
    return lowered;
  }
}
