package dev.zvlint.c;

import dev.zvlint.c.parse.CParser;
import dev.zvlint.c.parse.CppSupport;
import dev.zvlint.c.parse.FunctionOutline;
import dev.zvlint.c.parse.TokenRepair;
import dev.zvlint.c.preprocess.BuildSwitches;
import dev.zvlint.c.preprocess.FileDependency;
import dev.zvlint.c.preprocess.FilePrescan;
import dev.zvlint.c.preprocess.Headers;
import dev.zvlint.c.preprocess.InactiveCode;
import dev.zvlint.c.preprocess.Includes;
import dev.zvlint.c.preprocess.Prelude;
import dev.zvlint.c.preprocess.Preprocessor;
import dev.zvlint.c.syntax.Refusal;
import dev.zvlint.c.syntax.Scope;
import dev.zvlint.c.syntax.Sites;
import dev.zvlint.ir.PhpVersion;
import dev.zvlint.ir.Unit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.cdt.core.parser.ExtendedScannerInfo;
import org.eclipse.cdt.core.parser.IToken;

/** Reads C and C++ source into the IR, without PHP's headers or a build. Thread-safe. */
public final class CFrontEnd {
  private static final List<String> CPP_ENDINGS = List.of(".cc", ".cpp", ".cxx", ".hpp", ".hh");

  private final Path root;
  private final Supplier<Prelude> preludes;
  private final Headers headers;
  private final BuildSwitches switches;

  /**
   * Prepares for one project.
   *
   * @param headers all of the project's, for includes that no search path resolves
   */
  public CFrontEnd(Path root, List<Path> headers, PhpVersion php) {
    this.root = root.toAbsolutePath().normalize();
    this.preludes = Prelude.lazily(php, UnitLowering::declarationsOf);
    this.headers = new Headers(this.root, headers, preludes);
    this.switches = new BuildSwitches(this.root);
  }

  /**
   * Lowers one file. Bad input gives a unit with a failure or with skipped functions.
   *
   * @param defines macro values by name; they win over the prelude's and config.m4's
   */
  public Unit lower(Path file, List<Path> includeDirs, Map<String, String> defines) {
    return lower(file, includeDirs, defines, input -> {});
  }

  /** Lowers one file, and tells of all that the result depends on. */
  public Unit lower(
      Path file,
      List<Path> includeDirs,
      Map<String, String> defines,
      Consumer<FileDependency> inputs) {
    Path absolute = file.toAbsolutePath().normalize();
    try {
      return read(absolute, includeDirs, defines, inputs);
    } catch (Refusal e) {
      return Unit.failed(absolute.toString(), e.reason());
    } catch (StackOverflowError e) {
      // The parser also recurses on what has no brackets to count, such as thousands of '!'.
      return Unit.failed(absolute.toString(), "code or macros nest too deeply to parse");
    } catch (OutOfMemoryError e) {
      // Token pasting can hide a macro's growth from the check made beforehand.
      return Unit.failed(absolute.toString(), "too large for the memory available");
    } catch (RuntimeException e) {
      return Unit.failed(absolute.toString(), "internal error in the C parser: " + e);
    }
  }

  /** Whether a question that an earlier run asked has the same answer now. */
  public boolean stillHolds(FileDependency input) {
    try {
      long answer =
          switch (input.kind()) {
            case SOURCE -> Headers.digestOf(Path.of(input.name()));
            case HEADER -> headers.digestAt(input.name());
            case SUFFIX -> headers.digestOfSuffix(input.name());
            case SWITCHES -> switches.digest(Path.of(input.name()));
          };
      return answer == input.answer();
    } catch (Refusal e) {
      return false;
    }
  }

  private Unit read(
      Path file,
      List<Path> includeDirs,
      Map<String, String> defines,
      Consumer<FileDependency> inputs) {
    Prelude prelude = preludes.get();
    FilePrescan main = headers.survey(file);
    inputs.accept(new FileDependency(FileDependency.Kind.SOURCE, file.toString(), main.digest()));
    if (!main.conflicts().isEmpty()) {
      throw new Refusal("unresolved merge conflict at line " + main.conflicts().get(0).line());
    }
    boolean cpp = isCpp(main);
    Path parent = file.getParent();
    Path folder = parent == null ? root : parent;
    inputs.accept(
        new FileDependency(
            FileDependency.Kind.SWITCHES, folder.toString(), switches.digest(folder)));
    Map<String, String> macros = new HashMap<>(switches.of(folder));
    macros.putAll(defines);
    // CDT resolves C++ names itself, so there it must see the prelude's declarations.
    String[] forced = cpp ? new String[] {Prelude.DECLARATIONS_PATH} : new String[0];
    if (cpp) {
      macros.putIfAbsent("PHP_VERSION_ID", Integer.toString(prelude.php().id()));
    }
    ExtendedScannerInfo info =
        new ExtendedScannerInfo(macros, searchPath(includeDirs), new String[0], forced);
    Includes includes = new Includes(headers, prelude, inputs);
    includes.setIncludeResolutionHeuristics(includes);
    Preprocessor preprocessor =
        new Preprocessor(Includes.content(main.file().path(), main.text()), info, cpp, includes);
    includes.begin(preprocessor, main, macros.keySet());
    List<IToken> written = preprocessor.readAll();
    Sites sites = new Sites(preprocessor.getLocationResolver(), includes.files(), main.file());
    FunctionOutline.checkBrackets(written, sites);
    List<IToken> tokens = TokenRepair.apply(written, prelude.scope());
    FunctionOutline.checkEnd(tokens, main.file());
    preprocessor.replay(tokens);
    UnitLowering lowering =
        new UnitLowering(new Scope(prelude.scope()), sites, preprocessor.misusedMacros(), cpp);
    lowering.lower(
        cpp ? CppSupport.parse(preprocessor) : new CParser(preprocessor, prelude.scope()).read(),
        FunctionOutline.definitions(tokens));
    List<String> read = List.copyOf(includes.files().keySet());
    return lowering.toUnit(
        main.file().path(),
        read.subList(1, read.size()),
        includes.conflicts(),
        InactiveCode.in(
            main.file(), sites, preprocessor.getLocationResolver().getAllPreprocessorStatements()));
  }

  private String[] searchPath(List<Path> includeDirs) {
    List<String> folders = new ArrayList<>();
    for (Path folder : includeDirs) {
      folders.add(folder.toAbsolutePath().normalize().toString());
    }
    folders.add(root.toString());
    return folders.toArray(new String[0]);
  }

  private static boolean isCpp(FilePrescan survey) {
    String path = survey.file().path().toLowerCase(Locale.ROOT);
    String ending = path.substring(Math.max(0, path.lastIndexOf('.')));
    return CPP_ENDINGS.contains(ending) || (ending.equals(".h") && survey.looksLikeCpp());
  }
}
