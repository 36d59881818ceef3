package dev.zvlint.c.syntax;

/** A stretch of tokens, such as a node of the syntax tree covers. */
public interface Extent {
  Token first();

  Token last();
}
