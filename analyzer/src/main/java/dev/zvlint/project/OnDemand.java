package dev.zvlint.project;

import dev.zvlint.census.Body;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Unit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Sources that join a program only once something calls a function that they define. An outline
 * says which may, and the lowered file whether it does.
 */
final class OnDemand {
  /** Lowers some sources. */
  @FunctionalInterface
  interface Lowering {
    List<Lowered> of(List<Path> sources);
  }

  /** A function as its source names it. */
  private record Definition(Path source, String owner) {}

  /** By the last word of their names. */
  private final Map<String, List<Definition>> definitions = new HashMap<>();

  private final Set<Path> taken = new HashSet<>();
  private final Set<String> wanted = new HashSet<>();

  OnDemand(List<Path> sources, Outlines outlines) {
    for (Path source : sources) {
      for (Body body : outlines.of(source.toString()).bodies()) {
        if (body.exported()) {
          String name = bare(body.name());
          definitions
              .computeIfAbsent(lastWord(name), word -> new ArrayList<>())
              .add(new Definition(source, ownerOf(name)));
        }
      }
    }
  }

  /** The sources that some files lead to. What those files define themselves is not looked for. */
  List<Lowered> reachedFrom(List<Lowered> files, Lowering lowering) {
    Set<String> own = new HashSet<>();
    for (Unit.Part part : Unit.distinctParts(Lowered.units(files))) {
      for (Function function : part.functions()) {
        if (function.visibility() != Function.Visibility.FILE) {
          own.add(function.name());
        }
      }
    }
    List<Lowered> reached = new ArrayList<>();
    List<Lowered> waiting = new ArrayList<>();
    for (List<Lowered> last = files; !last.isEmpty(); reached.addAll(last)) {
      waiting.addAll(lowering.of(candidates(last, own)));
      last = new ArrayList<>();
      List<Lowered> unwanted = new ArrayList<>();
      for (Lowered file : waiting) {
        (isWanted(file.unit()) ? last : unwanted).add(file);
      }
      waiting = unwanted;
      // A library's call may be meant for its own function of the same name.
      own = Set.of();
    }
    return reached;
  }

  /** The sources that may define what some files call, and that no earlier file led to. */
  private List<Path> candidates(List<Lowered> callers, Set<String> defined) {
    Set<Path> sources = new TreeSet<>();
    for (Lowered caller : callers) {
      for (String called : caller.called()) {
        if (defined.contains(called) || !wanted.add(called)) {
          continue;
        }
        String name = bare(called);
        for (Definition each : definitions.getOrDefault(lastWord(name), List.of())) {
          if ((each.owner().isEmpty() || each.owner().equals(ownerOf(name)))
              && taken.add(each.source())) {
            sources.add(each.source());
          }
        }
      }
    }
    return new ArrayList<>(sources);
  }

  private boolean isWanted(Unit unit) {
    for (Unit.Part part : unit.parts()) {
      for (Function function : part.functions()) {
        if (function.visibility() != Function.Visibility.FILE
            && wanted.contains(function.name())
            && function.span().path().equals(unit.path())) {
          return true;
        }
      }
    }
    return false;
  }

  /** Without parameters or a template's arguments. */
  private static String bare(String name) {
    int end = 0;
    while (end < name.length()
        && (Character.isJavaIdentifierPart(name.charAt(end))
            || ":~".indexOf(name.charAt(end)) >= 0)) {
      end++;
    }
    return name.substring(0, end);
  }

  private static String lastWord(String name) {
    return name.substring(name.lastIndexOf(':') + 1);
  }

  /** The innermost class or namespace: a call and a definition may spell the others differently. */
  private static String ownerOf(String name) {
    return lastWord(name.substring(0, Math.max(0, name.lastIndexOf("::"))));
  }
}
