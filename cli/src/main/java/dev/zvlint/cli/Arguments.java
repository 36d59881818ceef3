package dev.zvlint.cli;

import dev.zvlint.cli.config.CompileCommands;
import dev.zvlint.cli.config.Values;
import dev.zvlint.cli.files.Overrides;
import dev.zvlint.cli.files.Project;
import dev.zvlint.cli.io.CacheFolder;
import dev.zvlint.cli.io.Console;
import dev.zvlint.cli.io.Mirror;
import dev.zvlint.cli.io.UserError;
import dev.zvlint.cli.run.Options;
import dev.zvlint.event.Confidence;
import dev.zvlint.project.Request;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Typed, checked access to a {@code check} or {@code baseline} command line. */
final class Arguments {
  private static final int MAX_THREADS = 1024;

  private final Invocation invocation;
  private final Console console;

  Arguments(Invocation invocation, Console console) {
    this.invocation = invocation;
    this.console = console;
  }

  boolean has(Flag flag) {
    return invocation.values().containsKey(flag);
  }

  Optional<Path> path(Flag flag) {
    return last(flag).map(text -> console.resolve(Path.of(text)));
  }

  <E extends Enum<E>> Optional<E> choice(Flag flag, E[] choices) {
    return last(flag).map(text -> Values.choice(text, choices, flag.spelling()));
  }

  void refuseTogether(Flag first, Flag second) {
    if (has(first) && has(second)) {
      throw new UserError(first.spelling() + " cannot be used with " + second.spelling());
    }
  }

  /** The baseline that the command line or the project's configuration names. */
  Optional<Path> namedBaseline(Project project) {
    return path(Flag.BASELINE).or(() -> project.config().baseline()).map(Mirror.of(console)::input);
  }

  Options options() {
    return new Options(
        invocation.paths(),
        new Overrides(path(Flag.CONFIG).map(Mirror.of(console)::input), listed(Flag.EXCLUDE)),
        last(Flag.PHP).map(text -> Values.versions(text, Flag.PHP.spelling())),
        has(Flag.ALL_CONFIGURATIONS),
        flags(),
        path(Flag.DATABASE).map(file -> CompileCommands.read(file, console)),
        selected(),
        rules(Flag.ENABLE),
        rules(Flag.DISABLE),
        has(Flag.STRICT),
        choice(Flag.CONFIDENCE, Confidence.values()),
        last(Flag.THREADS)
            .map(Arguments::threads)
            .orElse(Runtime.getRuntime().availableProcessors()),
        has(Flag.NO_CACHE)
            ? Optional.empty()
            : CacheFolder.of(console, System.getProperty("os.name", "")));
  }

  private Request.Flags flags() {
    List<Path> includes = new ArrayList<>();
    for (String folder : all(Flag.INCLUDE)) {
      includes.add(console.resolve(Path.of(folder)));
    }
    Map<String, String> defines = new LinkedHashMap<>();
    for (String define : all(Flag.DEFINE)) {
      Values.define(define, defines, Flag.DEFINE.spelling());
    }
    Set<String> undefines = new TreeSet<>();
    for (String name : all(Flag.UNDEFINE)) {
      Values.undefine(name, defines, undefines, Flag.UNDEFINE.spelling());
    }
    return new Request.Flags(includes, defines, undefines, List.of());
  }

  private Optional<Set<String>> selected() {
    if (!has(Flag.SELECT)) {
      return Optional.empty();
    }
    if (listed(Flag.SELECT).isEmpty()) {
      throw new UserError("--select: names no rule");
    }
    return Optional.of(rules(Flag.SELECT));
  }

  private Set<String> rules(Flag flag) {
    Set<String> ids = new HashSet<>();
    for (String id : listed(flag)) {
      ids.addAll(Values.rules(id, flag.spelling()));
    }
    return ids;
  }

  /** The items of a flag that takes lists with commas. */
  private List<String> listed(Flag flag) {
    List<String> items = new ArrayList<>();
    for (String list : all(flag)) {
      for (String item : list.split(",", -1)) {
        if (!item.isBlank()) {
          items.add(item.strip());
        }
      }
    }
    return items;
  }

  private static int threads(String text) {
    int threads;
    try {
      threads = Integer.parseInt(text);
    } catch (NumberFormatException e) {
      threads = 0;
    }
    if (threads < 1 || threads > MAX_THREADS) {
      throw new UserError("--threads: '" + text + "' is not a number from 1 to " + MAX_THREADS);
    }
    return threads;
  }

  Optional<String> last(Flag flag) {
    List<String> values = all(flag);
    return values.isEmpty() ? Optional.empty() : Optional.of(values.get(values.size() - 1));
  }

  List<String> all(Flag flag) {
    return invocation.values().getOrDefault(flag, List.of());
  }
}
