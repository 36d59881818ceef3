package dev.zvlint.project;

import dev.zvlint.event.Hazard;
import dev.zvlint.event.Verdict;
import dev.zvlint.ir.PhpVersion;
import dev.zvlint.ir.Unit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.FutureTask;

/** A project as a run reads it: in one session, or in one for each version and configuration. */
public final class Readings {
  private final Request request;
  private final Shared shared;
  private final Session first;
  private final IdentityHashMap<Hazard, Session> origins = new IdentityHashMap<>();

  public Readings(Request request, Progress progress) {
    this.request = request;
    shared = new Shared(request, progress);
    Outlines outlines = shared.outlines();
    Workers.start(
        request.threads(), new FutureTask<>(() -> outlines.prepare(request.reported(), 1), true));
    first = new Session(request, shared);
  }

  /** The reading that the request describes. */
  public Session first() {
    return first;
  }

  /** The reading that found a hazard of the last analysis. */
  public Session sessionOf(Hazard hazard) {
    return origins.getOrDefault(hazard, first);
  }

  /** The project's files that some files include, and that are neither sources nor headers. */
  public SortedSet<Path> fragmentsOf(List<Path> includers) {
    Set<String> wanted = names(includers);
    Set<String> known = names(request.sources());
    known.addAll(names(request.onDemand()));
    known.addAll(names(request.headers()));
    SortedSet<Path> fragments = new TreeSet<>();
    for (Unit unit : first.units()) {
      for (String path : wanted.contains(unit.path()) ? unit.includes() : List.<String>of()) {
        if (known.add(path) && Path.of(path).startsWith(request.root())) {
          fragments.add(Path.of(path));
        }
      }
    }
    return fragments;
  }

  /** Analyses some of the project's files. The first reading's hazards come first. */
  public Analysis analyse(List<Path> reported) {
    origins.clear();
    Merger merger = new Merger(shared.outlines(), origins);
    merger.add(first, reported);
    readOtherMajor(reported, merger);
    return merger.analysis();
  }

  private void readOtherMajor(List<Path> reported, Merger merger) {
    Set<String> theirs = new HashSet<>();
    List<Path> foreign = new ArrayList<>();
    for (Unit unit : first.foreign()) {
      foreign.add(Path.of(unit.path()));
      theirs.add(unit.path());
      theirs.addAll(unit.includes());
    }
    for (Unit unit : foreign.isEmpty() ? List.<Unit>of() : first.program().units()) {
      theirs.remove(unit.path());
      theirs.removeAll(new HashSet<>(unit.includes()));
    }
    List<Path> wanted = new ArrayList<>(reported);
    wanted.removeIf(file -> !theirs.contains(file.toString()));
    if (wanted.isEmpty()) {
      return;
    }
    PhpVersion php = Dialect.otherThan(request.php());
    List<Path> context = new ArrayList<>(request.sources());
    context.addAll(request.onDemand());
    context.removeAll(new HashSet<>(foreign));
    foreign.retainAll(new HashSet<>(request.sources()));
    List<Path> asked = new ArrayList<>(wanted);
    asked.retainAll(new HashSet<>(request.reported()));
    Request other = request.withFiles(foreign, context, asked).withSettings(php, request.flags());
    merger.add(Session.ofAnyDialect(other, shared), wanted);
    merger.notice(Dialect.notice(request, wanted));
  }

  /** Replays hazards of the last analysis. The verdicts are in the same order. */
  public List<Verdict> verdicts(List<Hazard> hazards) {
    Map<Session, List<Hazard>> bySession = new LinkedHashMap<>();
    for (Hazard hazard : hazards) {
      bySession.computeIfAbsent(sessionOf(hazard), session -> new ArrayList<>()).add(hazard);
    }
    IdentityHashMap<Hazard, Verdict> given = new IdentityHashMap<>();
    for (Map.Entry<Session, List<Hazard>> part : bySession.entrySet()) {
      List<Verdict> verdicts = part.getKey().verdicts(part.getValue());
      for (int i = 0; i < verdicts.size(); i++) {
        given.put(part.getValue().get(i), verdicts.get(i));
      }
    }
    List<Verdict> verdicts = new ArrayList<>();
    for (Hazard hazard : hazards) {
      Verdict verdict = given.get(hazard);
      if (verdict != null) {
        verdicts.add(verdict);
      }
    }
    return verdicts;
  }

  private static Set<String> names(List<Path> files) {
    Set<String> names = new HashSet<>();
    for (Path file : files) {
      names.add(file.toString());
    }
    return names;
  }
}
