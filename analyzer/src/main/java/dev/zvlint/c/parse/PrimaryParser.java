package dev.zvlint.c.parse;

import dev.zvlint.c.parse.Meanings.Meaning;
import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.syntax.Spelling;
import dev.zvlint.c.syntax.Token;
import dev.zvlint.c.tree.Body;
import dev.zvlint.c.tree.Declarator;
import dev.zvlint.c.tree.Expression;
import dev.zvlint.c.tree.Name;
import dev.zvlint.c.tree.Specifier;
import dev.zvlint.c.tree.TypeName;
import java.util.ArrayList;
import java.util.List;

/** Reads the expressions that start with no operator. */
final class PrimaryParser {
  private PrimaryParser() {}

  static Expression read(Cursor in) {
    Token first = in.token();
    Kind kind = in.kind();
    if (kind == Kind.STRING || (kind == Kind.WORD && in.ahead(1) == Kind.STRING)) {
      return strings(in);
    }
    if (kind == Kind.SCOPE && !NameParser.startsName(in, in.position)) {
      in.next();
      return read(in);
    }
    return switch (kind) {
      case NUMBER, CHARACTER -> new Expression.Literal(kind, first.text(), first, in.next());
      case NULLPTR -> new Expression.Literal(Kind.NUMBER, "0", first, in.next());
      case THIS -> new Expression.Identifier(Name.of("this"), first, in.next());
      case ELLIPSIS -> new Expression.Opaque(first, in.next());
      case WORD, SCOPE, OPERATOR -> named(in);
      case OPEN_PAREN -> bracketed(in);
      case QUERY, NOEXCEPT -> {
        in.next();
        in.skip();
        yield new Expression.Opaque(first, in.previous());
      }
      case CAST, DYNAMIC_CAST -> cast(in);
      case NEW -> allocation(in);
      case DELETE -> {
        in.next();
        boolean array = in.take(Kind.OPEN_BRACKET) && in.take(Kind.CLOSE_BRACKET);
        yield new Expression.Delete(array, ExpressionParser.unary(in), first, in.previous());
      }
      case OPEN_BRACKET -> lambda(in);
      default -> conversion(in);
    };
  }

  /** Joins {@code "%" PRIu64 "\n"} into one literal, in which the unknown piece is its name. */
  private static Expression strings(Cursor in) {
    Token first = in.token();
    StringBuilder text = new StringBuilder("\"");
    while (in.kind() == Kind.STRING || in.kind() == Kind.WORD) {
      String piece = in.text(in.position);
      if (in.take(Kind.STRING)) {
        text.append(piece, piece.indexOf('"') + 1, piece.length() - 1);
      } else {
        text.append(piece);
        in.position = Attributes.endOfMacro(in, in.position);
      }
    }
    return new Expression.Literal(Kind.STRING, text.append('"').toString(), first, in.previous());
  }

  private static Expression named(Cursor in) {
    Token first = in.token();
    if (in.ahead(1) == Kind.OPEN_PAREN && in.kind(in.after(in.position + 1)) == Kind.STRING) {
      return strings(in);
    }
    if (in.ahead(1) == Kind.WORD
        && Spelling.looksLikeMacro(first.text())
        && !in.startsLine(in.position + 1)
        && in.meaningAt(in.position) == Meaning.UNKNOWN) {
      // Before an operand it is an attribute, or stands for arguments with their comma.
      in.next();
    }
    Name name = NameParser.inExpression(in);
    if (in.cpp
        && ((in.kind() == Kind.OPEN_BRACE && in.meaning(name) != Meaning.VALUE)
            || (in.kind() == Kind.OPEN_PAREN && in.isType(name)))) {
      TypeName type = DeclaratorParser.typeNamed(name, first, in.previous());
      return new Expression.Construction(type, ListParser.elements(in), first, in.previous());
    }
    return new Expression.Identifier(name, first, in.previous());
  }

