package dev.zvlint.fix.text;

import dev.zvlint.ir.Span;
import dev.zvlint.source.SourceText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The text of one function, with its statements as the current configuration has them. */
public final class Body {
  private final String path;
  private final SourceText source;
  private final Phrase signature;
  private final Statement block;
  private final Conditionals conditionals;
  private final List<Statement> statements = new ArrayList<>();

  private Body(
      String path,
      SourceText source,
      Phrase signature,
      Statement block,
      Conditionals conditionals) {
    this.path = path;
    this.source = source;
    this.signature = signature;
    this.block = block;
    this.conditionals = conditionals;
    collect(block, statements);
  }

  /**
   * Empty if the function is made by a macro, or its text cannot be followed.
   *
   * @param name where the function is named
   * @param inactive the lines that {@code #if} leaves out
   */
  public static Optional<Body> read(SourceText source, Span name, List<Span> inactive) {
    if (name.line() > source.lineCount()) {
      return Optional.empty();
    }
    Lexer lexer = new Lexer(source.text(), source.lineStart(name.line()) + name.column() - 1);
    List<Token> active = new ArrayList<>();
    Conditionals conditionals = new Conditionals();
    int open = -1;
    int depth = 0;
    for (Optional<Token> next = lexer.next(); next.isPresent(); next = lexer.next()) {
      Token token = next.get();
      boolean compiled = !isAmong(source.lineOf(token.start()), inactive);
      conditionals.add(token, compiled);
      if (token.kind() == Token.Kind.DIRECTIVE || !compiled) {
        continue;
      }
      active.add(token);
      if (open < 0 && depth == 0 && (token.is(";") || token.is("="))) {
        break;
      }
      open = open < 0 && token.is("{") ? active.size() - 1 : open;
      // The name may stand inside the brackets of a macro.
      depth = Math.max(0, depth + (token.opens() ? 1 : token.closes() ? -1 : 0));
      if (open >= 0 && depth == 0) {
        Phrase all = new Phrase(source.text(), active, 0, active.size());
        Phrase signature = all.part(0, open);
        return StatementParser.parse(source.text(), all.part(open, active.size()))
            .map(block -> new Body(name.path(), source, signature, block, conditionals));
      }
    }
    return Optional.empty();
  }

  private static boolean isAmong(int line, List<Span> regions) {
    for (Span region : regions) {
      if (line >= region.line() && line <= region.endLine()) {
        return true;
      }
    }
    return false;
  }

  private static void collect(Statement statement, List<Statement> into) {
    into.add(statement);
    for (Statement child : statement.children()) {
      collect(child, into);
    }
  }

  public SourceText source() {
    return source;
  }

  /** From the function's name to its opening brace. */
  public Phrase signature() {
    return signature;
  }

  public Statement block() {
    return block;
  }

  public Conditionals conditionals() {
    return conditionals;
  }

  /** All of them, in the order in which they start. */
  public List<Statement> statements() {
    return statements;
  }

  public int offset(Span span) {
    return source.lineStart(span.line()) + span.column() - 1;
  }

  public int line(int offset) {
    return source.lineOf(offset);
  }

  /** The innermost statement in which a span starts. */
  public Optional<Statement> at(Span span) {
    return span.path().equals(path) && span.line() <= source.lineCount()
        ? innermost(List.of(block), offset(span))
        : Optional.empty();
  }

  private static Optional<Statement> innermost(List<Statement> statements, int offset) {
    for (Statement statement : statements) {
      if (statement.start() <= offset && offset < statement.end()) {
        return Optional.of(innermost(statement.children(), offset).orElse(statement));
      }
    }
    return Optional.empty();
  }

  /** The call that is written where a span starts. */
  public Optional<Call> callAt(Span span) {
    for (Call call : at(span).map(statement -> statement.head().calls()).orElse(List.of())) {
      if (call.whole().start() == offset(span)) {
        return Optional.of(call);
      }
    }
    return Optional.empty();
  }
}
