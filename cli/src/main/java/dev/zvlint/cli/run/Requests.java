package dev.zvlint.cli.run;

import dev.zvlint.cli.files.Project;
import dev.zvlint.cli.files.Roots;
import dev.zvlint.cli.io.Console;
import dev.zvlint.project.Request;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Joins the command line and a project's configuration into a request to the analyser. */
final class Requests {
  private final Project project;
  private final Options options;
  private final Console console;
  private final Collection<String> notices;
  private final Map<Path, Boolean> phpFolders = new HashMap<>();

  Requests(Project project, Options options, Console console, Collection<String> notices) {
    this.project = project;
    this.options = options;
    this.console = console;
    this.notices = notices;
  }

  Request build() {
    return new Request(
        project.scope(),
        project.sources(),
        project.headers(),
        project.reported(),
        options.php().orElse(project.config().php()),
        flags(),
        fileFlags(),
        project.config().models(),
        options.threads(),
        options.cache());
  }

  private Request.Flags flags() {
    List<Path> includes = new ArrayList<>(options.flags().includes());
    includes.addAll(project.config().flags().includes());
    for (Path folder : includes) {
      if (!Files.isDirectory(folder)) {
        notices.add("the include folder " + console.show(folder) + " does not exist");
      }
    }
    Map<String, String> defines = new LinkedHashMap<>(project.config().flags().defines());
    defines.putAll(options.flags().defines());
    return new Request.Flags(withoutPhp(includes), defines);
  }

  private Map<Path, Request.Flags> fileFlags() {
    if (options.fileFlags().isEmpty()) {
      return Map.of();
    }
    Map<Path, Request.Flags> database = options.fileFlags().get();
    Map<Path, Request.Flags> fileFlags = new HashMap<>();
    for (Path source : project.sources()) {
      Request.Flags flags = database.get(source);
      if (flags != null) {
        Map<String, String> defines = new LinkedHashMap<>(flags.defines());
        defines.keySet().removeAll(options.flags().defines().keySet());
        fileFlags.put(source, new Request.Flags(withoutPhp(flags.includes()), defines));
      }
    }
    if (fileFlags.isEmpty()) {
      notices.add("the compilation database lists no source in " + console.show(project.scope()));
    }
    return fileFlags;
  }

  /** PHP's own headers would expand the API's macros away before the model saw them. */
  private List<Path> withoutPhp(List<Path> includes) {
    List<Path> kept = new ArrayList<>();
    for (Path folder : includes) {
      if (!phpFolders.computeIfAbsent(folder, this::belongsToPhp)) {
        kept.add(folder);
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
