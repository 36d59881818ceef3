package dev.zvlint.c.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Preprocessed tokens as the parser sees them: with keywords known and brackets paired. */
public final class TokenList {
  private final boolean cpp;
  private final List<Token> tokens;
  private final Kind[] kinds;
  private final int[] partners;

  private TokenList(List<Token> tokens, boolean cpp) {
    this.tokens = tokens;
    this.cpp = cpp;
    kinds = new Kind[tokens.size()];
    partners = new int[tokens.size()];
  }

  /** In C++, {@code >>} stands twice, as two {@code >}, since it may close two templates. */
  public static TokenList of(List<Token> tokens, boolean cpp) {
    List<Token> split = tokens;
    if (cpp) {
      split = new ArrayList<>(tokens.size() + 16);
      for (Token token : tokens) {
        split.add(token);
        if (token.kind() == Kind.SHIFT_RIGHT) {
          split.add(token);
        }
      }
    }
    TokenList list = new TokenList(split, cpp);
    list.classify();
    return list;
  }

  private void classify() {
    Map<String, Kind> keywords = cpp ? Keywords.CPP : Keywords.C;
    int[] open = new int[Limits.BRACKET_DEPTH];
    int depth = 0;
    for (int i = 0; i < kinds.length; i++) {
      Token token = tokens.get(i);
      Kind kind = token.kind();
      kinds[i] =
          kind == Kind.WORD
              ? keywords.getOrDefault(token.text(), kind)
              : cpp && kind == Kind.SHIFT_RIGHT ? Kind.GREATER : kind;
      partners[i] = kinds.length;
      if (kind.nesting() > 0) {
        if (depth == open.length) {
          throw new Refusal(
              "brackets nest deeper than the limit of "
                  + Limits.BRACKET_DEPTH
                  + " at line "
                  + token.line());
        }
        open[depth++] = i;
      } else if (kind.nesting() < 0) {
        // A stray round or square bracket spoils nothing outside its braces.
        while (kind == Kind.CLOSE_BRACE && depth > 0 && kinds[open[depth - 1]] != Kind.OPEN_BRACE) {
          partners[open[--depth]] = i - 1;
        }
        if (depth > 0 && (kind == Kind.CLOSE_BRACE || kinds[open[depth - 1]] != Kind.OPEN_BRACE)) {
          partners[open[--depth]] = i;
        }
      }
    }
  }

  public boolean isCpp() {
    return cpp;
  }

  public int size() {
    return kinds.length;
  }

  public Kind kind(int index) {
    return index >= 0 && index < kinds.length ? kinds[index] : Kind.END;
  }

  /** Past the end, the last token. */
  public Token token(int index) {
    return tokens.get(Math.max(0, Math.min(index, kinds.length - 1)));
  }

  /** The index of what closes an opening bracket; the size if nothing does. */
  public int partner(int index) {
    return index < partners.length ? partners[index] : partners.length;
  }
}
