package dev.zvlint.c.preprocess;

import dev.zvlint.c.syntax.Bindings;
import dev.zvlint.c.syntax.Expansion;
import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.syntax.Limits;
import dev.zvlint.c.syntax.Refusal;
import dev.zvlint.c.syntax.Token;
import java.util.ArrayList;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Replaces macros in a stream of tokens, by the rules of the C standard with GCC's additions. */
final class Expander {
  /** The text before expansion. */
  interface Input {
    /** The next token, or null at the end. */
    @Nullable Token take();

    boolean nextIsParenthesis();
  }

  /** Tokens that are still to be read again, and the macro that they came from. */
  private static final class Pending {
    final List<Token> tokens;
    final String macro;
    int next;

    Pending(List<Token> tokens, String macro) {
      this.tokens = tokens;
      this.macro = macro;
    }
  }

  /** Steps allowed for each token that an invocation may give, since nested ones copy tokens. */
  private static final int STEPS_PER_TOKEN = 10;

  private final Bindings<Macro> macros;
  private final Input input;
  private final List<Pending> pending = new ArrayList<>();

  /** While an argument is expanded on its own, how many pending lists lie outside it; else -1. */
  private int floor = -1;

  private @Nullable Expansion outermost;
  private int steps;
  private int given;
  private int counter;

  Expander(Bindings<Macro> macros, Input input) {
    this.macros = macros;
    this.input = input;
  }

  /** The next token after expansion, or null at the end. */
  @Nullable Token next() {
    Token token = expanded();
    Expansion invocation = outermost;
    if (token == null || invocation == null || pending.isEmpty()) {
      return token;
    }
    if (++given > Limits.TOKENS_PER_MACRO) {
      throw tooLarge(invocation);
    }
    return token.from(invocation);
  }

  /** The next token as it stands, for the operand of {@code defined}. */
  @Nullable Token unexpanded() {
    while (pending.size() > Math.max(0, floor)) {
      Pending top = pending.get(pending.size() - 1);
      if (top.next < top.tokens.size()) {
        Token token = top.tokens.get(top.next++);
        return token.kind() == Kind.WORD && isActive(token.text())
            ? token.with(Token.INERT)
            : token;
      }
      pending.remove(pending.size() - 1);
    }
    return floor < 0 ? input.take() : null;
  }

  private @Nullable Token expanded() {
    while (true) {
      Token token = unexpanded();
      if (token == null || token.kind() != Kind.WORD || token.has(Token.INERT)) {
        return token;
      }
      Macro macro = macros.get(token.text());
      if (macro == null) {
        return token.text().startsWith("__") ? builtIn(token) : token;
      }
      if (macro.shape().takesArguments() && !nextIsParenthesis()) {
        return token;
      }
      invoke(token, macro);
    }
  }

  private Token builtIn(Token name) {
    Token place = pending.isEmpty() || outermost == null ? name : outermost.name();
    return switch (name.text()) {
      case "__LINE__" -> name.replacedBy(Kind.NUMBER, Integer.toString(place.line()));
      case "__COUNTER__" -> name.replacedBy(Kind.NUMBER, Integer.toString(counter++));
      default -> name;
    };
  }

  private void invoke(Token name, Macro macro) {
    Expansion invocation = outermost;
    if (invocation == null || (pending.isEmpty() && floor < 0)) {
      invocation = new Expansion(name, macro.source());
      outermost = invocation;
      steps = 0;
      given = 0;
    }
    Macro.Shape shape = macro.shape();
    List<List<Token>> arguments =
        shape.takesArguments() ? arguments(name, shape, invocation) : List.of();
    List<Token> result = new Substitution(shape, arguments, this::expandedAlone).result();
    steps += result.size() + 1;
    if (steps > Limits.TOKENS_PER_MACRO * STEPS_PER_TOKEN) {
      throw tooLarge(invocation);
    }
    pending.add(new Pending(result, name.text()));
  }

  private List<List<Token>> arguments(Token name, Macro.Shape shape, Expansion invocation) {
    List<List<Token>> arguments = new ArrayList<>();
    List<Token> argument = new ArrayList<>();
    unexpanded();
    for (int depth = 1; depth > 0; ) {
      Token token = unexpanded();
      if (token == null) {
        throw new Refusal("truncated: the '(' after " + name.text() + " is never closed");
      }
      depth += token.kind() == Kind.OPEN_PAREN ? 1 : token.kind() == Kind.CLOSE_PAREN ? -1 : 0;
      boolean inRest = shape.variadic() && arguments.size() == shape.parameters() - 1;
      if (depth == 0 || (depth == 1 && token.kind() == Kind.COMMA && !inRest)) {
        arguments.add(argument);
        argument = new ArrayList<>();
      } else {
        argument.add(token);
      }
      if (depth == 0 && pending.isEmpty()) {
        invocation.extendTo(token);
      }
    }
    int missing = shape.parameters() - arguments.size();
    boolean none = missing == -1 && shape.parameters() == 0 && arguments.get(0).isEmpty();
    if (missing != 0 && !none && !(missing == 1 && shape.variadic())) {
      invocation.markMisused();
    }
    while (arguments.size() < shape.parameters()) {
      arguments.add(List.of());
    }
    return arguments;
  }

  private List<Token> expandedAlone(List<Token> argument) {
    int outer = floor;
    floor = pending.size();
    pending.add(new Pending(argument, ""));
    List<Token> result = new ArrayList<>(argument.size());
    for (Token token = expanded(); token != null; token = expanded()) {
      result.add(token);
    }
    floor = outer;
    return result;
  }

  private boolean nextIsParenthesis() {
    for (int i = pending.size() - 1; i >= Math.max(0, floor); i--) {
      Pending list = pending.get(i);
      if (list.next < list.tokens.size()) {
        return list.tokens.get(list.next).kind() == Kind.OPEN_PAREN;
      }
    }
    return floor < 0 && input.nextIsParenthesis();
  }

  private boolean isActive(String name) {
    for (int i = 0; i < pending.size(); i++) {
      if (pending.get(i).macro.equals(name)) {
        return true;
      }
    }
    return false;
  }

  private static Refusal tooLarge(Expansion invocation) {
    Token name = invocation.name();
    return new Refusal(
        "a macro at line "
            + name.line()
            + " of "
            + name.file().name()
            + " expands to more than the limit of "
            + Limits.TOKENS_PER_MACRO
            + " tokens");
  }

  /** An input that is one line of a directive. */
  static Input line(List<Token> tokens) {
    return new Input() {
      private int next;

      @Override
      public @Nullable Token take() {
        return next < tokens.size() ? tokens.get(next++) : null;
      }

      @Override
      public boolean nextIsParenthesis() {
        return next < tokens.size() && tokens.get(next).kind() == Kind.OPEN_PAREN;
      }
    };
  }
}
