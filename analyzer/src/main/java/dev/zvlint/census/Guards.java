package dev.zvlint.census;

/** Recognises include guards. */
public final class Guards {
  private Guards() {}

  /**
   * Whether a directive tests that a name is not defined, and the next one defines it as a flag.
   */
  public static boolean opensAt(Tokens tokens, int directive) {
    if (tokens.kind(directive + 1) != Tokens.DIRECTIVE) {
      return false;
    }
    for (int i = 0; i < directive; i++) {
      if (tokens.kind(i) != Tokens.DIRECTIVE || tokens.directive(i).startsWith("if")) {
        return false;
      }
    }
    Tokens test = tokens.inside(directive);
    Tokens next = tokens.inside(directive + 1);
    if (!next.is(0, "define") || next.count() < 2 || next.count() > 3) {
      return false;
    }
    String name = next.text(1);
    return test.is(0, "ifndef")
        ? test.is(1, name)
        : test.kind(1) == '!' && test.count() <= 6 && (test.is(3, name) || test.is(4, name));
  }
}
