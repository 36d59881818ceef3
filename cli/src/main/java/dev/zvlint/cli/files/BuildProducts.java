package dev.zvlint.cli.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Recognises what a build leaves behind, so that a run finds the same before and after one. */
final class BuildProducts {
  /** What configure and CMake write into the folder where they ran. */
  private static final List<String> STATE = List.of("config.status", "CMakeCache.txt");

  private static final List<String> SCRIPTS =
      List.of("config.m4", "config0.m4", "configure", "configure.ac", "CMakeLists.txt");
  private static final List<String> SCRATCH = List.of("CMakeFiles", "conftest.c", "confdefs.h");

  /** The inputs of re2c, bison, flex, lemon and ragel. */
  private static final List<String> GRAMMARS =
      List.of(".re", ".y", ".yy", ".l", ".ll", ".lemon", ".rl");

  private BuildProducts() {}

  static boolean showBuild(List<Path> entries) {
    return hasAny(entries, STATE);
  }

  /** Whether a folder in which a build ran holds nothing to build from. */
  static boolean isOutOfTreeBuild(List<Path> entries) {
    return showBuild(entries) && !hasAny(entries, SCRIPTS);
  }

  /** For an entry at or under a folder in which a build ran. */
  static boolean isProduct(Path entry, Tracked tracked) {
    String name = String.valueOf(entry.getFileName());
    if (SCRATCH.contains(name)) {
      return true;
    }
    if (FileKind.of(entry) == FileKind.OTHER) {
      return false;
    }
    boolean configured = Files.exists(entry.resolveSibling(name + ".in"));
    if (!configured && !hasGrammar(entry, name)) {
      return false;
    }
    // Without git, a parser that was shipped cannot be told from one that was just made.
    Optional<List<Path>> known = tracked.at(entry);
    return known.isPresent() ? known.get().isEmpty() : configured;
  }

  private static boolean hasGrammar(Path file, String name) {
    String stem = name.substring(0, name.indexOf('.'));
    for (String ending : GRAMMARS) {
      if (Files.exists(file.resolveSibling(stem + ending))) {
        return true;
      }
    }
    return false;
  }

  private static boolean hasAny(List<Path> entries, List<String> names) {
    for (Path entry : entries) {
      if (names.contains(String.valueOf(entry.getFileName()))) {
        return true;
      }
    }
    return false;
  }
}
