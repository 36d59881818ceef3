package dev.zvlint.project;

import dev.zvlint.ir.PhpVersion;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * What to analyse. Paths are absolute and normalised.
 *
 * @param sources every C, C++ and Java source file of the project, sorted; no headers
 * @param headers every header of the project, sorted
 * @param reported the sources and headers whose findings are wanted; the rest is context
 * @param fileFlags flags for single sources, in addition to {@code flags}
 * @param models the user's model entries, which override built-in ones and summaries
 * @param onDemand further sources, each read only if a function that it defines is called
 */
public record Request(
    Path root,
    List<Path> sources,
    List<Path> headers,
    List<Path> reported,
    PhpVersion php,
    Flags flags,
    Map<Path, Flags> fileFlags,
    List<ModelText> models,
    int threads,
    Optional<Path> cache,
    List<Path> onDemand) {

  /** A request to read every source. */
  public Request(
      Path root,
      List<Path> sources,
      List<Path> headers,
      List<Path> reported,
      PhpVersion php,
      Flags flags,
      Map<Path, Flags> fileFlags,
      List<ModelText> models,
      int threads,
      Optional<Path> cache) {
    this(
        root, sources, headers, reported, php, flags, fileFlags, models, threads, cache, List.of());
  }

  /** The sources, also those that are read on demand, and the headers. */
  List<Path> allFiles() {
    List<Path> all = new ArrayList<>(sources);
    all.addAll(onDemand);
    all.addAll(headers);
    return all;
  }

  public Request withFiles(List<Path> read, List<Path> ifCalled, List<Path> wanted) {
    return new Request(
        root, read, headers, wanted, php, flags, fileFlags, models, threads, cache, ifCalled);
  }

  public Request withSettings(PhpVersion version, Flags changed) {
    return new Request(
        root, sources, headers, reported, version, changed, fileFlags, models, threads, cache,
        onDemand);
  }

  /**
   * Preprocessor flags.
   *
   * @param undefines macros that are not defined, whatever zvlint would assume; none is a define
   * @param forced headers that are read before the source, as by -include
   */
  public record Flags(
      List<Path> includes, Map<String, String> defines, Set<String> undefines, List<Path> forced) {
    public static final Flags NONE = new Flags(List.of(), Map.of());

    public Flags(List<Path> includes, Map<String, String> defines) {
      this(includes, defines, Set.of(), List.of());
    }

    /** Both sets of flags. These are searched first, and decide a macro that both name. */
    public Flags over(Flags weaker) {
      Map<String, String> defined = new LinkedHashMap<>(weaker.defines);
      for (String macro : weaker.defines.keySet()) {
        if (undefines.contains(macroName(macro))) {
          defined.remove(macro);
        }
      }
      defined.putAll(defines);
      Set<String> undefined = new TreeSet<>(weaker.undefines);
      for (String macro : defines.keySet()) {
        undefined.remove(macroName(macro));
      }
      undefined.addAll(undefines);
      return new Flags(
          joined(includes, weaker.includes), defined, undefined, joined(forced, weaker.forced));
    }

    /** The key of a define without its parameters. */
    public static String macroName(String macro) {
      int open = macro.indexOf('(');
      return open < 0 ? macro : macro.substring(0, open);
    }

    private static List<Path> joined(List<Path> first, List<Path> second) {
      List<Path> both = new ArrayList<>(first);
      both.addAll(second);
      return both;
    }
  }

  /** Text in the model language, and where its first line stands, for error messages. */
  public record ModelText(String origin, int firstLine, String text) {}
}
