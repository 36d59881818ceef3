package dev.zvlint.c.parse;

import dev.zvlint.c.syntax.Expansion;
import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.syntax.Refusal;
import dev.zvlint.c.syntax.Sites;
import dev.zvlint.c.syntax.Token;
import dev.zvlint.c.tree.Body;
import dev.zvlint.c.tree.Declaration;
import dev.zvlint.c.tree.Declarator;
import dev.zvlint.c.tree.Expression;
import dev.zvlint.c.tree.Specifier;
import dev.zvlint.c.tree.Statement;
import dev.zvlint.c.tree.TypeName;
import java.util.ArrayList;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Reads a function's body. */
public final class StatementParser {
  private StatementParser() {}

  /** Parses a body, once the function's parameters are among the meanings. */
  public static Statement.Parsed body(Body body, Meanings meanings) {
    for (int i = body.from(); i <= body.to(); i++) {
      Expansion macro = body.tokens().token(i).expansion();
      if (macro != null && macro.isMisused()) {
        throw new Refusal(
            "a macro has the wrong number of arguments at line " + macro.name().line());
      }
    }
    Cursor in = new Cursor(body.tokens(), body.from(), meanings);
    Token first = in.token();
    boolean guarded = in.take(Kind.TRY);
    List<Statement.MemberInitializer> initializers = new ArrayList<>();
    while (in.take(Kind.COLON) || in.take(Kind.COMMA)) {
      Token start = in.token();
      initializers.add(
          new Statement.MemberInitializer(
              NameParser.read(in, true), ListParser.elements(in), start, in.previous()));
      in.take(Kind.ELLIPSIS);
    }
    return new Statement.Parsed(initializers, guarded ? guarded(in, first) : compound(in));
  }

  static Statement.Compound compound(Cursor in) {
    Token first = in.expect(Kind.OPEN_BRACE);
    List<Statement> statements = new ArrayList<>();
    while (!in.take(Kind.CLOSE_BRACE)) {
      statements.add(statement(in));
    }
    return new Statement.Compound(statements, first, in.previous());
  }

  /** A statement that another holds; a label there stands with the statement after it. */
  static Statement nested(Cursor in) {
    Statement statement = statement(in);
    boolean label = statement instanceof Statement.Label || statement instanceof Statement.Case;
    return label
        ? new Statement.Compound(List.of(statement, nested(in)), statement.first(), in.previous())
        : statement;
  }

  private static Statement statement(Cursor in) {
    int start = in.position;
    Attributes.skip(in, "");
    if (in.position > start && Lookahead.startsDeclaration(in, false)) {
      in.position = start;
      return declaration(in);
    }
    Token first = in.token();
    Kind kind = in.kind();
    return switch (kind) {
      case OPEN_BRACE -> compound(in);
      case SEMICOLON -> new Statement.Compound(List.of(), first, in.next());
      case IF -> conditional(in);
      case SWITCH -> selection(in);
      case WHILE -> {
        in.next();
        in.expect(Kind.OPEN_PAREN);
        Expression condition = condition(in);
        in.expect(Kind.CLOSE_PAREN);
        yield new Statement.Loop(null, condition, null, nested(in), first, in.previous());
      }
      case DO -> doLoop(in);
      case FOR -> forLoop(in);
      case CASE, DEFAULT -> caseLabel(in);
      case BREAK, CONTINUE, GOTO -> {
        in.next();
        if (kind == Kind.GOTO && in.kind() == Kind.STAR) {
          throw Sites.refusal("computed goto", first);
        }
        String label = kind == Kind.GOTO ? in.expect(Kind.WORD).text() : "";
        yield new Statement.Jump(kind, label, first, in.expect(Kind.SEMICOLON));
      }
      case RETURN -> {
        in.next();
        Expression value =
            in.kind() == Kind.SEMICOLON
                ? null
                : in.kind() == Kind.OPEN_BRACE
                    ? ListParser.elements(in)
                    : ExpressionParser.expression(in);
        yield new Statement.Return(value, first, in.expect(Kind.SEMICOLON));
      }
      case TRY -> guarded(in, in.next());
      case ASM -> assembly(in, first);
      default -> other(in);
    };
  }

