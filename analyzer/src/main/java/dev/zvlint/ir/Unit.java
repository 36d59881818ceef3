package dev.zvlint.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One lowered source file, with the project headers that it includes.
 *
 * @param failure why the file could not be analysed at all
 */
public record Unit(String path, List<Part> parts, Optional<String> failure) {

  /**
   * What a stretch of the file or of its headers yields.
   *
   * @param includes the project files that were read, as absolute paths
   * @param inactive code that {@code #if} left out
   * @param shared whether other units may hold this same object, so that work on it is done once
   */
  public record Part(
      List<Function> functions,
      List<Skipped> skipped,
      Declarations declarations,
      List<String> includes,
      List<Inactive> inactive,
      boolean shared) {}

  /** Lines left out, and the directive that left them out. */
  public record Inactive(Span span, String condition) {}

  public Unit(
      String path,
      List<Function> functions,
      List<Skipped> skipped,
      Declarations declarations,
      List<String> includes,
      List<Inactive> inactive,
      Optional<String> failure) {
    this(
        path,
        List.of(new Part(functions, skipped, declarations, includes, inactive, false)),
        failure);
  }

  public static Unit failed(String path, String reason) {
    return new Unit(path, List.of(), Optional.of(reason));
  }

  public List<Function> functions() {
    List<Function> all = new ArrayList<>();
    for (Part part : parts) {
      all.addAll(part.functions());
    }
    return all;
  }

  public List<Skipped> skipped() {
    List<Skipped> all = new ArrayList<>();
    for (Part part : parts) {
      all.addAll(part.skipped());
    }
    return all;
  }

  public List<String> includes() {
    List<String> all = new ArrayList<>();
    for (Part part : parts) {
      all.addAll(part.includes());
    }
    return all;
  }

  public List<Inactive> inactive() {
    List<Inactive> all = new ArrayList<>();
    for (Part part : parts) {
      all.addAll(part.inactive());
    }
    return all;
  }

  public Declarations declarations() {
    List<Declarations> all = new ArrayList<>();
    for (Part part : parts) {
      all.add(part.declarations());
    }
    return Declarations.joined(all);
  }
}
