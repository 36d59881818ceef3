package dev.zvlint.c;

/** Bounds on input, far above real code, that keep time, stack and heap small. */
final class Limits {
  static final int BRACKET_DEPTH = 200;

  /** Statements and operators inside one another; a chain of else-if counts once. */
  static final int SYNTAX_DEPTH = 600;

  static final int TOKENS_PER_FILE = 1_000_000;
  static final int TOKENS_PER_MACRO = 200_000;
  static final int INCLUDES_PER_FILE = 5_000;

  private Limits() {}
}
