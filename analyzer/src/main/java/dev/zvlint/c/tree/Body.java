package dev.zvlint.c.tree;

import dev.zvlint.c.syntax.Extent;
import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.syntax.Token;
import dev.zvlint.c.syntax.TokenList;
import java.util.LinkedHashSet;
import java.util.Set;

/** A function's tokens from after its declarator to its last brace, not yet parsed. */
public record Body(TokenList tokens, int from, int to) implements Extent {
  @Override
  public Token first() {
    return tokens.token(from);
  }

  @Override
  public Token last() {
    return tokens.token(to);
  }

  /** The words that may name variables: those that follow no dot, arrow or qualifier. */
  public Set<String> words() {
    Set<String> words = new LinkedHashSet<>();
    for (int i = from; i <= to; i++) {
      Kind before = tokens.kind(i - 1);
      if (tokens.token(i).kind() == Kind.WORD
          && before != Kind.DOT
          && before != Kind.ARROW
          && before != Kind.SCOPE) {
        words.add(tokens.token(i).text());
      }
    }
    return words;
  }

  /** How often a word stands in it. */
  public int mentions(String word) {
    int count = 0;
    for (int i = from; i <= to; i++) {
      count += tokens.token(i).is(word) ? 1 : 0;
    }
    return count;
  }
}
