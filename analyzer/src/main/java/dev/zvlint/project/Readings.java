package dev.zvlint.project;

import dev.zvlint.event.Hazard;
import dev.zvlint.event.Verdict;
import dev.zvlint.ir.PhpVersion;
import dev.zvlint.ir.Unit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.FutureTask;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** A project as a run reads it: in one session, or in one for each version and configuration. */
public final class Readings {
  private final Request request;
  private final Breadth breadth;
  private final Shared shared;
  private final SidePrograms sidePrograms;
  private final Session first;
  private final IdentityHashMap<Hazard, Session> origins = new IdentityHashMap<>();

  public Readings(Request asked, Breadth breadth, Progress progress) {
    this.breadth = breadth;
    shared = new Shared(asked, breadth.libraries(), progress);
    Outlines outlines = shared.outlines();
    sidePrograms = new SidePrograms(shared.libraries().setAside(asked), outlines);
    request = sidePrograms.extension();
    List<Path> reported = request.reported();
    Workers.start(asked.threads(), new FutureTask<>(() -> outlines.prepare(reported, 1), true));
    first = new Session(request, shared);
  }

  /** The reading that the request describes. */
  public Session first() {
    return first;
  }

  /** The versions that the run was asked to read. */
  List<PhpVersion> versions() {
    List<PhpVersion> named = new ArrayList<>(List.of(request.php()));
    named.addAll(breadth.otherVersions());
    return named;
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

  /**
   * Analyses some of the project's files. The first reading's hazards come first.
   *
   * @param shown the hazards for which it is worth finding the fewest flags that show them
   */
  public Analysis analyse(List<Path> files, Predicate<Hazard> shown) {
    List<Path> reported = shared.libraries().without(files);
    Merger merger = new Merger(shared.outlines());
    List<Session> sessions = new ArrayList<>(List.of(first));
    for (PhpVersion php : breadth.otherVersions()) {
      sessions.add(new Session(request.withSettings(php, request.flags()), shared));
    }
    UnaryOperator<Hazard> doubt = new UnbuiltFiles(request)::doubted;
    for (Session session : sessions) {
      merger.add(session, reported, doubt);
    }
    List<Path> foreign = forOtherMajor(sessions, reported);
    Optional<Session> other =
        foreign.isEmpty() ? Optional.empty() : Optional.of(asOtherMajor(foreign));
    if (other.isPresent()) {
      merger.add(other.get(), foreign, doubt);
      merger.notice(Dialect.notice(request, foreign));
    }
    List<Path> apart = sidePrograms.among(reported, first);
    if (!apart.isEmpty()) {
      merger.add(readSidePrograms(), apart, SidePrograms::doubted);
    }
    if (breadth.allConfigurations()) {
      new Sweep(sessions, shared)
          .run(reported, SupportedVersions.of(request.root(), versions()), merger);
      if (other.isPresent()) {
        new Sweep(List.of(other.get()), shared).run(foreign, List.of(), merger);
      }
    }
    shared.outlines().save();
    origins.clear();
    return merger.analysis(shown, shared.libraries().among(files), origins);
  }

  private Session readSidePrograms() {
    Map<String, Lowered> read = new HashMap<>();
    for (Lowered file : first.files()) {
      read.put(file.unit().path(), file);
    }
    return Session.variant(sidePrograms.request(first), shared, read, "side programs");
  }

  /** The reported files that only sources for another major version lead to. */
  private List<Path> forOtherMajor(List<Session> sessions, List<Path> reported) {
    Set<String> theirs = new HashSet<>();
    for (Unit unit : first.foreign()) {
      theirs.add(unit.path());
      theirs.addAll(unit.includes());
    }
    List<Path> wanted = new ArrayList<>();
    for (Path file : reported) {
      boolean unread = theirs.contains(file.toString());
      for (Session session : sessions) {
        unread = unread && !session.covers(file.toString());
      }
      if (unread) {
        wanted.add(file);
      }
    }
    return wanted;
  }

  private Session asOtherMajor(List<Path> wanted) {
    Set<String> theirs = new HashSet<>();
    for (Unit unit : first.foreign()) {
      theirs.add(unit.path());
    }
    List<Path> sources = new ArrayList<>();
    List<Path> context = new ArrayList<>(request.onDemand());
    for (Path source : request.sources()) {
      (theirs.contains(source.toString()) ? sources : context).add(source);
    }
    List<Path> asked = new ArrayList<>(wanted);
    asked.retainAll(new HashSet<>(request.reported()));
    Request other = request.withFiles(sources, context, asked);
    return Session.ofAnyDialect(
        other.withSettings(Dialect.otherThan(request.php()), request.flags()), shared);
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
