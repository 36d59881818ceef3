package dev.zvlint.c;

import dev.zvlint.c.preprocess.BuildSwitches;
import dev.zvlint.c.preprocess.FileDependency;
import dev.zvlint.c.preprocess.Headers;
import dev.zvlint.c.preprocess.IncludePath;
import dev.zvlint.c.preprocess.LexedFile;
import dev.zvlint.c.preprocess.Preamble;
import dev.zvlint.c.preprocess.Prelude;
import dev.zvlint.c.preprocess.Preprocessor;
import dev.zvlint.c.preprocess.Setting;
import dev.zvlint.c.scope.Scope;
import dev.zvlint.c.syntax.Refusal;
import dev.zvlint.ir.PhpVersion;
import dev.zvlint.ir.Unit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.checkerframework.checker.nullness.qual.MonotonicNonNull;

/** Reads C and C++ source into the IR, without PHP's headers or a build. Thread-safe. */
public final class CFrontEnd {
  private static final List<String> CPP_ENDINGS =
      List.of(
          ".cc", ".cp", ".cpp", ".cxx", ".c++", ".hpp", ".hh", ".hxx", ".h++", ".ipp", ".tcc",
          ".tpp");

  private final Path root;
  private final PhpVersion php;
  private final Headers headers;
  private final BuildSwitches switches;
  private final Pieces pieces;
  private final Map<List<String>, IncludePath> includePaths = new HashMap<>();
  private final Map<List<String>, Setting> settings = new HashMap<>();

  /** Made on first use: a run that finds every file in the cache needs none. */
  private @MonotonicNonNull Prelude prelude;

  /**
   * What a compiler would be told.
   *
   * @param defines macro values by name; they win over the prelude's and config.m4's
   * @param undefines names that are not defined at the start, whatever would define them
   * @param forced headers that are read before the source
   */
  public record Flags(
      List<Path> includes, Map<String, String> defines, Set<String> undefines, List<Path> forced) {}

  /** Prepares for a project that bundles no library. */
  public CFrontEnd(Path root, List<Path> headers, PhpVersion php) {
    this(root, headers, php, path -> false);
  }

  /**
   * Prepares for one project.
   *
   * @param headers all of the project's, for includes that no search path resolves
   * @param library tells the files that are only context
   */
  public CFrontEnd(Path root, List<Path> headers, PhpVersion php, Predicate<String> library) {
    pieces = new Pieces(library);
    this.root = root.toAbsolutePath().normalize();
    this.php = php;
    this.switches = new BuildSwitches(this.root);
    this.headers = new Headers(this.root, headers, switches);
  }

  /** Lowers one file. Bad input gives a unit with a failure or with skipped functions. */
  public Unit lower(Path file, List<Path> includeDirs, Map<String, String> defines) {
    return lower(file, new Flags(includeDirs, defines, Set.of(), List.of()), input -> {});
  }

  /** Lowers one file, and tells of all that the result depends on. */
  public Unit lower(Path file, Flags flags, Consumer<FileDependency> inputs) {
    Path absolute = file.toAbsolutePath().normalize();
    try {
      return read(absolute, flags, inputs);
    } catch (Refusal e) {
      return Unit.failed(absolute.toString(), e.reason());
    } catch (StackOverflowError e) {
      // The parser also recurses on what has no brackets to count, such as thousands of '!'.
      return Unit.failed(absolute.toString(), "code or macros nest too deeply to parse");
    } catch (RuntimeException e) {
      return Unit.failed(absolute.toString(), "internal error in the C parser: " + e);
    }
  }

  /** Whether a question that an earlier run asked has the same answer now. */
  public boolean stillHolds(FileDependency input) {
    try {
      return switch (input.kind()) {
        case SOURCE -> input.answer() == Headers.digestOf(Path.of(input.name()));
        case HEADER -> input.answer() == headers.digestAt(input.name());
        case SUFFIX -> input.answer() == headers.digestOfSuffix(input.name());
        case SWITCHES -> input.answer() == switches.digest(Path.of(input.name()));
        case GROUP -> input.members().stream().allMatch(this::stillHolds);
      };
    } catch (Refusal e) {
      return false;
    }
  }

  private synchronized Prelude prelude() {
    if (prelude == null) {
      prelude = Prelude.of(php, Pieces::declarationsOf);
    }
    return prelude;
  }

  private Unit read(Path file, Flags flags, Consumer<FileDependency> inputs) {
    LexedFile main = Headers.lex(file);
    inputs.accept(new FileDependency(FileDependency.Kind.SOURCE, file.toString(), main.digest()));
    if (!main.conflicts().isEmpty()) {
      throw new Refusal("unresolved merge conflict at line " + main.conflicts().get(0).line());
    }
    Path parent = file.getParent();
    Path folder = parent == null ? root : parent;
    inputs.accept(
        new FileDependency(
            FileDependency.Kind.SWITCHES, folder.toString(), switches.digest(folder)));
    boolean cpp = isCpp(main);
    Preprocessor.Output text = preprocess(main, folder, flags, cpp, inputs);
    if (text.stopped()) {
      cpp = true;
      text = preprocess(main, folder, flags, true, inputs);
    }
    return new Unit(
        file.toString(),
        pieces.lower(
            text, main.file(), prelude().symbols(), cpp ? Scope.Language.CPP : Scope.Language.C),
        Optional.empty());
  }

  private Preprocessor.Output preprocess(
      LexedFile main, Path folder, Flags flags, boolean cpp, Consumer<FileDependency> inputs) {
    Map<String, String> macros = new HashMap<>(switches.of(folder));
    macros.put(cpp ? "__cplusplus" : "__STDC__", cpp ? "201703L" : "1");
    macros.putAll(flags.defines());
    Preprocessor.Output text =
        Preprocessor.run(main, setting(flags, macros), passage -> !cpp && pieces.isCpp(passage));
    Preamble preamble = text.preamble();
    if (preamble != null) {
      inputs.accept(preamble.inputs());
    }
    for (FileDependency input : text.rest().tried()) {
      inputs.accept(input);
    }
    return text;
  }

  private synchronized Setting setting(Flags flags, Map<String, String> macros) {
    List<String> folders = searchPath(flags.includes());
    IncludePath includes = includePaths.get(folders);
    if (includes == null) {
      includes = new IncludePath(headers, folders);
      includePaths.put(folders, includes);
    }
    List<String> key =
        List.of(
            folders.toString(),
            new TreeMap<>(macros).toString(),
            new TreeSet<>(flags.undefines()).toString(),
            flags.forced().toString());
    Setting setting = settings.get(key);
    if (setting == null) {
      setting =
          new Setting(prelude(), includes, macros, flags.undefines(), absolute(flags.forced()));
      settings.put(key, setting);
    }
    return setting;
  }

  private List<String> searchPath(List<Path> includeDirs) {
    List<String> folders = absolute(includeDirs);
    folders.add(root.toString());
    return folders;
  }

  private static List<String> absolute(List<Path> paths) {
    List<String> names = new ArrayList<>();
    for (Path path : paths) {
      names.add(path.toAbsolutePath().normalize().toString());
    }
    return names;
  }

  /** A capital {@code .C} is C++ to compilers, but also C saved on a system that ignores case. */
  private static boolean isCpp(LexedFile source) {
    String path = source.file().path();
    String ending = path.substring(Math.max(0, path.lastIndexOf('.')));
    return CPP_ENDINGS.contains(ending.toLowerCase(Locale.ROOT))
        || (!ending.equals(".c") && source.looksLikeCpp());
  }
}