  /** Of assembly code, all that is kept is that it sets its output operands. */
  private static Statement assembly(Cursor in, Token first) {
    while (in.kind() != Kind.END && in.kind().nesting() == 0) {
      in.next();
    }
    int end = in.after(in.position);
    List<Statement> outputs = new ArrayList<>();
    while (in.position < end) {
      if (isOutputConstraint(in)) {
        in.position += 2;
        Expression target = ExpressionParser.expression(in);
        Token last = in.previous();
        Expression store =
            new Expression.Assignment("=", target, new Expression.Opaque(first, last), first, last);
        outputs.add(new Statement.Evaluation(store, first, last));
      } else {
        in.position++;
      }
    }
    return new Statement.Compound(outputs, first, in.take(Kind.SEMICOLON) ? in.previous() : first);
  }

  private static boolean isOutputConstraint(Cursor in) {
    return in.kind() == Kind.STRING
        && in.ahead(1) == Kind.OPEN_PAREN
        && (in.token().text().startsWith("\"=") || in.token().text().startsWith("\"+"));
  }

  private static Statement other(Cursor in) {
    Token first = in.token();
    if (in.kind() == Kind.WORD && in.ahead(1) == Kind.COLON) {
      in.position += 2;
      return new Statement.Label(first.text(), first, in.previous());
    }
    Statement macro = in.kind() == Kind.WORD ? MacroStatements.read(in) : null;
    if (macro != null) {
      return macro;
    }
    if (Lookahead.startsDeclaration(in, false)) {
      return declaration(in);
    }
    return new Statement.Evaluation(
        ExpressionParser.expression(in), first, in.expect(Kind.SEMICOLON));
  }

  private static Statement declaration(Cursor in) {
    Token first = in.token();
    Declaration declaration = DeclarationParser.declaration(in, DeclaratorParser.Position.LOCAL);
    if (declaration instanceof Declaration.Simple simple) {
      in.declare(simple);
    }
    return new Statement.Local(declaration, first, in.previous());
  }

  private static Expression condition(Cursor in) {
    if (!in.cpp || !Lookahead.startsDeclaration(in, true)) {
      return ExpressionParser.expression(in);
    }
    Token first = in.token();
    TypeName variable = DeclaratorParser.parameter(in);
    Declaration.Simple declaration =
        new Declaration.Simple(
            variable.specifier(),
            List.of(DeclarationParser.initialised(in, variable.declarator())),
            first);
    in.declare(declaration);
    return new Expression.Declaring(declaration, first, in.previous());
  }

  /** Reads up to a condition, and returns the statement that C++ allows before it. */
  private static @Nullable Statement beforeCondition(Cursor in) {
    in.next();
    in.take(Kind.CONST);
    boolean there = find(in, Kind.SEMICOLON) > 0;
    in.expect(Kind.OPEN_PAREN);
    return there ? statement(in) : null;
  }

  /** The index of a token directly inside the brackets that open here; -1 if there is none. */
  private static int find(Cursor in, Kind kind) {
    int close = in.tokens.partner(in.position);
    for (int index = in.position + 1; index < close; index = in.after(index)) {
      if (in.kind(index) == kind) {
        return index;
      }
    }
    return -1;
  }

  private static Statement after(@Nullable Statement before, Statement statement) {
    return before == null
        ? statement
        : new Statement.Compound(List.of(before, statement), statement.first(), statement.last());
  }

