package dev.zvlint.c.parse;

import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.syntax.Spelling;

/** Passes over what adorns a declaration. */
final class Attributes {
  private Attributes() {}

  static boolean startAt(Cursor in, int index) {
    return in.kind(index) == Kind.ATTRIBUTE
        || (in.kind(index) == Kind.OPEN_BRACKET && in.kind(index + 1) == Kind.OPEN_BRACKET);
  }

  /**
   * Skips any attributes, and returns the function that one names as cleanup, or else the given.
   */
  static String skip(Cursor in, String cleanup) {
    String found = cleanup;
    while (startAt(in, in.position)) {
      in.take(Kind.ATTRIBUTE);
      int end = in.after(in.position);
      for (int i = in.position; i < end; i++) {
        if ((in.text(i).equals("cleanup") || in.text(i).equals("__cleanup__"))
            && in.kind(i + 2) == Kind.WORD) {
          found = in.text(i + 2);
        }
      }
      in.position = end;
    }
    return found;
  }

  /** The index after the word at an index and the arguments that it may have. */
  static int endOfMacro(Cursor in, int index) {
    return in.kind(index + 1) == Kind.OPEN_PAREN ? in.after(index + 1) : index + 1;
  }

  /** Whether an unknown macro at an index ends a declarator, as in {@code int x FOO_UNUSED}. */
  static boolean trails(Cursor in, int index) {
    if (in.kind(index) != Kind.WORD || !Spelling.looksLikeMacro(in.text(index))) {
      return false;
    }
    int next = endOfMacro(in, index);
    return switch (in.kind(next)) {
      case SEMICOLON, COMMA, CLOSE_PAREN, ASSIGN, ATTRIBUTE -> true;
      case WORD -> trails(in, next);
      default -> false;
    };
  }
}
