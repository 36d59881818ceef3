package dev.zvlint.c.syntax;

/** Bounds on input, far above real code, that keep time, stack and heap small. */
public final class Limits {
  public static final int BRACKET_DEPTH = 200;

  /** Statements and operators inside one another; a chain of else-if counts once. */
  public static final int SYNTAX_DEPTH = 600;

  public static final int TOKENS_PER_FILE = 1_000_000;
  public static final int TOKENS_PER_MACRO = 200_000;
  public static final int INCLUDES_PER_FILE = 5_000;

  private Limits() {}
}
