package dev.zvlint.ir;

import java.util.List;
import java.util.Optional;

/**
 * One lowered source file.
 *
 * @param functions its own and those of the project headers it includes
 * @param includes every project file read for it, as absolute paths
 * @param inactive code in the file itself that {@code #if} left out
 * @param failure why the file could not be analysed at all
 */
public record Unit(
    String path,
    List<Function> functions,
    List<Skipped> skipped,
    Declarations declarations,
    List<String> includes,
    List<Inactive> inactive,
    Optional<String> failure) {

  /** Lines left out, and the directive that left them out. */
  public record Inactive(Span span, String condition) {}

  public static Unit failed(String path, String reason) {
    return new Unit(
        path, List.of(), List.of(), Declarations.NONE, List.of(), List.of(), Optional.of(reason));
  }
}
