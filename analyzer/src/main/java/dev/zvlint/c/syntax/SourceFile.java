package dev.zvlint.c.syntax;

import dev.zvlint.ir.Span;
import dev.zvlint.source.SourceText;
import java.io.File;

/** A file's text under its absolute path. */
public record SourceFile(String path, SourceText text) {
  public String name() {
    return new File(path).getName();
  }

  public Span span(int start, int end) {
    int line = text.lineOf(start);
    int endLine = text.lineOf(end);
    return new Span(
        path, line, start - text.lineStart(line) + 1, endLine, end - text.lineStart(endLine) + 1);
  }
}
