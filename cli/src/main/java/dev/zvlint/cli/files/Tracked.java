package dev.zvlint.cli.files;

import dev.zvlint.cli.git.Git;
import dev.zvlint.cli.io.Console;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;

/** The files that git tracks. A repository is asked once, and only if a question needs it. */
final class Tracked {
  private final Console console;
  private final Map<Path, Optional<NavigableSet<String>>> byRepository = new HashMap<>();

  Tracked(Console console) {
    this.console = console;
  }

  /** A path itself if it is tracked, or the tracked files under it. Empty if git cannot say. */
  Optional<List<Path>> at(Path path) {
    Optional<Path> repository = Roots.repository(path.resolve("..").normalize());
    Optional<NavigableSet<String>> names =
        repository.isEmpty()
            ? Optional.empty()
            : byRepository.computeIfAbsent(repository.get(), this::list);
    if (repository.isEmpty() || names.isEmpty()) {
      return Optional.empty();
    }
    String name = Console.relative(repository.get(), path);
    List<Path> found = new ArrayList<>(names.get().contains(name) ? List.of(path) : List.of());
    for (String inside : names.get().subSet(name + '/', name + (char) ('/' + 1))) {
      Console.resolveWritten(repository.get(), inside).ifPresent(found::add);
    }
    return Optional.of(found);
  }

  private Optional<NavigableSet<String>> list(Path repository) {
    // The monitor is a command that the repository's own settings name.
    return new Git(repository, console)
        .output("-c", "core.fsmonitor=false", "ls-files", "-z")
        .map(text -> new TreeSet<>(List.of(text.split("\0", -1))));
  }
}
