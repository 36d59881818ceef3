package dev.zvlint.c.preprocess;

import dev.zvlint.c.syntax.Bindings;
import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.syntax.Lexer;
import dev.zvlint.c.syntax.Token;
import dev.zvlint.ir.Site;
import java.util.ArrayList;
import java.util.List;
import org.checkerframework.checker.nullness.qual.MonotonicNonNull;

/** A macro's definition. One from the prelude is cut into tokens when it is first used. */
final class Macro implements Bindings.Value {
  /** Stands for a fact that is kept among the macros, under a name that no macro can have. */
  static final Macro MARK = new Macro("mark");

  private static final String REST = "__VA_ARGS__";

  /** Starts the prelude's macros whose branches are the author's own decisions. */
  private static final String TEST = "ZVLINT_TEST(";

  /**
   * A definition in tokens.
   *
   * @param slots for each token of the body, the parameter that it names, or -1
   */
  record Shape(
      boolean takesArguments,
      int parameters,
      boolean variadic,
      List<Token> body,
      List<Integer> slots) {}

  private final String text;
  private final Site.Source source;
  private volatile @MonotonicNonNull Shape shape;

  /** A macro that no file defines; the text is what would follow {@code #define}. */
  Macro(String text) {
    this.text = text;
    source = text.contains(" " + TEST) ? Site.Source.PROJECT_MACRO : Site.Source.PRELUDE;
  }

  /** A file's macro, from its name to the end of its line. */
  Macro(List<Token> definition) {
    text = "";
    source = Site.Source.PROJECT_MACRO;
    shape = parse(definition);
  }

  Site.Source source() {
    return source;
  }

  Shape shape() {
    Shape known = shape;
    if (known == null) {
      known = parse(Lexer.tokens(text));
      shape = known;
    }
    return known;
  }

  @Override
  public boolean isSameAs(Bindings.Value other) {
    return other instanceof Macro macro
        && (this == macro || (!text.isEmpty() && text.equals(macro.text)));
  }

  private static Shape parse(List<Token> tokens) {
    boolean takesArguments =
        tokens.size() > 1
            && tokens.get(1).kind() == Kind.OPEN_PAREN
            && !tokens.get(1).has(Token.AFTER_SPACE);
    List<String> parameters = new ArrayList<>();
    boolean variadic = false;
    int next = 1;
    while (takesArguments
        && next < tokens.size()
        && tokens.get(next - 1).kind() != Kind.CLOSE_PAREN) {
      Token token = tokens.get(next);
      variadic |= token.kind() == Kind.ELLIPSIS;
      if (token.kind() == Kind.WORD) {
        parameters.add(token.text());
      } else if (token.kind() == Kind.ELLIPSIS && tokens.get(next - 1).kind() != Kind.WORD) {
        parameters.add(REST);
      }
      next++;
    }
    List<Token> body = List.copyOf(tokens.subList(Math.min(next, tokens.size()), tokens.size()));
    List<Integer> slots = new ArrayList<>(body.size());
    for (Token token : body) {
      slots.add(token.kind() == Kind.WORD ? parameters.indexOf(token.text()) : -1);
    }
    return new Shape(takesArguments, parameters.size(), variadic, body, slots);
  }
}
