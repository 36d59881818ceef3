package dev.zvlint.cli.files;

import dev.zvlint.cli.git.GitExcludes;
import dev.zvlint.cli.io.Console;
import dev.zvlint.source.SourceText;
import dev.zvlint.source.UnreadableSource;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.ignore.FastIgnoreRule;

/** Patterns in the syntax of .gitignore, each relative to a folder. The last that matches wins. */
final class Ignores {
  static final Ignores NONE = new Ignores(List.of());

  private record Layer(Path folder, List<FastIgnoreRule> rules) {}

  private final List<Layer> layers;

  private Ignores(List<Layer> layers) {
    this.layers = layers;
  }

  /**
   * What git ignores in a folder on account of the folders above it. Whoever names an ignored
   * folder wants it read, so then there is nothing.
   */
  static Ignores above(Path folder, Console console) {
    Optional<Path> repository = Roots.repository(folder);
    if (repository.isEmpty() || repository.get().equals(folder)) {
      return NONE;
    }
    Ignores ignores = NONE;
    Path current = repository.get();
    for (Path name : current.relativize(folder)) {
      ignores = ignores.entering(current, console);
      current = current.resolve(name);
      if (ignores.match(current, true)) {
        ignores = NONE;
      }
    }
    return ignores;
  }

  /** These patterns and a folder's own. A nested repository starts afresh. */
  Ignores entering(Path folder, Console console) {
    Ignores outer = this;
    if (Roots.isRepository(folder)) {
      outer = NONE;
      for (Path file : GitExcludes.of(folder, console)) {
        outer = outer.withFile(folder, file);
      }
    }
    return outer.withFile(folder, folder.resolve(".gitignore"));
  }

  Ignores with(Path folder, List<String> patterns) {
    List<FastIgnoreRule> rules = new ArrayList<>();
    for (String pattern : patterns) {
      if (!pattern.isBlank() && !pattern.startsWith("#")) {
        rules.add(new FastIgnoreRule(pattern));
      }
    }
    if (rules.isEmpty()) {
      return this;
    }
    List<Layer> extended = new ArrayList<>(layers);
    extended.add(new Layer(folder, rules));
    return new Ignores(extended);
  }

  private Ignores withFile(Path folder, Path file) {
    if (!Files.isRegularFile(file)) {
      return this;
    }
    try {
      return with(folder, List.of(SourceText.read(file).text().split("\n", -1)));
    } catch (UnreadableSource e) {
      // As git does: ignoring nothing errs towards checking more.
      return this;
    }
  }

  /** Whether the path itself is ignored, given that the folders above it are not. */
  boolean match(Path path, boolean isFolder) {
    for (int i = layers.size() - 1; i >= 0; i--) {
      Layer layer = layers.get(i);
      if (!path.startsWith(layer.folder()) || path.equals(layer.folder())) {
        continue;
      }
      String relative = Console.relative(layer.folder(), path);
      for (int j = layer.rules().size() - 1; j >= 0; j--) {
        FastIgnoreRule rule = layer.rules().get(j);
        if (rule.isMatch(relative, isFolder, true)) {
          return rule.getResult();
        }
      }
    }
    return false;
  }

  /** Whether a file, or a folder above it, is ignored. */
  boolean cover(Path file) {
    for (Path folder = file.getParent(); folder != null; folder = folder.getParent()) {
      if (match(folder, true)) {
        return true;
      }
    }
    return match(file, false);
  }
}
