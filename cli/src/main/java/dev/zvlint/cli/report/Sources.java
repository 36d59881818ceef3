package dev.zvlint.cli.report;

import dev.zvlint.ir.Span;
import dev.zvlint.source.SourceText;
import dev.zvlint.source.UnreadableSource;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** The files that a report quotes, each read once. */
final class Sources {
  private final Map<String, SourceText> files = new HashMap<>();

  /** A file's text; empty if it can no longer be read, since its findings still stand. */
  SourceText text(String path) {
    SourceText text = files.get(path);
    if (text == null) {
      try {
        text = SourceText.read(Path.of(path));
      } catch (UnreadableSource | InvalidPathException e) {
        text = SourceText.of("");
      }
      files.put(path, text);
    }
    return text;
  }

  SourceLine line(String path, int number) {
    return new SourceLine(text(path).line(number));
  }

  /** The part of a span that lies on its first line, at least one column wide. */
  Span firstLine(Span span) {
    int line = Math.max(1, span.line());
    int column = Math.max(1, span.column());
    int end = span.endColumn();
    if (span.endLine() > span.line()) {
      end = text(span.path()).line(line).stripTrailing().length() + 1;
    }
    return new Span(span.path(), line, column, line, Math.max(end, column + 1));
  }
}
