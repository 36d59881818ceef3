package dev.zvlint.project;

import dev.zvlint.engine.Reanalysis;
import dev.zvlint.event.Probe;
import dev.zvlint.event.Recheck;
import dev.zvlint.fix.Bench;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.PhpVersion;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** What the searches for fixes in one session have in common. Thread-safe. */
final class Workshop {
  final Session session;
  final Reanalysis reanalysis;
  final PhpVersion oldest;
  private final Map<String, Optional<EditedFile>> files = new ConcurrentHashMap<>();
  private final Map<String, Optional<Bench.Reading>> readings = new ConcurrentHashMap<>();
  private final Map<Function, Trial> trials = Collections.synchronizedMap(new IdentityHashMap<>());

  /** A finished analysis of an edited function, which the findings of its callers ask for too. */
  record Trial(List<Probe> probes, Recheck result, long cost, List<Function> consulted) {}

  Workshop(Session session, PhpVersion oldest) {
    this.session = session;
    this.oldest = oldest;
    reanalysis = session.reanalysis();
  }

  Optional<EditedFile> file(String path) {
    return files.computeIfAbsent(path, same -> EditedFile.of(path, session.program()));
  }

  /** The readings of edited functions, each under its place and its file's text. */
  Map<String, Optional<Bench.Reading>> readings() {
    return readings;
  }

  Map<Function, Trial> trials() {
    return trials;
  }
}
