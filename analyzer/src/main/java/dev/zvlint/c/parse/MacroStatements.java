package dev.zvlint.c.parse;

import dev.zvlint.c.parse.Meanings.Meaning;
import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.syntax.Spelling;
import dev.zvlint.c.syntax.Token;
import dev.zvlint.c.tree.Expression;
import dev.zvlint.c.tree.Name;
import dev.zvlint.c.tree.Statement;
import java.util.ArrayList;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Reads unknown macros that stand for statements, head them, or take them as arguments. */
final class MacroStatements {

  private MacroStatements() {}

  /** Returns null if the word here is not such a macro. */
  static @Nullable Statement read(Cursor in) {
    int start = in.position;
    int end = Attributes.endOfMacro(in, start);
    boolean invoked = end > start + 1;
    if (!startsStatement(in, end, invoked)
        || in.meaningAt(start) != Meaning.UNKNOWN
        || isType(in, end, invoked)) {
      return null;
    }
    Token first = in.next();
    Expression name = new Expression.Identifier(Name.of(first.text()), first, first);
    Expression.Call call =
        new Expression.Call(
            name, invoked ? ListParser.arguments(in, true) : List.of(), first, in.previous());
    if (!heads(in, first, invoked)) {
      return new Statement.Evaluation(call, first, in.previous());
    }
    Statement body = StatementParser.nested(in);
    return in.take(Kind.ELSE)
        ? new Statement.If(call, body, StatementParser.nested(in), first, in.previous())
        : new Statement.Headed(call, body, first, in.previous());
  }

  /** Reads statements that an unknown macro is given, up to an index, as code that it may run. */
  static Expression argument(Cursor in, int end) {
    Token first = in.token();
    int outer = in.argumentEnd;
    in.argumentEnd = end;
    List<Statement> statements = new ArrayList<>();
    while (in.position < end) {
      statements.add(StatementParser.nested(in));
    }
    in.argumentEnd = outer;
    Token last = in.previous();
    Statement maybe =
        new Statement.If(
            new Expression.Opaque(first, last),
            new Statement.Compound(statements, first, last),
            null,
            first,
            last);
    return new Expression.Block(new Statement.Compound(List.of(maybe), first, last), first, last);
  }

  private static boolean startsStatement(Cursor in, int index, boolean invoked) {
    return switch (in.kind(index)) {
      case WORD,
          OPEN_BRACE,
          CLOSE_BRACE,
          IF,
          ELSE,
          SWITCH,
          CASE,
          DEFAULT,
          WHILE,
          DO,
          FOR,
          BREAK,
          CONTINUE,
          GOTO,
          RETURN,
          TRY,
          THROW,
          DELETE,
          THIS ->
          true;
      case STAR, OPEN_PAREN, INCREMENT, DECREMENT ->
          invoked && in.startsLine(index) && Spelling.isUpperCase(in.text(in.position));
      default ->
          SpecifierParser.startsSpecifier(in.kind(index)) && (invoked || in.startsLine(index));
    };
  }

  /** Whether the word is rather the type or an attribute of a declaration. */
  private static boolean isType(Cursor in, int next, boolean invoked) {
    if (in.kind(next) != Kind.WORD) {
      return false;
    }
    if (invoked) {
      return Lookahead.startsDeclaration(in, false);
    }
    boolean macro = Spelling.looksLikeMacro(in.text(in.position));
    boolean called = in.kind(next + 1) == Kind.OPEN_PAREN && (!in.cpp || in.startsLine(next));
    boolean used =
        in.kind(next + 1) == Kind.ARROW
            || in.kind(next + 1) == Kind.DOT
            || (in.startsLine(next) && in.meaningAt(next) != Meaning.UNKNOWN);
    boolean another =
        Spelling.looksLikeMacro(in.text(next))
            && in.kind(next + 1) == Kind.WORD
            && in.kind(next + 2) == Kind.OPEN_PAREN;
    return !(called
        || used
        || (macro && (another || (in.startsLine(next) && Spelling.looksLikeMacro(in.text(next))))));
  }

  /** Whether the next statement belongs to the macro, as a loop's body does. */
  private static boolean heads(Cursor in, Token macro, boolean invoked) {
    Kind next = in.kind();
    if (next == Kind.OPEN_BRACE) {
      return true;
    }
    if (!invoked
        || next == Kind.CLOSE_BRACE
        || next == Kind.CASE
        || next == Kind.DEFAULT
        || next == Kind.ELSE
        || Lookahead.startsDeclaration(in, false)) {
      return false;
    }
    if (in.startsLine(in.position)) {
      return in.token().indent() > macro.indent();
    }
    // On one line the layout does not tell.
    return Spelling.namesLoop(macro.text()) || macro.text().contains("IF_");
  }
}
