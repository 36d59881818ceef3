package dev.zvlint.c.parse;

import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.syntax.Sites;
import dev.zvlint.c.syntax.Token;
import dev.zvlint.c.tree.Declaration;
import dev.zvlint.c.tree.Declarator;

/** Gets past what unknown macros leave between declarations, and past what cannot be read. */
final class Recovery {
  private Recovery() {}

  /** Skips unknown macros that stand before something which no declaration can lead into. */
  static void skipStrayMacros(Cursor in) {
    int end = in.position;
    while (in.kind(end) == Kind.WORD || in.kind(end) == Kind.ATTRIBUTE) {
      end = Attributes.endOfMacro(in, end);
    }
    boolean stray =
        switch (in.kind(end)) {
          case END, CLOSE_BRACE, NAMESPACE, TEMPLATE, USING, ACCESS, TYPEDEF -> true;
          case EXTERN -> in.kind(end + 1) == Kind.STRING;
          default -> false;
        };
    in.position = stray ? end : in.position;
  }

  /** Whether what has been read since an index is a macro that brings its own semicolon. */
  static boolean endsWithoutSemicolon(Cursor in, int start) {
    Kind last = in.kind(in.position - 1);
    boolean closed = in.kind() == Kind.CLOSE_BRACE || in.kind() == Kind.END;
    return in.position > start
        && (closed
            || ((last == Kind.CLOSE_PAREN || last == Kind.CLOSE_BRACE)
                && in.kind() != Kind.OPEN_BRACE
                && in.startsLine(in.position)));
  }

  /** Skips to the end of a declaration that could not be read. */
  static Declaration passOver(Cursor in, int limit, String reason) {
    int start = in.position;
    if (startsStatement(in.kind())) {
      return statements(in, limit);
    }
    int name = -1;
    boolean assigned = false;
    boolean tagged = false;
    while (in.position < limit && (in.kind() != Kind.CLOSE_BRACE || in.position == start)) {
      Kind kind = in.kind();
      int brace = in.position;
      assigned |= kind == Kind.ASSIGN && in.kind(in.position - 1) != Kind.OPERATOR;
      tagged |=
          kind == Kind.STRUCT || kind == Kind.UNION || kind == Kind.CLASS || kind == Kind.ENUM;
      if ((kind == Kind.OPEN_PAREN || (kind == Kind.OPEN_BRACE && !tagged))
          && name < 0
          && in.position > start) {
        name = in.position - 1;
      }
      in.position = Math.min(limit, in.after(in.position));
      if (kind == Kind.OPEN_BRACE
          && !assigned
          && name >= 0
          && in.kind(name) == Kind.WORD
          && hasStatement(in, brace)) {
        Token token = in.tokens.token(name);
        return new Declaration.Unparsed(new Declarator.Tokens(token, token), token.text(), reason);
      }
      if (kind == Kind.SEMICOLON || (kind == Kind.OPEN_BRACE && !assigned)) {
        break;
      }
    }
    return Declaration.Mark.EMPTY;
  }

  static boolean startsStatement(Kind kind) {
    return switch (kind) {
      case IF, ELSE, FOR, WHILE, DO, RETURN, GOTO, SWITCH, BREAK -> true;
      default -> false;
    };
  }

  /** Code whose function an unknown macro opens, or that is there to be included in one. */
  private static Declaration statements(Cursor in, int limit) {
    Token first = in.token();
    while (in.position < limit && startsStatement(in.kind())) {
      Kind kind;
      do {
        kind = in.kind();
        in.position = Math.min(limit, in.after(in.position));
      } while (in.position < limit && kind != Kind.SEMICOLON && kind != Kind.OPEN_BRACE);
    }
    return new Declaration.Unparsed(
        new Declarator.Tokens(first, first),
        "",
        Sites.refusal("a statement outside any function", first).reason());
  }

  private static boolean hasStatement(Cursor in, int brace) {
    for (int i = brace; i < in.tokens.partner(brace); i++) {
      if (in.kind(i) == Kind.SEMICOLON) {
        return true;
      }
    }
    return in.kind(brace - 1) == Kind.CLOSE_PAREN;
  }
}
