package dev.zvlint.project;

import dev.zvlint.fix.text.Skeleton;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Program;
import dev.zvlint.ir.Span;
import dev.zvlint.ir.Unit;
import dev.zvlint.source.SourceText;
import dev.zvlint.source.UnreadableSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A source file in which fixes are sought. */
record EditedFile(Unit unit, SourceText text, Skeleton skeleton) {
  /** Empty for Java, and for a file that is only read as part of another. */
  static Optional<EditedFile> of(String path, Program program) {
    for (Unit unit : program.units()) {
      if (unit.path().equals(path) && !path.endsWith(".java")) {
        return read(path).map(text -> new EditedFile(unit, text, new Skeleton(text, names(unit))));
      }
    }
    return Optional.empty();
  }

  private static List<Span> names(Unit unit) {
    List<Span> names = new ArrayList<>();
    for (Function function : unit.functions()) {
      if (function.span().path().equals(unit.path())) {
        names.add(function.span());
      }
    }
    names.sort(Span::byPosition);
    return names;
  }

  /** The last function that is named at or above a place. */
  Optional<Function> functionAt(Span place) {
    Function found = null;
    for (Function function : unit.functions()) {
      if (function.span().path().equals(place.path())
          && function.span().line() <= place.line()
          && (found == null || function.span().line() > found.span().line())) {
        found = function;
      }
    }
    return Optional.ofNullable(found);
  }

  SourceText around(Function function) {
    return skeleton.around(function.span());
  }

  /** Whether some words stand above a function, or in one of the file's headers. */
  boolean hasAbove(Function function, String words) {
    int at = text.text().indexOf(words);
    if (at >= 0 && text.lineOf(at) < function.span().line()) {
      return true;
    }
    for (String header : unit.includes()) {
      if (read(header).filter(included -> included.text().contains(words)).isPresent()) {
        return true;
      }
    }
    return false;
  }

  private static Optional<SourceText> read(String path) {
    try {
      return Optional.of(SourceText.read(Path.of(path)));
    } catch (UnreadableSource gone) {
      return Optional.empty();
    }
  }
}
