package dev.zvlint.ir;

/**
 * A range of source text. Lines and columns count from 1, columns in UTF-16 units; the end column
 * is one past the last character.
 *
 * @param path absolute and normalised
 */
public record Span(String path, int line, int column, int endLine, int endColumn) {}
