package dev.zvlint.c.parse;

import dev.zvlint.c.parse.Meanings.Meaning;
import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.syntax.Refusal;
import dev.zvlint.c.syntax.Token;
import dev.zvlint.c.tree.Expression;
import dev.zvlint.c.tree.Name;
import java.util.ArrayList;
import java.util.List;

/** Reads names, with C++'s qualifiers, template arguments and operators. */
final class NameParser {
  /** Tokens that are searched for the end of template arguments. */
  private static final int LONGEST_ARGUMENTS = 400;

  private NameParser() {}

  static boolean startsName(Cursor in, int index) {
    Kind kind = in.kind(index);
    return kind == Kind.WORD
        || kind == Kind.OPERATOR
        || (in.cpp
            && kind == Kind.SCOPE
            && in.kind(index + 1) != Kind.NEW
            && in.kind(index + 1) != Kind.DELETE);
  }

  /**
   * Reads a name.
   *
   * @param inType whether a type may stand here, so that {@code <} can hardly be a comparison
   */
  static Name read(Cursor in, boolean inType) {
    if (!in.cpp) {
      return Name.of(in.expect(Kind.WORD).text());
    }
    Name qualifier = in.take(Kind.SCOPE) ? Name.NONE : null;
    while (true) {
      boolean template = in.take(Kind.TEMPLATE);
      Name name = new Name(qualifier, word(in), null);
      int close = in.kind() == Kind.LESS ? closingAngle(in, in.position) : -1;
      if (close > 0 && (template || takesArguments(in, name, close, inType))) {
        name = new Name(qualifier, name.word(), arguments(in, close));
      }
      if (in.kind() != Kind.SCOPE || in.ahead(1) == Kind.STAR) {
        return name;
      }
      in.next();
      qualifier = name;
    }
  }

  /** Reads a name where a value stands, with the type that a conversion operator names. */
  static Name inExpression(Cursor in) {
    Name name = read(in, false);
    if (name.word().equals(Name.CONVERSION)) {
      DeclaratorParser.typeName(in, true);
    }
    return name;
  }

  /** The index after the name that starts at an index. */
  static int end(Cursor in, int index) {
    if (!in.cpp) {
      return index + 1;
    }
    int start = in.position;
    in.position = index;
    try {
      read(in, true);
      return in.position;
    } catch (Refusal e) {
      return index + 1;
    } finally {
      in.position = start;
    }
  }

  static Name at(Cursor in, int index) {
    int start = in.position;
    in.position = index;
    Name name = read(in, true);
    in.position = start;
    return name;
  }

  private static String word(Cursor in) {
    if (in.take(Kind.TILDE)) {
      return "~" + in.expect(Kind.WORD).text();
    }
    if (!in.take(Kind.OPERATOR)) {
      return in.expect(Kind.WORD).text();
    }
    if (SpecifierParser.startsType(in.kind()) || startsName(in, in.position)) {
      return Name.CONVERSION;
    }
    StringBuilder word = new StringBuilder("operator");
    if (in.kind() == Kind.NEW || in.kind() == Kind.DELETE) {
      word.append(' ');
    }
    do {
      Token token = in.next();
      word.append(token.kind() == Kind.SHIFT_RIGHT ? ">" : token.text());
    } while (in.kind() != Kind.OPEN_PAREN
        && (in.kind() == Kind.CLOSE_PAREN
            ? in.previous().kind() == Kind.OPEN_PAREN
            : in.kind() != Kind.LESS && in.kind() != Kind.SEMICOLON));
    return word.toString();
  }