  private static Expression bracketed(Cursor in) {
    Token first = in.next();
    if (in.kind() == Kind.OPEN_BRACE) {
      return new Expression.Block(StatementParser.compound(in), first, in.expect(Kind.CLOSE_PAREN));
    }
    return new Expression.Bracketed(
        ExpressionParser.expression(in), first, in.expect(Kind.CLOSE_PAREN));
  }

  /** Reads C++'s {@code int(x)} or {@code typename T::type{}}. */
  private static Expression conversion(Cursor in) {
    if (!in.cpp || !SpecifierParser.startsType(in.kind())) {
      throw in.error();
    }
    Token first = in.token();
    TypeName type =
        in.take(Kind.TYPENAME)
            ? DeclaratorParser.typeNamed(NameParser.read(in, true), first, in.previous())
            : DeclaratorParser.typeName(in, true);
    if (in.kind() != Kind.OPEN_PAREN && in.kind() != Kind.OPEN_BRACE) {
      return new Expression.Opaque(first, in.previous());
    }
    return new Expression.Construction(type, ListParser.elements(in), first, in.previous());
  }

  private static Expression cast(Cursor in) {
    boolean checked = in.kind() == Kind.DYNAMIC_CAST;
    Token first = in.next();
    in.expect(Kind.LESS);
    TypeName type = DeclaratorParser.typeName(in, false);
    in.expect(Kind.GREATER);
    in.expect(Kind.OPEN_PAREN);
    return new Expression.Cast(
        type, ExpressionParser.expression(in), checked, first, in.expect(Kind.CLOSE_PAREN));
  }

  private static Expression allocation(Cursor in) {
    Token first = in.next();
    List<Expression> placement = List.of();
    int after = in.after(in.position);
    if (in.kind() == Kind.OPEN_PAREN
        && (NameParser.startsName(in, after) || SpecifierParser.startsType(in.kind(after)))) {
      placement = ListParser.arguments(in, false);
    }
    TypeName type;
    if (in.take(Kind.OPEN_PAREN)) {
      type = DeclaratorParser.typeName(in, false);
      in.expect(Kind.CLOSE_PAREN);
    } else if (NameParser.startsName(in, in.position)) {
      Specifier named = Specifier.of(new Specifier.Named(NameParser.read(in, true)));
      type = new TypeName(named, DeclaratorParser.read(in, DeclaratorParser.Position.BARE));
    } else {
      type = DeclaratorParser.typeName(in, true);
    }
    boolean initialised = in.kind() == Kind.OPEN_PAREN || in.kind() == Kind.OPEN_BRACE;
    return new Expression.New(
        placement, type, initialised ? ListParser.elements(in) : null, first, in.previous());
  }

  private static Expression lambda(Cursor in) {
    if (!in.cpp) {
      throw in.error();
    }
    int close = in.tokens.partner(in.position);
    Token first = in.next();
    boolean byReference = false;
    List<Expression.Capture> captures = new ArrayList<>();
    while (in.position < close) {
      boolean reference = in.take(Kind.AMPERSAND);
      if (in.kind() == Kind.WORD) {
        String name = in.next().text();
        captures.add(
            new Expression.Capture(
                name, reference, in.take(Kind.ASSIGN) ? ExpressionParser.initializer(in) : null));
      } else {
        byReference |= reference;
        in.position += reference ? 0 : 1;
      }
    }
    in.position = close + 1;
    Declarator.Parameters parameters =
        in.kind() == Kind.OPEN_PAREN
            ? DeclaratorParser.parameters(in)
            : new Declarator.Parameters(List.of(), false, null, null);
    while (in.kind() != Kind.OPEN_BRACE) {
      if (in.take(Kind.ARROW)) {
        parameters =
            new Declarator.Parameters(
                parameters.list(),
                parameters.variadic(),
                parameters.unread(),
                DeclaratorParser.typeName(in, true));
      } else if (in.kind() == Kind.END || in.kind() == Kind.SEMICOLON) {
        throw in.error();
      } else {
        in.skip();
      }
    }
    Body body = new Body(in.tokens, in.position, in.tokens.partner(in.position));
    in.skip();
    return new Expression.Lambda(byReference, captures, parameters, body, first, in.previous());
  }
}
