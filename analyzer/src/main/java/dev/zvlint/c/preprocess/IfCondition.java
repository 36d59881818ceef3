package dev.zvlint.c.preprocess;

import dev.zvlint.c.syntax.Bindings;
import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.syntax.Operators;
import dev.zvlint.c.syntax.Token;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Relation;
import java.util.ArrayList;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Decides one {@code #if}. A condition that cannot be read does not hold. */
final class IfCondition {
  /** The version of a library whose header is not read: code for its latest release is kept. */
  private static final long NEWEST = 0x7fffffff;

  /** Starts the mark of a name that the user has undefined. */
  static final String UNDEFINED = "#undefined ";

  private final Bindings<Macro> macros;
  private final Prelude prelude;
  private final LexedFile file;
  private final List<Token> tokens = new ArrayList<>();
  private int next;
  private boolean readable = true;

  IfCondition(Bindings<Macro> macros, Prelude prelude, LexedFile file) {
    this.macros = macros;
    this.prelude = prelude;
    this.file = file;
  }

  boolean holds(Directive arm) {
    return switch (arm.name) {
      case "ifdef", "elifdef" -> isDefined(arm.subject());
      case "ifndef", "elifndef" -> !isDefined(arm.subject());
      case "else" -> true;
      default -> {
        expand(arm.operands);
        yield choice() != 0 && readable;
      }
    };
  }

  private void expand(List<Token> condition) {
    Expander expander = new Expander(macros, Expander.line(condition));
    for (Token token = expander.next(); token != null; token = expander.next()) {
      if (!token.is("defined")) {
        tokens.add(token);
        continue;
      }
      Token name = expander.unexpanded();
      if (name != null && name.kind() == Kind.OPEN_PAREN) {
        name = expander.unexpanded();
        expander.unexpanded();
      }
      tokens.add(token.replacedBy(Kind.NUMBER, name != null && isDefined(name.text()) ? "1" : "0"));
    }
  }

  private boolean isDefined(String name) {
    return macros.get(name) != null || assumed(name) != null;
  }

  /** Constants and unexpanded macros are known to the preprocessor only where #if asks for them. */
  private @Nullable Long assumed(String name) {
    Long value = file.comparesVersion(name) ? Long.valueOf(NEWEST) : prelude.valueInCondition(name);
    return value != null && macros.get(UNDEFINED + name) == null ? value : null;
  }

  private long choice() {
    long condition = binary(1);
    if (!take(Kind.QUESTION)) {
      return condition;
    }
    long first = choice();
    readable &= take(Kind.COLON);
    long second = choice();
    return condition != 0 ? first : second;
  }

  private long binary(int lowest) {
    long left = unary();
    while (next < tokens.size() && Operators.precedence(tokens.get(next).kind()) >= lowest) {
      Kind operator = tokens.get(next++).kind();
      left = apply(operator, left, binary(Operators.precedence(operator) + 1));
    }
    return left;
  }

  private static long apply(Kind operator, long left, long right) {
    Expr.Operator arithmetic = Operators.arithmetic(operator);
    if (arithmetic != null) {
      return arithmetic.apply(left, right);
    }
    Relation relation = Operators.relation(operator);
    boolean holds =
        relation != null
            ? relation.holds(left, right)
            : operator == Kind.AND ? left != 0 && right != 0 : left != 0 || right != 0;
    return holds ? 1 : 0;
  }

  private long unary() {
    if (next == tokens.size()) {
      readable = false;
      return 0;
    }
    Token token = tokens.get(next++);
    return switch (token.kind()) {
      case NOT -> unary() == 0 ? 1 : 0;
      case MINUS -> -unary();
      case PLUS -> unary();
      case TILDE -> ~unary();
      case WORD -> word(token.text());
      case CHARACTER -> token.text().charAt(token.text().length() - 2);
      case OPEN_PAREN -> {
        long value = choice();
        readable &= take(Kind.CLOSE_PAREN);
        yield value;
      }
      default -> {
        Long number = Operators.integer(token.text());
        readable &= number != null;
        yield number == null ? 0 : number;
      }
    };
  }

  /** An unknown macro is 0, with its arguments. */
  private long word(String name) {
    if (take(Kind.OPEN_PAREN)) {
      for (int depth = 1; depth > 0 && next < tokens.size(); ) {
        depth += tokens.get(next++).kind().nesting();
      }
      return 0;
    }
    Long value = assumed(name);
    return value != null ? value : name.equals("true") ? 1 : 0;
  }

  private boolean take(Kind kind) {
    boolean there = next < tokens.size() && tokens.get(next).kind() == kind;
    next += there ? 1 : 0;
    return there;
  }
}
