package dev.zvlint.project;

import dev.zvlint.census.Body;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;

/** Sources that are read only once something calls a function that they define. */
final class OnDemand {
  private final Map<String, List<Path>> definers = new HashMap<>();
  private final SortedSet<Path> taken = new TreeSet<>();

  OnDemand(List<Path> sources, Outlines outlines) {
    for (Path source : sources) {
      for (Body body : outlines.of(source.toString()).bodies()) {
        if (body.exported()) {
          definers.computeIfAbsent(lastWord(body.name()), name -> new ArrayList<>()).add(source);
        }
      }
    }
  }

  /** The sources that some files call into, and that no earlier file did. */
  List<Path> calledFrom(List<Lowered> callers) {
    List<Path> wanted = new ArrayList<>();
    for (Lowered caller : definers.isEmpty() ? List.<Lowered>of() : callers) {
      for (String name : caller.called()) {
        for (Path source : definers.getOrDefault(lastWord(name), List.of())) {
          if (taken.add(source)) {
            wanted.add(source);
          }
        }
      }
    }
    return wanted;
  }

  /** Without the class or namespace, which a call and a definition may spell differently. */
  private static String lastWord(String name) {
    int end = 0;
    while (end < name.length()
        && (Character.isJavaIdentifierPart(name.charAt(end))
            || ":~".indexOf(name.charAt(end)) >= 0)) {
      end++;
    }
    return name.substring(name.lastIndexOf(':', end - 1) + 1, end);
  }
}
