package dev.zvlint.project;

import dev.zvlint.cache.Cache;
import dev.zvlint.model.Model;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.FutureTask;

/** What the readings of one project have in common. */
final class Shared {
  /** What those for one version of PHP have. */
  record Version(FutureTask<Model> model, Optional<Cache> cache, Reader reader) {}

  private final Progress progress;
  private final Map<Integer, Version> versions = new HashMap<>();
  private final Outlines outlines;
  private final Libraries libraries;

  Shared(Request first, List<Path> bundled, Progress progress) {
    this.progress = progress;
    // Reading starts with work that only one thread can do.
    FutureTask<Model> model = load(first);
    Optional<Cache> cache = open(first);
    outlines = new Outlines(first, cache);
    libraries = Libraries.of(first, bundled, outlines);
    Reader reader = new Reader(first, cache, outlines, libraries, progress);
    reader.begin(first);
    versions.put(first.php().id(), new Version(model, cache, reader));
  }

  Libraries libraries() {
    return libraries;
  }

  Progress progress() {
    return progress;
  }

  Outlines outlines() {
    return outlines;
  }

  Version version(Request request) {
    Version version = versions.get(request.php().id());
    if (version == null) {
      Optional<Cache> cache = open(request);
      version =
          new Version(
              load(request), cache, new Reader(request, cache, outlines, libraries, progress));
      versions.put(request.php().id(), version);
    }
    return version;
  }

  private static FutureTask<Model> load(Request request) {
    FutureTask<Model> loading = new FutureTask<>(() -> Analyzer.model(request));
    Workers.start(request.threads(), loading);
    return loading;
  }

  private static Optional<Cache> open(Request request) {
    return request.cache().isEmpty()
        ? Optional.empty()
        : Cache.open(request.cache().get(), request.root(), request.php());
  }
}
