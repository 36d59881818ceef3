package dev.zvlint.c.parse;

import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.syntax.Refusal;
import dev.zvlint.c.syntax.Token;
import dev.zvlint.c.tree.Expression;
import java.util.ArrayList;
import java.util.List;

/** Reads arguments and braced lists. */
final class ListParser {
  private ListParser() {}

  /**
   * Reads a call's arguments.
   *
   * @param macro whether the callee is unknown, and so may take what is no expression
   */
  static List<Expression> arguments(Cursor in, boolean macro) {
    int close = in.tokens.partner(in.position);
    List<Expression> arguments = new ArrayList<>();
    in.expect(Kind.OPEN_PAREN);
    while (in.position < close) {
      arguments.add(macro ? macroArgument(in, close) : argument(in));
      in.take(Kind.ELLIPSIS);
      if (in.position != close) {
        in.expect(Kind.COMMA);
      }
    }
    in.expect(Kind.CLOSE_PAREN);
    return arguments;
  }

  private static Expression argument(Cursor in) {
    Expression argument =
        Lookahead.isEvidentType(in, in.position)
            ? ExpressionParser.typeOperand(in)
            : ExpressionParser.initializer(in);
    // An unknown macro may stand for further arguments with their commas.
    while (Attributes.trails(in, in.position)) {
      in.position = Attributes.endOfMacro(in, in.position);
    }
    return argument;
  }

  /** Statements may run or not. An operator, a keyword or a declaration gives no value. */
  private static Expression macroArgument(Cursor in, int close) {
    int start = in.position;
    int end = start;
    while (end < close && in.kind(end) != Kind.COMMA) {
      end = in.after(end);
    }
    try {
      Expression argument = argument(in);
      if (in.position != close && in.kind() != Kind.COMMA && in.kind() != Kind.ELLIPSIS) {
        throw in.error();
      }
      return argument;
    } catch (Refusal e) {
      in.position = start;
      for (int i = start; i < end; i++) {
        Kind kind = in.kind(i);
        if (kind.nesting() != 0
            || kind == Kind.SEMICOLON
            || kind == Kind.RETURN
            || kind == Kind.GOTO
            || kind == Kind.BREAK
            || kind == Kind.CONTINUE) {
          return MacroStatements.argument(in, end);
        }
      }
      in.position = end;
      return new Expression.Opaque(in.tokens.token(start), in.previous());
    }
  }

  /** Reads a list in braces or round brackets. */
  static Expression.Elements elements(Cursor in) {
    int close = in.tokens.partner(in.position);
    Token first = in.next();
    List<Expression.Element> list = new ArrayList<>();
    while (in.position < close) {
      Token start = in.token();
      List<Expression.Designator> designators = designators(in);
      Expression value = ExpressionParser.initializer(in);
      list.add(new Expression.Element(designators, value, start, in.previous()));
      in.take(Kind.ELLIPSIS);
      // An unknown macro that stands for rows of a table brings its own comma.
      boolean rows = value instanceof Expression.Call || value instanceof Expression.Identifier;
      if (!in.take(Kind.COMMA)
          && in.position != close
          && !(rows && first.kind() == Kind.OPEN_BRACE)) {
        throw in.error();
      }
    }
    in.expect(first.kind() == Kind.OPEN_BRACE ? Kind.CLOSE_BRACE : Kind.CLOSE_PAREN);
    return new Expression.Elements(list, first.kind() == Kind.OPEN_BRACE, first, in.previous());
  }

  private static List<Expression.Designator> designators(Cursor in) {
    if (in.kind() == Kind.WORD && in.ahead(1) == Kind.COLON) {
      in.position += 2;
      return List.of(new Expression.Designator(in.text(in.position - 2), null));
    }
    if (!startsDesignator(in)) {
      return List.of();
    }
    List<Expression.Designator> designators = new ArrayList<>();
    while (in.kind() == Kind.DOT || in.kind() == Kind.OPEN_BRACKET) {
      if (in.take(Kind.DOT)) {
        designators.add(new Expression.Designator(in.next().text(), null));
      } else {
        int close = in.tokens.partner(in.position++);
        designators.add(
            new Expression.Designator("", ExpressionParser.tolerantArgument(in, close)));
        in.next();
      }
    }
    in.take(Kind.ASSIGN);
    return designators;
  }

  private static boolean startsDesignator(Cursor in) {
    return in.kind() == Kind.DOT
        || (in.kind() == Kind.OPEN_BRACKET
            && (!in.cpp || in.kind(in.after(in.position)) == Kind.ASSIGN));
  }
}
