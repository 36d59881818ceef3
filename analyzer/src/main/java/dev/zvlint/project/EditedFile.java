package dev.zvlint.project;

import dev.zvlint.cache.Digest;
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
import org.checkerframework.checker.nullness.qual.MonotonicNonNull;

/** A source file in which fixes are sought. */
final class EditedFile {
  private final Unit unit;
  private final SourceText text;
  private @MonotonicNonNull Skeleton skeleton;
  private @MonotonicNonNull Long macros;

  private EditedFile(Unit unit, SourceText text) {
    this.unit = unit;
    this.text = text;
  }

  /** Empty for Java, and for a file that is only read as part of another. */
  static Optional<EditedFile> of(String path, Program program) {
    for (Unit unit : program.units()) {
      if (unit.path().equals(path) && !path.endsWith(".java")) {
        return read(path).map(text -> new EditedFile(unit, text));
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

  Unit unit() {
    return unit;
  }

  synchronized SourceText around(Function function) {
    if (skeleton == null) {
      skeleton = new Skeleton(text, names(unit));
    }
    return skeleton.around(function.span());
  }

  /** Covers a function's lines, up to the next one's, and the macros that an edit may use. */
  long digest(Function function) {
    int end = text.text().length();
    for (Span name : names(unit)) {
      if (name.line() > function.span().line() && name.line() <= text.lineCount()) {
        end = Math.min(end, text.lineStart(name.line()));
      }
    }
    int start = text.lineStart(Math.min(function.span().line(), Math.max(1, text.lineCount())));
    return Digest.mix(macros(), text.text().substring(start, end));
  }

  /** Covers the headers, the file's own directives, and which arms they left out. */
  private synchronized long macros() {
    if (macros == null) {
      long digest = 0;
      for (String header : unit.includes()) {
        digest = Digest.mix(digest, Digest.of(read(header).map(SourceText::text).orElse("")));
      }
      for (Unit.Inactive region : unit.inactive()) {
        digest = Digest.mix(digest, region.condition());
      }
      String all = text.text();
      for (int at = all.indexOf('#'); at >= 0; at = all.indexOf('#', at + 1)) {
        int line = text.lineOf(at);
        do {
          digest = Digest.mix(digest, text.line(line));
        } while (text.line(line++).endsWith("\\"));
      }
      macros = digest;
    }
    return macros;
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
