package dev.zvlint.cli.run;

import dev.zvlint.cli.config.CompileCommands;
import dev.zvlint.cli.files.Project;
import dev.zvlint.cli.files.Roots;
import dev.zvlint.cli.io.Console;
import dev.zvlint.cli.io.Mirror;
import dev.zvlint.ir.PhpVersion;
import dev.zvlint.project.Breadth;
import dev.zvlint.project.Request;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Joins the command line and a project's configuration into a request to the analyser. */
final class Requests {
  private final Project project;
  private final Options options;
  private final Console console;
  private final Collection<String> notices;
  private final Mirror mirror;
  private final Path realRoot;
  private final Map<Path, Boolean> phpFolders = new HashMap<>();

  Requests(
      Project project,
      Mirror mirror,
      Options options,
      Console console,
      Collection<String> notices) {
    this.project = project;
    this.options = options;
    this.console = console;
    this.notices = notices;
    this.mirror = mirror;
    this.realRoot = CompileCommands.real(mirror.original(project.root()));
  }

  Request build() {
    return new Request(
        project.scope(),
        project.sources(),
        project.headers(),
        project.reported(),
        versions().get(0),
        flags(),
        fileFlags(),
        project.config().models(),
        options.threads(),
        options.cache());
  }

  Breadth breadth() {
    List<PhpVersion> versions = versions();
    return new Breadth(
        versions.subList(1, versions.size()),
        options.allConfigurations() || project.config().allConfigurations(),
        project.libraries());
  }

  private List<PhpVersion> versions() {
    return options.php().orElse(project.config().php());
  }

  private Request.Flags flags() {
    Request.Flags flags = options.flags().over(project.config().flags());
    for (Path folder : flags.includes()) {
      if (!Files.isDirectory(mirror.input(folder))) {
        notices.add("the include folder " + console.show(folder) + " does not exist");
      }
    }
    return located(flags);
  }

  private Map<Path, Request.Flags> fileFlags() {
    if (options.fileFlags().isEmpty()) {
      return Map.of();
    }
    Map<Path, CompileCommands.Entry> database = options.fileFlags().get();
    Map<Path, Request.Flags> fileFlags = new HashMap<>();
    for (Path source : project.sources()) {
      CompileCommands.Entry entry = database.get(CompileCommands.real(mirror.original(source)));
      if (entry != null) {
        fileFlags.put(source, located(entry.flags()));
        for (String notice : entry.notices()) {
          notices.add("in the compilation database, " + notice);
        }
      }
    }
    if (fileFlags.isEmpty()) {
      notices.add("the compilation database lists no source in " + console.show(project.scope()));
    }
    return fileFlags;
  }

  private Request.Flags located(Request.Flags flags) {
    return new Request.Flags(
        located(flags.includes()), flags.defines(), flags.undefines(), located(flags.forced()));
  }

  /**
   * Names paths as the project's own files are named, or one header would be read as two. PHP's
   * headers are left out: they would expand the API's macros away before the model saw them.
   */
  private List<Path> located(List<Path> paths) {
    List<Path> kept = new ArrayList<>();
    for (Path path : paths) {
      Path named =
          path.startsWith(realRoot)
              ? mirror.original(project.root()).resolve(realRoot.relativize(path))
              : path;
      Path found = mirror.input(named);
      if (!phpFolders.computeIfAbsent(found, this::belongsToPhp)) {
        kept.add(found);
      }
    }
    return kept;
  }

  /** An extension inside PHP's tree keeps its own folders. */
  private boolean belongsToPhp(Path folder) {
    Path scope = project.scope();
    return Roots.php(folder)
        .filter(php -> php.startsWith(scope) || !folder.startsWith(scope))
        .isPresent();
  }
}
