package dev.zvlint.project;

import dev.zvlint.ir.Function;
import dev.zvlint.ir.PhpVersion;
import dev.zvlint.ir.Unit;
import dev.zvlint.project.switches.Configuration;
import dev.zvlint.project.switches.Directives;
import dev.zvlint.project.switches.Planner;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Reads a project in further configurations, until none would keep an arm that is unread. */
final class Sweep {
  private static final int MOST_CONFIGURATIONS = 24;

  private final List<Session> sessions;
  private final Shared shared;
  private final Map<String, Set<String>> filesInSight = new TreeMap<>();
  private final LeftOutLines firstLines = new LeftOutLines();
  private final LeftOutLines lines = new LeftOutLines();
  private final Map<String, List<Function>> analysed = new HashMap<>();

  /** Starts from sessions that have been analysed. Further readings are variants of the first. */
  Sweep(List<Session> sessions, Shared shared) {
    this.sessions = sessions;
    this.shared = shared;
  }

  /**
   * The configurations follow from all the project's own files, so that the findings of one do not
   * depend on what else is reported.
   */
  void run(List<Path> reported, List<PhpVersion> versions, Merger merger) {
    Planner planner = planner(versions);
    Variants variants = new Variants(sessions, shared, planner);
    Narrowing narrowing = new Narrowing(variants, planner, shared.outlines());
    Plausibility plausibility = new Plausibility(sessions, firstLines, planner::isProjectMacro);
    for (Session session : sessions) {
      remember(session);
    }
    for (int count = 0; ; count++) {
      Optional<Configuration> next = planner.next(this::wasKept);
      if (next.isEmpty()) {
        break;
      }
      if (count == MOST_CONFIGURATIONS) {
        merger.notice(
            "--all-configurations stopped at its limit of "
                + MOST_CONFIGURATIONS
                + " more readings; --stats lists the code that is still left out");
        break;
      }
      Session session = variants.read(next.get());
      // One source that is plainly for the other major version breaks the build.
      if (plausibility.crossesBreak(session)
          && !Dialect.foreign(session.files(), session.request().php()).isEmpty()) {
        planner.stayOnThisSide();
        continue;
      }
      Analysis part = session.analyseAfter(reported, function -> !wasAnalysed(function));
      merger.addVariant(
          session, reported, part, new Merger.Variant(next.get(), narrowing, plausibility));
      note(session, lines);
      remember(session);
    }
  }

  private Planner planner(List<PhpVersion> versions) {
    Session first = sessions.get(0);
    Request request = first.request();
    Set<String> wanted = new HashSet<>();
    Set<Path> sources = new HashSet<>(request.sources());
    for (Unit unit : first.program().units()) {
      if (unit.failure().isEmpty() && !unit.path().endsWith(".java")) {
        Set<String> seen = new HashSet<>(unit.includes());
        seen.add(unit.path());
        filesInSight.put(unit.path(), seen);
        for (String header : unit.includes()) {
          filesInSight.putIfAbsent(header, seen);
        }
        wanted.addAll(sources.contains(Path.of(unit.path())) ? seen : Set.of());
      }
    }
    wanted.removeIf(
        path -> !Path.of(path).startsWith(request.root()) || shared.libraries().hold(path));
    List<String> paths = List.copyOf(filesInSight.keySet());
    Directives[] files = new Directives[paths.size()];
    Workers.forEach(files.length, request.threads(), i -> files[i] = Directives.of(paths.get(i)));
    Set<String> given = new HashSet<>(request.flags().undefines());
    for (String macro : request.flags().defines().keySet()) {
      given.add(Request.Flags.macroName(macro));
    }
    note(first, firstLines);
    note(first, lines);
    Planner planner =
        new Planner(
            List.of(files),
            wanted,
            new Planner.Start(request.php(), versions, given, filesInSight, this::wasKept));
    for (Session session : sessions.subList(1, sessions.size())) {
      note(session, lines);
    }
    return planner;
  }

  private void note(Session session, LeftOutLines into) {
    for (Unit unit : session.program().units()) {
      into.add(unit, filesInSight.keySet());
    }
  }

  private boolean wasKept(String path, int line) {
    return lines.around(path, line).isEmpty();
  }

  private void remember(Session session) {
    for (Function function : session.program().functions()) {
      if (!wasAnalysed(function)) {
        analysed.computeIfAbsent(key(function), same -> new ArrayList<>()).add(function);
      }
    }
  }

  private boolean wasAnalysed(Function function) {
    return analysed.getOrDefault(key(function), List.of()).contains(function);
  }

  private static String key(Function function) {
    return function.span().path() + ':' + function.span().line() + function.name();
  }
}
