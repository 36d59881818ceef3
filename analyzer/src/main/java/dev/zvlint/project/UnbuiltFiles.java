package dev.zvlint.project;

import dev.zvlint.event.Assumption;
import dev.zvlint.event.Guess;
import dev.zvlint.event.Hazard;
import dev.zvlint.source.SourceText;
import dev.zvlint.source.UnreadableSource;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Source files that a build leaves out: tests, and those that a config.m4 does not list with the
 * rest.
 */
final class UnbuiltFiles {
  private static final List<String> SCRIPTS = List.of("config.m4", "config.w32", "Makefile.frag");

  private static final Set<String> TESTS = Set.of("test", "tests");

  private final Request request;
  private final Map<Path, String> scripts = new HashMap<>();
  private final Map<Path, Boolean> unbuilt = new HashMap<>();

  UnbuiltFiles(Request request) {
    this.request = request;
  }

  Hazard doubted(Hazard hazard) {
    String file = hazard.witness().function().span().path();
    if (!isUnbuilt(Path.of(file)) || !reportsBuiltFile()) {
      return hazard;
    }
    List<Assumption> all = new ArrayList<>(hazard.assumptions());
    all.add(
        new Assumption(Guess.FILE_IS_BUILT, isTest(Path.of(file)) ? "tests" : "", hazard.site()));
    return hazard.withAssumptions(all);
  }

  /** A user who names only such files wants to hear of them. */
  private boolean reportsBuiltFile() {
    for (Path file : request.reported()) {
      if (!isUnbuilt(file)) {
        return true;
      }
    }
    return false;
  }

  private boolean isUnbuilt(Path file) {
    Boolean known = unbuilt.get(file);
    if (known == null) {
      known = isTest(file) || isLeftOut(file);
      unbuilt.put(file, known);
    }
    return known;
  }

  /** Whether it lies in a folder of tests, in a project that has other sources too. */
  private boolean isTest(Path file) {
    if (!liesInTests(file)) {
      return false;
    }
    for (Path source : request.sources()) {
      if (!liesInTests(source)) {
        return true;
      }
    }
    return false;
  }

  private boolean liesInTests(Path file) {
    if (!file.startsWith(request.root()) || nameOf(file).endsWith(".java")) {
      return false;
    }
    for (int i = request.root().getNameCount(); i < file.getNameCount() - 1; i++) {
      if (TESTS.contains(file.getName(i).toString())) {
        return true;
      }
    }
    return false;
  }

  private boolean isLeftOut(Path file) {
    Path folder = file.getParent();
    while (folder != null
        && folder.startsWith(request.root())
        && !Files.isRegularFile(folder.resolve(SCRIPTS.get(0)))) {
      folder = folder.getParent();
    }
    if (folder == null || !folder.startsWith(request.root())) {
      return false;
    }
    String script = scriptsOf(folder);
    if (script.contains(nameOf(file))
        || script.contains("*.c")
        || !request.sources().contains(file)) {
      return false;
    }
    List<Path> listed = new ArrayList<>();
    int others = 0;
    for (Path source : request.sources()) {
      if (source.startsWith(folder) && script.contains(nameOf(source))) {
        listed.add(source);
      } else if (source.startsWith(folder)) {
        others++;
      }
    }
    return listed.size() > others && !isIncluded(file, listed);
  }

  private boolean isIncluded(Path file, List<Path> listed) {
    for (List<Path> includers : List.of(listed, request.headers())) {
      for (Path includer : includers) {
        if (textOf(includer).contains(nameOf(file) + '"')) {
          return true;
        }
      }
    }
    return false;
  }

  /** The build scripts of a folder, less their comments. */
  private String scriptsOf(Path folder) {
    String known = scripts.get(folder);
    if (known == null) {
      StringBuilder text = new StringBuilder();
      for (String name : SCRIPTS) {
        for (String line : textOf(folder.resolve(name)).split("\n", -1)) {
          String start = line.stripLeading();
          if (!start.startsWith("dnl") && !start.startsWith("#") && !start.startsWith("//")) {
            text.append(line).append('\n');
          }
        }
      }
      known = text.toString();
      scripts.put(folder, known);
    }
    return known;
  }

  private static String nameOf(Path file) {
    return file.toFile().getName();
  }

  /** A file that cannot be read names nothing. */
  private static String textOf(Path file) {
    try {
      return Files.isRegularFile(file) ? SourceText.read(file).text() : "";
    } catch (UnreadableSource e) {
      return "";
    }
  }
}
