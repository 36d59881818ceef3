package dev.zvlint.ir;

import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * A range of source text. Lines and columns count from 1, columns in UTF-16 units; the end column
 * is one past the last character.
 *
 * @param path absolute and normalised
 */
public record Span(String path, int line, int column, int endLine, int endColumn) {
  // Written out because the first use of a record's own takes tens of milliseconds to link.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Span span
        && line == span.line
        && column == span.column
        && endLine == span.endLine
        && endColumn == span.endColumn
        && path.equals(span.path);
  }

  @Override
  public int hashCode() {
    return (path.hashCode() * 31 + line) * 31 + column;
  }

  /** Orders spans by file and by where they start. */
  public static int byPosition(Span first, Span second) {
    int order = first.path().compareTo(second.path());
    order = order != 0 ? order : Integer.compare(first.line(), second.line());
    return order != 0 ? order : Integer.compare(first.column(), second.column());
  }
}