  private static boolean takesArguments(Cursor in, Name name, int close, boolean inType) {
    Meaning meaning = in.exactMeaning(name);
    if (meaning == Meaning.TYPE_TEMPLATE || meaning == Meaning.FUNCTION) {
      return true;
    }
    Kind after = in.kind(close + 1);
    boolean applied = after == Kind.OPEN_PAREN || after == Kind.SCOPE || after == Kind.OPEN_BRACE;
    int inner = in.position + 1;
    boolean ofType =
        SpecifierParser.startsType(in.kind(inner))
            || (in.kind(inner) == Kind.WORD && in.meaningAt(inner) == Meaning.TYPE);
    if (meaning == Meaning.VALUE) {
      return ofType && (close == inner + 1 || (applied && in.kind(inner + 1) != Kind.OPEN_PAREN));
    }
    boolean closed = after == Kind.CLOSE_PAREN || after == Kind.COMMA || after == Kind.SEMICOLON;
    return inType
        || closed
        || (applied
            && (in.kind(inner) != Kind.WORD
                || in.exactMeaning(Name.of(in.text(inner))) != Meaning.VALUE));
  }

  /** The index of the {@code >} that would close template arguments; -1 if they cannot be such. */
  static int closingAngle(Cursor in, int open) {
    int depth = 0;
    int index = open;
    for (int steps = 0; steps < LONGEST_ARGUMENTS; steps++, index = in.after(index)) {
      switch (in.kind(index)) {
        case LESS ->
            depth +=
                in.kind(index - 1) == Kind.NUMBER || in.kind(index - 1) == Kind.CLOSE_PAREN ? 0 : 1;
        case GREATER -> {
          if (--depth == 0) {
            return index;
          }
        }
        case AND, OR -> {
          // Traits are joined in this way too, but then no variable stands next to it.
          Kind next = in.kind(index + 1);
          boolean reference = next == Kind.GREATER || next == Kind.COMMA || next == Kind.ELLIPSIS;
          if (!reference
              && !in.text(index - 1).equals("value")
              && in.kind(index - 1) != Kind.GREATER
              && in.kind(open - 2) != Kind.SCOPE) {
            return -1;
          }
        }
        case END, SEMICOLON, CLOSE_PAREN, CLOSE_BRACE, CLOSE_BRACKET, UPDATE, ARROW, ASSIGN -> {
          return -1;
        }
        default -> {}
      }
    }
    return -1;
  }

  private static List<Expression> arguments(Cursor in, int close) {
    List<Expression> arguments = new ArrayList<>();
    for (in.next(); in.position < close; in.next()) {
      arguments.add(argument(in, endOfArgument(in, close)));
    }
    in.position = close + 1;
    return arguments;
  }

  /** The index of the next comma outside any brackets, or else a limit. */
  static int endOfArgument(Cursor in, int limit) {
    int index = in.position;
    for (int depth = 0;
        index < limit && (depth > 0 || in.kind(index) != Kind.COMMA);
        index = in.after(index)) {
      depth += in.kind(index) == Kind.LESS ? 1 : in.kind(index) == Kind.GREATER ? -1 : 0;
    }
    return Math.min(index, limit);
  }

  /** Reads a template argument up to an index. Only types, names and numbers are understood. */
  static Expression argument(Cursor in, int end) {
    int start = in.position;
    Token first = in.token();
    Expression found = null;
    try {
      in.take(Kind.AMPERSAND);
      boolean named = startsName(in, in.position);
      Name name = named ? read(in, true) : Name.NONE;
      if (named && in.meaning(name) == Meaning.VALUE) {
        found = new Expression.Identifier(name, first, in.previous());
      } else if (named && in.position == end) {
        found =
            new Expression.TypeOperand(
                DeclaratorParser.typeNamed(name, first, in.previous()), first, in.previous());
      } else if (in.take(Kind.NUMBER)) {
        found = new Expression.Literal(Kind.NUMBER, in.previous().text(), first, in.previous());
      } else {
        in.position = start;
        found =
            new Expression.TypeOperand(DeclaratorParser.typeName(in, false), first, in.previous());
      }
    } catch (Refusal e) {
      in.position = start;
    }
    boolean whole = in.position == end;
    in.position = end;
    return found != null && whole ? found : new Expression.Opaque(first, in.previous());
  }
}
