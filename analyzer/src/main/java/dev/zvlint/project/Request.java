package dev.zvlint.project;

import dev.zvlint.ir.PhpVersion;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What to analyse. Paths are absolute and normalised.
 *
 * @param sources every C, C++ and Java source file of the project, sorted; no headers
 * @param headers every header of the project, sorted
 * @param reported the sources and headers whose findings are wanted; the rest is context
 * @param fileFlags flags for single sources, in addition to {@code flags}
 * @param models the user's model entries, which override built-in ones and summaries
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
    Optional<Path> cache) {

  /** Preprocessor flags: -I and -D. */
  public record Flags(List<Path> includes, Map<String, String> defines) {
    public static final Flags NONE = new Flags(List.of(), Map.of());
  }

  /** Text in the model language, and where its first line stands, for error messages. */
  public record ModelText(String origin, int firstLine, String text) {}
}
