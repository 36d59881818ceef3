package dev.zvlint.project;

import dev.zvlint.ir.PhpVersion;
import dev.zvlint.ir.Unit;
import dev.zvlint.project.switches.Configuration;
import dev.zvlint.project.switches.Planner;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads a session's sources in other configurations, lowering again only those that can differ. */
final class Variants {
  /** The files that were lowered under some settings; an undefined macro has no text. */
  private record Known(PhpVersion php, Map<String, List<String>> macros, List<Lowered> files) {}

  private final Request base;
  private final Shared shared;
  private final Planner planner;
  private final List<Known> known = new ArrayList<>();

  Variants(List<Session> sessions, Shared shared, Planner planner) {
    Session first = sessions.get(0);
    Set<Path> others = new HashSet<>();
    for (Unit unit : first.foreign()) {
      others.add(Path.of(unit.path()));
    }
    Request request = first.request();
    List<Path> sources = new ArrayList<>(request.sources());
    sources.removeIf(file -> others.contains(file) || file.toString().endsWith(".java"));
    List<Path> reported = new ArrayList<>(request.reported());
    reported.removeIf(file -> !first.covers(file.toString()) || file.toString().endsWith(".java"));
    base = request.withFiles(sources, request.onDemand(), reported);
    this.shared = shared;
    this.planner = planner;
    for (Session session : sessions) {
      known.add(new Known(session.request().php(), Map.of(), session.files()));
    }
  }

  Session read(Configuration configuration) {
    PhpVersion php = configuration.php().orElse(base.php());
    Map<String, List<String>> macros = new HashMap<>();
    configuration.defines().forEach((name, value) -> macros.put(name, List.of(value)));
    configuration.undefines().forEach(name -> macros.put(name, List.of()));
    Map<String, Lowered> unchanged = new HashMap<>();
    for (Known earlier : known) {
      if (earlier.php().id() == php.id()) {
        addUnchanged(earlier.files(), differing(earlier.macros(), macros), unchanged);
      }
    }
    Request.Flags flags =
        new Request.Flags(List.of(), configuration.defines(), configuration.undefines(), List.of());
    Session session =
        Session.variant(
            base.withSettings(php, flags.over(base.flags())),
            shared,
            unchanged,
            configuration.flags());
    known.add(new Known(php, macros, session.files()));
    return session;
  }

  private void addUnchanged(List<Lowered> files, Set<String> macros, Map<String, Lowered> into) {
    Map<String, Boolean> touched = new HashMap<>();
    for (Lowered file : files) {
      boolean same = !planner.isTouchedBy(file.unit().path(), macros);
      for (String header : same ? file.unit().includes() : List.<String>of()) {
        same &= !touched.computeIfAbsent(header, path -> planner.isTouchedBy(path, macros));
      }
      if (same) {
        into.putIfAbsent(file.unit().path(), file);
      }
    }
  }

  private static Set<String> differing(
      Map<String, List<String>> first, Map<String, List<String>> second) {
    Set<String> names = new HashSet<>();
    for (Map<String, List<String>> side : List.of(first, second)) {
      for (Map.Entry<String, List<String>> macro : side.entrySet()) {
        String name = macro.getKey();
        if (!macro.getValue().equals(first.get(name))
            || !macro.getValue().equals(second.get(name))) {
          names.add(Request.Flags.macroName(name));
        }
      }
    }
    return names;
  }
}
