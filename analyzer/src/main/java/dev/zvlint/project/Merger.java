package dev.zvlint.project;

import dev.zvlint.event.Hazard;
import dev.zvlint.ir.Program;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Makes one analysis of those of a project's readings. */
final class Merger {
  private final Census census;
  private final IdentityHashMap<Hazard, Session> origins;
  private final List<Program> programs = new ArrayList<>();
  private final List<Hazard> hazards = new ArrayList<>();
  private final Map<String, Analysis.Failure> failures = new LinkedHashMap<>();
  private final Map<String, Integer> unmodelled = new TreeMap<>();
  private final List<String> notices = new ArrayList<>();

  Merger(Outlines outlines, IdentityHashMap<Hazard, Session> origins) {
    census = new Census(outlines);
    this.origins = origins;
  }

  void add(Session session, List<Path> reported) {
    Analysis part = session.analyse(reported);
    census.add(reported, part, session.functionsIn(reported));
    programs.add(part.program());
    for (Hazard hazard : part.hazards()) {
      hazards.add(hazard);
      origins.put(hazard, session);
    }
    for (Analysis.Failure failure : part.failures()) {
      failures.putIfAbsent(failure.path(), failure);
    }
    for (Analysis.Unmodelled call : part.unmodelled()) {
      unmodelled.put(call.name(), unmodelled.getOrDefault(call.name(), 0) + call.calls());
    }
    notices.addAll(part.notices());
  }

  void notice(String line) {
    notices.add(line);
  }

  Analysis analysis() {
    Census.Count count = census.count();
    return new Analysis(
        programs.get(0),
        hazards,
        count.files(),
        count.functions(),
        count.analysed(),
        count.skipped(),
        List.copyOf(failures.values()),
        Analysis.Unmodelled.mostFrequentFirst(unmodelled),
        census.lines().all(),
        notices,
        new Coverage(count.leftOut(), count.unread(), List.of(), List.of(), new IdentityHashMap<>()));
  }
}
