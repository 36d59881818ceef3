package dev.zvlint.ir;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;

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

  /** Each part of some units once, in order. */
  public static List<Part> distinctParts(List<Unit> units) {
    Set<Part> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Part> distinct = new ArrayList<>();
    for (Unit unit : units) {
      for (Part part : unit.parts) {
        if (!part.shared() || seen.add(part)) {
          distinct.add(part);
        }
      }
    }
    return distinct;
  }

  public List<Function> functions() {
    return new Joined<>(parts, Part::functions);
  }

  public List<Skipped> skipped() {
    return new Joined<>(parts, Part::skipped);
  }

  public List<String> includes() {
    return new Joined<>(parts, Part::includes);
  }

  public List<Inactive> inactive() {
    return new Joined<>(parts, Part::inactive);
  }

  public Declarations declarations() {
    return new Declarations(
        new Joined<>(parts, part -> part.declarations().structs()),
        new Joined<>(parts, part -> part.declarations().argInfos()),
        new Joined<>(parts, part -> part.declarations().registrations()),
        new Joined<>(parts, part -> part.declarations().callbacks()));
  }
}
