package dev.zvlint.cli.files;

import dev.zvlint.cli.config.Config;
import dev.zvlint.cli.config.ConfigReader;
import dev.zvlint.cli.config.Values;
import dev.zvlint.cli.io.Console;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What the command line says about every project's settings.
 *
 * @param config read in place of each project's zvlint.toml
 * @param excludes more patterns, relative to the working directory
 */
public record Overrides(Optional<Path> config, List<String> excludes) {
  public static final Overrides NONE = new Overrides(Optional.empty(), List.of());

  Config configOf(Path root, Console console) {
    if (config.isPresent()) {
      return ConfigReader.read(config.get(), root, console);
    }
    return Roots.hasConfig(root) ? ConfigReader.read(root, console) : Config.DEFAULT;
  }

  /** For a project that lies elsewhere, the patterns can only be meant from its root. */
  Ignores excludesOf(Path root, Config settings, Console console) {
    Path here = console.workingDirectory();
    Path base = root.startsWith(here) || here.startsWith(root) ? here : root;
    String prefix = base.toString().replace('\\', '/');
    List<String> patterns = new ArrayList<>();
    for (String pattern : excludes) {
      boolean absolute = pattern.startsWith(prefix + "/");
      patterns.add(Values.pattern(absolute ? pattern.substring(prefix.length()) : pattern));
    }
    return Ignores.NONE.with(root, settings.excludes()).with(base, patterns);
  }
}
