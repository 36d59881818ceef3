package dev.zvlint.c.parse;

import dev.zvlint.c.parse.Meanings.Meaning;
import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.syntax.Token;
import dev.zvlint.c.tree.Name;

/** Decides what doubtful text is, by the names that are known and by where the others stand. */
final class Lookahead {
  private Lookahead() {}

  /** Whether a statement, or with {@code condition} a condition, is a declaration. */
  static boolean startsDeclaration(Cursor in, boolean condition) {
    int start = in.position;
    Kind kind = in.kind();
    if (kind == Kind.USING || kind == Kind.NAMESPACE || SpecifierParser.startsSpecifier(kind)) {
      boolean converts =
          in.cpp
              && in.ahead(1) == Kind.OPEN_PAREN
              && kind != Kind.TYPEOF
              && kind != Kind.ATTRIBUTE
              && in.ahead(2) != Kind.STAR;
      return !converts && !(kind == Kind.MODIFIER && in.ahead(1) == Kind.OPEN_PAREN);
    }
    if (!NameParser.startsName(in, start) || kind == Kind.OPERATOR) {
      return false;
    }
    int end = NameParser.end(in, start);
    Kind next = in.kind(end);
    if (next == Kind.WORD || SpecifierParser.startsSpecifier(next)) {
      return true;
    }
    if (next != Kind.OPEN_PAREN && !SpecifierParser.isIndirection(in, end)) {
      return false;
    }
    Name name = NameParser.at(in, start);
    boolean known = in.isType(name);
    if (next != Kind.OPEN_PAREN) {
      return known
          || (in.meaning(name) != Meaning.VALUE
              && declaresAt(in, end, condition || next == Kind.AND));
    }
    if (condition || in.meaning(name) == Meaning.VALUE) {
      return false;
    }
    int after = in.after(end);
    if (in.kind(end + 1) == Kind.STAR) {
      return known
          || (after == end + 4
              && (in.kind(after) == Kind.OPEN_PAREN || in.kind(after) == Kind.OPEN_BRACKET)
              && in.meaningAt(end + 2) == Meaning.UNKNOWN);
    }
    // A macro that makes a type, as in STACK_OF(X509) *chain.
    return !known && declaresAt(in, after, false) && !in.startsLine(after);
  }

  /** Whether a declarator with a new name starts at an index. */
  private static boolean declaresAt(Cursor in, int start, boolean needsValue) {
    int name = start;
    while (SpecifierParser.isIndirection(in, name)
        || in.kind(name) == Kind.CONST
        || in.kind(name) == Kind.MODIFIER) {
      name++;
    }
    boolean afterType = in.kind(start - 1) != Kind.CLOSE_PAREN;
    if (in.kind(name) != Kind.WORD) {
      return afterType
          && !needsValue
          && in.kind(name) == Kind.OPEN_PAREN
          && in.kind(start) == Kind.STAR;
    }
    return switch (in.kind(name + 1)) {
      case ASSIGN, COLON, OPEN_BRACE -> afterType || in.meaningAt(name) != Meaning.VALUE;
      case SEMICOLON, COMMA, OPEN_BRACKET ->
          !needsValue && (afterType || in.meaningAt(name) != Meaning.VALUE);
      case OPEN_PAREN, WORD, ATTRIBUTE -> !needsValue && afterType;
      default -> false;
    };
  }

