package dev.zvlint.cli.git;

import dev.zvlint.cli.io.Console;
import dev.zvlint.source.SourceText;
import dev.zvlint.source.UnreadableSource;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Finds the files of patterns that git applies to a whole repository. */
public final class GitExcludes {
  private static final String POINTER = "gitdir:";

  private GitExcludes() {}

  /** The user's global excludes, then the repository's info/exclude. Neither need exist. */
  public static List<Path> of(Path repository, Console console) {
    Path own = gitFolder(repository);
    Path common = pointedAt(own, text(own.resolve("commondir")));
    List<Path> files = new ArrayList<>();
    Optional<Path> global = global(repository, own, common, console);
    if (global.isPresent()) {
      files.add(global.get());
    }
    files.add(common.resolve("info/exclude"));
    return files;
  }

  /** In a linked worktree or a submodule, .git is a file that names the folder. */
  private static Path gitFolder(Path repository) {
    Path entry = repository.resolve(".git");
    String text = text(entry);
    return text.startsWith(POINTER)
        ? pointedAt(repository, text.substring(POINTER.length()))
        : entry;
  }

  private static Optional<Path> global(Path repository, Path own, Path common, Console console) {
    Optional<Path> home = variable("HOME", console);
    Optional<Path> xdg = variable("XDG_CONFIG_HOME", console);
    if (xdg.isEmpty()) {
      xdg = below(home, ".config");
    }
    List<Optional<Path>> settings =
        List.of(
            Optional.of(Path.of("/etc/gitconfig")),
            variable("GIT_CONFIG_SYSTEM", console),
            variable("GIT_CONFIG_GLOBAL", console),
            below(xdg, "git/config"),
            below(home, ".gitconfig"),
            Optional.of(common.resolve("config")),
            Optional.of(own.resolve("config.worktree")));
    if (maySetExcludes(settings)) {
      Optional<String> named =
          new Git(repository, console).output("config", "--path", "core.excludesFile");
      if (named.isPresent()) {
        return Console.resolveWritten(repository, named.get().strip());
      }
    }
    return below(xdg, "git/ignore");
  }

  /** Git alone reads its settings rightly, but starting it is slow and seldom needed. */
  private static boolean maySetExcludes(List<Optional<Path>> settings) {
    for (Optional<Path> file : settings) {
      String text = file.isEmpty() ? "" : text(file.get()).toLowerCase(Locale.ROOT);
      if (text.contains("excludesfile") || text.contains("[include")) {
        return true;
      }
    }
    return false;
  }

  private static Optional<Path> variable(String name, Console console) {
    Optional<String> value = console.variable(name);
    return value.isEmpty()
        ? Optional.empty()
        : Console.resolveWritten(console.workingDirectory(), value.get());
  }

  private static Optional<Path> below(Optional<Path> folder, String name) {
    return folder.isEmpty() ? folder : Optional.of(folder.get().resolve(name));
  }

  private static Path pointedAt(Path folder, String written) {
    return Console.resolveWritten(folder, written.strip()).orElse(folder);
  }

  private static String text(Path file) {
    try {
      return Files.isRegularFile(file) ? SourceText.read(file).text() : "";
    } catch (UnreadableSource e) {
      return "";
    }
  }
}
