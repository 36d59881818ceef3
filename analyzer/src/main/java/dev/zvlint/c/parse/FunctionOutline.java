package dev.zvlint.c.parse;

import static dev.zvlint.c.syntax.Tokens.kindAt;

import dev.zvlint.c.syntax.Limits;
import dev.zvlint.c.syntax.Refusal;
import dev.zvlint.c.syntax.Sites;
import dev.zvlint.c.syntax.SourceFile;
import dev.zvlint.c.syntax.Tokens;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.cdt.core.parser.IToken;

/** Finds function bodies by their brackets alone, so that none is lost when the parser gives up. */
public final class FunctionOutline {
  /** What looks like a function: the token taken for its name, and its opening brace's offset. */
  public record Definition(IToken name, int bodyOffset) {}

  private static final String CUT_DECLARATION = "truncated: the file ends inside a declaration";

  private FunctionOutline() {}

  /** Refuses a file whose brackets nest too deeply or are still open at its end. */
  public static void checkBrackets(List<IToken> tokens, Sites sites) {
    int depth = 0;
    int braces = 0;
    int outermost = 0;
    for (IToken token : tokens) {
      int kind = token.getType();
      outermost = braces == 0 ? token.getOffset() : outermost;
      braces = Math.max(0, braces + (kind == IToken.tLBRACE ? 1 : kind == IToken.tRBRACE ? -1 : 0));
      boolean settled = braces == 0 && kind == IToken.tRBRACE;
      depth = settled ? 0 : Math.max(0, depth + Tokens.nesting(kind));
      if (depth > Limits.BRACKET_DEPTH) {
        throw new Refusal(
            "brackets nest deeper than the limit of "
                + Limits.BRACKET_DEPTH
                + " at line "
                + sites.spanAt(token.getOffset()).line());
      }
    }
    if (braces > 0) {
      throw new Refusal(
          "truncated: the '{' at line " + sites.spanAt(outermost).line() + " is never closed");
    }
    if (depth > 0) {
      throw new Refusal(CUT_DECLARATION);
    }
  }

  /** Refuses a file that stops short. One that holds only rows for another's table does not. */
  public static void checkEnd(List<IToken> tokens, SourceFile file) {
    int last = kindAt(tokens, tokens.size() - 1);
    boolean complete = last == Tokens.NONE || last == IToken.tSEMI || last == IToken.tRBRACE;
    boolean rows =
        last != IToken.tRPAREN && last != IToken.tIDENTIFIER && file.text().text().endsWith("\n");
    if (!complete && !rows) {
      throw new Refusal(CUT_DECLARATION);
    }
  }

  public static List<Definition> definitions(List<IToken> tokens) {
    List<Definition> found = new ArrayList<>();
    for (int index = 0; index < tokens.size(); index++) {
      if (kindAt(tokens, index) != IToken.tLBRACE) {
        continue;
      }
      int close = index - 1;
      while (Tokens.isQualifier(kindAt(tokens, close))
          || kindAt(tokens, close) == IToken.t_noexcept) {
        close--;
      }
      if (kindAt(tokens, close) == IToken.tRPAREN) {
        int name = Tokens.partner(tokens, close) - 1;
        while (kindAt(tokens, name) == IToken.tRPAREN) {
          name = Tokens.partner(tokens, name) - 1;
        }
        if (name >= 0 && kindAt(tokens, name) != IToken.tASSIGN) {
          found.add(new Definition(tokens.get(name), tokens.get(index).getOffset()));
          index = Tokens.partner(tokens, index);
        }
      }
    }
    return found;
  }
}
