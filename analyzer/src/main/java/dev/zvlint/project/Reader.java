package dev.zvlint.project;

import dev.zvlint.c.CFrontEnd;
import dev.zvlint.ir.Unit;
import dev.zvlint.java.JavaFrontEnd;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;

/** Lowers a project's files. */
final class Reader {
  private final Request request;
  private final Progress progress;
  private final CFrontEnd frontEnd;

  Reader(Request request, Progress progress) {
    this.request = request;
    this.progress = progress;
    frontEnd = new CFrontEnd(request.root(), request.headers(), request.php());
  }

  /** Every source, then each reported header that none of them includes. */
  List<Unit> read() {
    List<Path> c = new ArrayList<>();
    List<Path> java = new ArrayList<>();
    for (Path source : request.sources()) {
      (source.toString().endsWith(".java") ? java : c).add(source);
    }
    List<Unit> units = lower(c);
    if (!java.isEmpty()) {
      units.addAll(JavaFrontEnd.lower(java, request.php()));
    }
    Set<String> seen = new HashSet<>();
    for (Unit unit : units) {
      seen.add(unit.path());
      seen.addAll(unit.includes());
    }
    List<Path> alone = new ArrayList<>();
    for (Path file : request.reported()) {
      if (!seen.contains(file.toString()) && !file.toString().endsWith(".java")) {
        alone.add(file);
      }
    }
    units.addAll(lower(alone));
    return units;
  }

  private List<Unit> lower(List<Path> files) {
    List<Path> largestFirst = new ArrayList<>(files);
    largestFirst.sort(Comparator.comparingLong(file -> -file.toFile().length()));
    Queue<Path> open = new ConcurrentLinkedQueue<>(largestFirst);
    Queue<Unit> lowered = new ConcurrentLinkedQueue<>();
    AtomicInteger done = new AtomicInteger();
    Workers.run(
        Math.min(request.threads(), files.size()),
        () -> {
          for (Path file = open.poll(); file != null; file = open.poll()) {
            lowered.add(lower(file));
            progress.advanced(Progress.Phase.READING, done.incrementAndGet(), files.size());
          }
        });
    List<Unit> units = new ArrayList<>(lowered);
    units.sort(Comparator.comparing(Unit::path));
    return units;
  }

  private Unit lower(Path file) {
    Request.Flags own = request.fileFlags().getOrDefault(file, Request.Flags.NONE);
    List<Path> includes = new ArrayList<>(request.flags().includes());
    includes.addAll(own.includes());
    Map<String, String> defines = new HashMap<>(own.defines());
    defines.putAll(request.flags().defines());
    return frontEnd.lower(file, includes, defines);
  }
}