  private static Statement conditional(Cursor in) {
    Token first = in.token();
    Statement before = beforeCondition(in);
    Expression condition = condition(in);
    in.expect(Kind.CLOSE_PAREN);
    Statement then = nested(in);

    Statement otherwise =
        !in.take(Kind.ELSE) ? null : in.kind() == Kind.IF ? conditional(in) : nested(in);
    return after(before, new Statement.If(condition, then, otherwise, first, in.previous()));
  }

  private static Statement selection(Cursor in) {
    Token first = in.token();
    Statement before = beforeCondition(in);
    Expression subject = condition(in);
    in.expect(Kind.CLOSE_PAREN);
    return after(before, new Statement.Switch(subject, nested(in), first, in.previous()));
  }

  private static Statement caseLabel(Cursor in) {
    Token first = in.token();
    Expression value = null;
    if (!in.take(Kind.DEFAULT)) {
      in.next();
      value = ExpressionParser.choice(in);
      if (in.take(Kind.ELLIPSIS)) {
        value =
            new Expression.Binary(
                Kind.ELLIPSIS,
                "...",
                value,
                ExpressionParser.choice(in),
                value.first(),
                in.previous());
      }
    }
    return new Statement.Case(value, first, in.expect(Kind.COLON));
  }

  private static Statement doLoop(Cursor in) {
    Token first = in.next();
    Statement body = nested(in);
    in.expect(Kind.WHILE);
    in.expect(Kind.OPEN_PAREN);
    Expression condition = ExpressionParser.expression(in);
    in.expect(Kind.CLOSE_PAREN);
    // Before PHP 8, RETURN_* were blocks, and are often written without a semicolon.
    in.take(Kind.SEMICOLON);
    return new Statement.DoLoop(body, condition, first, in.previous());
  }

  private static Statement forLoop(Cursor in) {
    Token first = in.next();
    boolean ranged = in.cpp && find(in, Kind.SEMICOLON) < 0;
    in.expect(Kind.OPEN_PAREN);
    if (ranged) {
      return rangeLoop(in, first);
    }
    Statement start = statement(in);
    Expression condition = in.kind() == Kind.SEMICOLON ? null : condition(in);
    in.expect(Kind.SEMICOLON);
    Expression step = in.kind() == Kind.CLOSE_PAREN ? null : ExpressionParser.expression(in);
    in.expect(Kind.CLOSE_PAREN);
    return new Statement.Loop(start, condition, step, nested(in), first, in.previous());
  }

  private static Statement rangeLoop(Cursor in, Token first) {
    Specifier specifier = SpecifierParser.read(in, true);
    List<Declarator> declarators = new ArrayList<>();
    if (!CppDeclarationParser.bindings(in, declarators)) {
      Declarator declarator = DeclaratorParser.read(in, DeclaratorParser.Position.LOCAL);
      declarators.add(
          declarator.initialised(
              new Expression.Opaque(declarator.first(), declarator.last()), declarator.last()));
    }
    Declaration.Simple variable = new Declaration.Simple(specifier, declarators, first);
    in.expect(Kind.COLON);
    Expression range = ExpressionParser.initializer(in);
    in.expect(Kind.CLOSE_PAREN);
    in.declare(variable);
    return new Statement.RangeLoop(variable, range, nested(in), first, in.previous());
  }

  private static Statement guarded(Cursor in, Token first) {
    Statement body = compound(in);
    List<Statement.Handler> handlers = new ArrayList<>();
    do {
      Token start = in.expect(Kind.CATCH);
      in.expect(Kind.OPEN_PAREN);
      TypeName parameter = in.take(Kind.ELLIPSIS) ? null : DeclaratorParser.parameter(in);
      Token last = in.expect(Kind.CLOSE_PAREN);
      if (parameter != null) {
        in.declare(
            new Declaration.Simple(parameter.specifier(), List.of(parameter.declarator()), start));
      }
      handlers.add(new Statement.Handler(parameter, compound(in), start, last));
    } while (in.kind() == Kind.CATCH);
    return new Statement.Try(body, handlers, first, in.previous());
  }
}
