package dev.zvlint.c.parse;

import dev.zvlint.c.parse.Meanings.Meaning;
import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.syntax.Operators;
import dev.zvlint.c.syntax.Refusal;
import dev.zvlint.c.syntax.Sites;
import dev.zvlint.c.syntax.Token;
import dev.zvlint.c.tree.Expression;
import dev.zvlint.c.tree.Name;
import dev.zvlint.c.tree.TypeName;

/** Reads operators, from the comma down to those that follow an operand. */
final class ExpressionParser {
  private ExpressionParser() {}

  static Expression expression(Cursor in) {
    Expression left = assignment(in);
    while (in.take(Kind.COMMA)) {
      left =
          new Expression.Binary(Kind.COMMA, ",", left, assignment(in), left.first(), in.previous());
    }
    return left;
  }

  static Expression initializer(Cursor in) {
    return in.kind() == Kind.OPEN_BRACE ? ListParser.elements(in) : assignment(in);
  }

  /** Reads a type or an operand up to an index. What is neither gives no value. */
  static Expression tolerantArgument(Cursor in, int end) {
    Token first = in.token();
    Expression found;
    try {
      found = Lookahead.isEvidentType(in, in.position) ? typeOperand(in) : assignment(in);
    } catch (Refusal e) {
      found = null;
    }
    boolean whole = in.position == end;
    in.position = end;
    return found != null && whole ? found : new Expression.Opaque(first, in.previous());
  }

  static Expression typeOperand(Cursor in) {
    Token first = in.token();
    return new Expression.TypeOperand(DeclaratorParser.typeName(in, false), first, in.previous());
  }

  static Expression assignment(Cursor in) {
    Token first = in.token();
    if (in.take(Kind.THROW)) {
      boolean bare =
          in.kind() == Kind.SEMICOLON || in.kind() == Kind.CLOSE_PAREN || in.kind() == Kind.COLON;
      return new Expression.Throw(bare ? null : assignment(in), first, in.previous());
    }
    Expression left = choice(in);
    if (in.kind() != Kind.ASSIGN && in.kind() != Kind.UPDATE) {
      return left;
    }
    return new Expression.Assignment(in.next().text(), left, initializer(in), first, in.previous());
  }

  static Expression choice(Cursor in) {
    Expression condition = binary(in, 1);
    if (!in.take(Kind.QUESTION)) {
      return condition;
    }
    Expression ifTrue = in.kind() == Kind.COLON ? null : expression(in);
    in.expect(Kind.COLON);
    return new Expression.Choice(
        condition, ifTrue, assignment(in), condition.first(), in.previous());
  }

  private static Expression binary(Cursor in, int lowest) {
    Expression left = unary(in);
    while (true) {
      boolean shift = in.kind() == Kind.GREATER && in.token().kind() == Kind.SHIFT_RIGHT;
      Kind operator = shift ? Kind.SHIFT_RIGHT : in.kind();
      int precedence = Operators.precedence(operator);
      if (precedence < lowest) {
        return left;
      }
      String spelled = in.token().text();
      in.position += shift ? 2 : 1;
      // What a fold expression repeats is read once.
      Expression right =
          in.take(Kind.ELLIPSIS)
              ? new Expression.Opaque(in.previous(), in.previous())
              : binary(in, precedence + 1);
      left = new Expression.Binary(operator, spelled, left, right, left.first(), in.previous());
    }
  }

  static Expression unary(Cursor in) {
    Token first = in.token();
    Kind kind = in.kind();
    switch (kind) {
      case PLUS, MINUS, STAR, AMPERSAND, NOT, TILDE, INCREMENT, DECREMENT -> {
        in.next();
        return new Expression.Unary(kind, false, unary(in), first, in.previous());
      }
      case AND -> throw Sites.refusal("computed goto", first);
      case SIZEOF -> {
        in.next();
        return new Expression.Unary(kind, false, sized(in), first, in.previous());
      }
      case MODIFIER -> {
        in.next();
        return unary(in);
      }
      case OPEN_PAREN -> {
        if (Lookahead.isCast(in)) {
          return cast(in);
        }
      }
      default -> {}
    }
    return postfix(in, PrimaryParser.read(in));
  }

  private static Expression sized(Cursor in) {
    in.take(Kind.ELLIPSIS);
    if (in.kind() != Kind.OPEN_PAREN
        || in.kind(in.after(in.position)) == Kind.ARROW
        || in.kind(in.after(in.position)) == Kind.OPEN_BRACKET) {
      return unary(in);
    }
    int close = in.tokens.partner(in.position);
    in.next();
    Expression operand = tolerantArgument(in, close);
    in.expect(Kind.CLOSE_PAREN);
    return operand;
  }

  private static Expression cast(Cursor in) {
    Token first = in.next();
    TypeName type = DeclaratorParser.typeName(in, false);
    in.expect(Kind.CLOSE_PAREN);
    return in.kind() == Kind.OPEN_BRACE
        ? postfix(
            in, new Expression.Construction(type, ListParser.elements(in), first, in.previous()))
        : new Expression.Cast(type, unary(in), false, first, in.previous());
  }

  private static Expression postfix(Cursor in, Expression operand) {
    Token first = operand.first();
    Expression result = operand;
    while (true) {
      Kind kind = in.kind();
      switch (kind) {
        case OPEN_PAREN -> {
          boolean unknown =
              result instanceof Expression.Identifier id
                  && in.meaning(id.name()) == Meaning.UNKNOWN;
          result =
              new Expression.Call(result, ListParser.arguments(in, unknown), first, in.previous());
        }
        case OPEN_BRACKET -> {
          in.next();
          Expression index =
              in.kind() == Kind.OPEN_BRACE ? ListParser.elements(in) : expression(in);
          result = new Expression.Subscript(result, index, first, in.expect(Kind.CLOSE_BRACKET));
        }
        case DOT, ARROW -> {
          in.next();
          result =
              new Expression.Member(
                  result, kind == Kind.ARROW, memberName(in), first, in.previous());
        }
        case INCREMENT, DECREMENT ->
            result = new Expression.Unary(kind, true, result, first, in.next());
        default -> {
          return result;
        }
      }
    }
  }

  private static Name memberName(Cursor in) {
    // C headers call members by words that C++ reserves.
    if (in.token().kind() == Kind.WORD
        && in.kind() != Kind.WORD
        && in.kind() != Kind.OPERATOR
        && in.kind() != Kind.TEMPLATE) {
      return Name.of(in.next().text());
    }
    return NameParser.inExpression(in);
  }
}