  /** Whether the text from an index up to a comma or closing bracket can only be a type. */
  static boolean isEvidentType(Cursor in, int start) {
    boolean evident = false;
    boolean starred = false;
    int index = start;
    for (int words = 0; ; words++) {
      Kind kind = in.kind(index);
      if (kind == Kind.TYPEOF || Attributes.startAt(in, index)) {
        return true;
      } else if (SpecifierParser.startsType(kind)) {
        if (in.cpp
            && words == 0
            && (in.kind(index + 1) == Kind.OPEN_BRACE
                || (in.kind(index + 1) == Kind.OPEN_PAREN && in.kind(index + 2) != Kind.STAR))) {
          return false;
        }
        return !in.text(index).equals("__extension__");
      } else if (words > 0 && SpecifierParser.isIndirection(in, index)) {
        evident = true;
        starred = true;
        index++;
      } else if (NameParser.startsName(in, index) && kind != Kind.OPERATOR && !starred) {
        if ((in.kind(index + 1) != Kind.WORD || Attributes.trails(in, index + 1))
            && kind == Kind.WORD
            && in.meaningAt(index) == Meaning.VALUE) {
          return false;
        }
        evident |= words > 0;
        index = NameParser.end(in, index);
        if (in.kind(index) == Kind.OPEN_PAREN && in.kind(in.after(index)) == Kind.STAR) {
          index = in.after(index);
        }
      } else {
        boolean callback =
            kind == Kind.OPEN_PAREN
                && in.kind(index + 1) == Kind.STAR
                && in.kind(index + 2) == Kind.CLOSE_PAREN;
        boolean array =
            kind == Kind.OPEN_BRACKET
                && (starred
                    || in.kind(index + 1) == Kind.CLOSE_BRACKET
                    || (words == 1 && in.isType(NameParser.at(in, start))));
        return words > 0
            && (callback || array || (evident && (kind == Kind.CLOSE_PAREN || kind == Kind.COMMA)));
      }
    }
  }

  /** Whether the round brackets that open here hold the type of a cast or a compound literal. */
  static boolean isCast(Cursor in) {
    int inner = in.position + 1;
    int after = in.after(in.position);
    if (!NameParser.startsName(in, inner) || NameParser.end(in, inner) != after - 1) {
      // Nothing but a cast stands directly before a word or a number.
      Kind next = in.kind(after);
      boolean operand =
          (next == Kind.WORD || next == Kind.NUMBER)
              && in.kind(inner) == Kind.WORD
              && in.meaningAt(inner) == Meaning.UNKNOWN;
      return operand || (isEvidentType(in, inner) && startsOperand(next));
    }
    Name name = NameParser.at(in, inner);
    Meaning meaning = in.meaning(name);
    return switch (in.kind(after)) {
      case PLUS, MINUS, INCREMENT, DECREMENT -> in.isType(name);
      case STAR, AMPERSAND ->
          in.isType(name) || (meaning == Meaning.UNKNOWN && isWrittenAsCast(in, after));
      case OPEN_PAREN ->
          in.isType(name) || (meaning == Meaning.UNKNOWN && !isEvidentCall(in, after));
      case OPEN_BRACKET, AND -> false;
      default -> startsOperand(in.kind(after));
    };
  }

  /** People bracket a lone name by hand only to cast, unless spaces make an operator binary. */
  private static boolean isWrittenAsCast(Cursor in, int operator) {
    Token open = in.token();
    boolean byHand =
        open.expansion() == null
            || open.isArgument()
            || !in.tokens.token(in.position + 1).isArgument();
    return byHand
        && !in.tokens.token(operator + 1).has(Token.AFTER_SPACE)
        && in.kind(operator + 1) != Kind.NUMBER;
  }

  /** Nobody casts a list of operands, or makes a statement of a cast to anything but void. */
  private static boolean isEvidentCall(Cursor in, int open) {
    int close = in.tokens.partner(open);
    for (int index = open + 1; index < close; index = in.after(index)) {
      if (in.kind(index) == Kind.COMMA) {
        return true;
      }
    }
    Kind before = in.kind(in.position - 1);
    boolean statement =
        before == Kind.SEMICOLON
            || before == Kind.OPEN_BRACE
            || before == Kind.CLOSE_BRACE
            || before == Kind.CLOSE_PAREN
            || before == Kind.ELSE;
    return close == open + 1 || (statement && in.kind(close + 1) == Kind.SEMICOLON);
  }

  private static boolean startsOperand(Kind kind) {
    return switch (kind) {
      case WORD,
          NUMBER,
          CHARACTER,
          STRING,
          OPEN_PAREN,
          OPEN_BRACE,
          OPEN_BRACKET,
          PLUS,
          MINUS,
          STAR,
          AMPERSAND,
          NOT,
          TILDE,
          INCREMENT,
          DECREMENT,
          SIZEOF,
          QUERY,
          NEW,
          THIS,
          NULLPTR,
          CAST,
          DYNAMIC_CAST,
          SCOPE,
          AND ->
          true;
      default -> SpecifierParser.startsType(kind);
    };
  }
}
