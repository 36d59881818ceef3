package dev.zvlint.c.preprocess;

import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.syntax.Lexer;
import dev.zvlint.c.syntax.Token;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Puts a macro's arguments into its body, with quoting and pasting. */
final class Substitution {
  /** Expands the macros inside one argument. */
  interface ArgumentExpander {
    List<Token> expand(List<Token> argument);
  }

  private final Macro.Shape shape;
  private final List<List<Token>> arguments;
  private final ArgumentExpander expander;
  private final Map<Integer, List<Token>> expanded = new HashMap<>();
  private final List<Token> result = new ArrayList<>();

  /** Whether the left operand of a paste would be empty. */
  private boolean leftIsEmpty = true;

  Substitution(Macro.Shape shape, List<List<Token>> arguments, ArgumentExpander expander) {
    this.shape = shape;
    this.arguments = arguments;
    this.expander = expander;
  }

  List<Token> result() {
    substitute(0, shape.body().size());
    return result;
  }

  private void substitute(int from, int to) {
    for (int i = from; i < to; i++) {
      Token token = shape.body().get(i);
      if (token.kind() == Kind.PASTE) {
        continue;
      }
      boolean pasted = kindAt(i - 1) == Kind.PASTE;
      int slot = shape.slots().get(i);
      if (token.kind() == Kind.HASH && i + 1 < to && shape.slots().get(i + 1) >= 0) {
        i++;
        append(List.of(quoted(token, arguments.get(shape.slots().get(i)))), pasted, token);
      } else if (shape.variadic() && token.is("__VA_OPT__") && kindAt(i + 1) == Kind.OPEN_PAREN) {
        int close = closing(i + 1);
        if (!arguments.get(shape.parameters() - 1).isEmpty()) {
          substitute(i + 2, close);
        }
        i = close;
      } else if (slot < 0) {
        append(List.of(token), pasted, token);
      } else if (pasted
          && shape.variadic()
          && slot == shape.parameters() - 1
          && kindAt(i - 2) == Kind.COMMA) {
        // GCC drops the comma before a rest that is empty.
        if (arguments.get(slot).isEmpty() && !result.isEmpty()) {
          result.remove(result.size() - 1);
        }
        append(arguments.get(slot), false, token);
      } else {
        append(
            pasted || kindAt(i + 1) == Kind.PASTE ? arguments.get(slot) : expanded(slot),
            pasted,
            token);
      }
    }
  }

  private List<Token> expanded(int slot) {
    List<Token> tokens = expanded.get(slot);
    if (tokens == null) {
      tokens = expander.expand(arguments.get(slot));
      expanded.put(slot, tokens);
    }
    return tokens;
  }

  private void append(List<Token> tokens, boolean pasted, Token place) {
    int first = 0;
    if (pasted && !leftIsEmpty && !tokens.isEmpty() && !result.isEmpty()) {
      Token left = result.remove(result.size() - 1);
      for (Token joined : Lexer.tokens(left.text() + tokens.get(first++).text())) {
        result.add(place.replacedBy(joined.kind(), joined.text()));
      }
    }
    for (int i = first; i < tokens.size(); i++) {
      result.add(i == 0 ? tokens.get(i).spacedLike(place) : tokens.get(i));
    }
    leftIsEmpty = tokens.isEmpty() && (!pasted || leftIsEmpty);
  }

  private static Token quoted(Token place, List<Token> argument) {
    StringBuilder text = new StringBuilder("\"");
    for (Token token : argument) {
      text.append(text.length() > 1 && token.has(Token.AFTER_SPACE) ? " " : "");
      text.append(token.text().replace("\\", "\\\\").replace("\"", "\\\""));
    }
    return place.replacedBy(Kind.STRING, text.append('"').toString());
  }

  private int closing(int open) {
    int close = open;
    for (int depth = 1; depth > 0 && close < shape.body().size() - 1; ) {
      depth += kindAt(++close).nesting();
    }
    return close;
  }

  private Kind kindAt(int index) {
    return index >= 0 && index < shape.body().size() ? shape.body().get(index).kind() : Kind.END;
  }
}
