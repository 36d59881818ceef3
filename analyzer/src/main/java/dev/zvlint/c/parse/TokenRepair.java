package dev.zvlint.c.parse;

import static dev.zvlint.c.syntax.Tokens.kindAt;

import dev.zvlint.c.syntax.RawScanner;
import dev.zvlint.c.syntax.Scope;
import dev.zvlint.c.syntax.Symbol;
import dev.zvlint.c.syntax.Tokens;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.cdt.core.parser.IToken;
import org.eclipse.cdt.internal.core.parser.scanner.TokenWithImage;

/**
 * Mends what macros from unread headers do to the syntax: attributes in declarations, pieces of
 * format strings, and invocations at file scope. It never removes a statement.
 */
public final class TokenRepair {
  private final List<IToken> input;
  private final List<IToken> output;
  private final Scope prelude;
  private int depth;

  private TokenRepair(List<IToken> input, Scope prelude) {
    this.input = input;
    this.output = new ArrayList<>(input.size());
    this.prelude = prelude;
  }

  public static List<IToken> apply(List<IToken> tokens, Scope prelude) {
    TokenRepair repair = new TokenRepair(tokens, prelude);
    for (int index = 0; index < tokens.size(); ) {
      index = repair.step(index);
    }
    return repair.output;
  }

  /** Copies or drops tokens from an index on, and returns the next index. */
  private int step(int index) {
    int kind = kindAt(input, index);
    int previous = kindAt(output, output.size() - 1);
    if (startsString(index) && previous != IToken.t_extern) {
      return joinString(index);
    }
    if (kind == IToken.tIDENTIFIER && depth == 0) {
      int end = strayMacroEnd(index, previous);
      if (end > index) {
        return end;
      }
    }
    if (isDeclarationWord(kind)) {
      return copyWithoutAttributes(index);
    }
    output.add(input.get(index));
    depth = Math.max(0, depth + Tokens.nesting(kind));
    if (endsWhileZero(index) && kindAt(input, index + 1) != IToken.tSEMI) {
      // Before PHP 8, RETURN_* were blocks, and are often written without a semicolon.
      output.add(token(IToken.tSEMI, input.get(index), input.get(index), ";"));
    }
    return index + 1;
  }

  private boolean endsWhileZero(int index) {
    return kindAt(input, index) == IToken.tRPAREN
        && kindAt(input, index - 1) == IToken.tINTEGER
        && kindAt(input, index - 3) == IToken.t_while
        && kindAt(input, index - 4) == IToken.tRBRACE
        && input.get(index - 1).getImage().equals("0");
  }

  private boolean startsString(int index) {
    int kind = kindAt(input, index);
    int next = kindAt(input, index + 1);
    return (kind == IToken.tSTRING && next == IToken.tIDENTIFIER)
        || (kind == IToken.tIDENTIFIER && next == IToken.tSTRING);
  }

  /** Joins {@code "%" PRIu64 "\n"} into one literal, in which the unknown piece is its name. */
  private int joinString(int start) {
    StringBuilder text = new StringBuilder("\"");
    int end = start;
    for (;
        kindAt(input, end) == IToken.tSTRING || kindAt(input, end) == IToken.tIDENTIFIER;
        end++) {
      String image = input.get(end).getImage();
      int quote = kindAt(input, end) == IToken.tSTRING && image.length() > 1 ? 1 : 0;
      text.append(image, quote, image.length() - quote);
    }
    output.add(token(IToken.tSTRING, input.get(start), input.get(end - 1), text + "\""));
    return end;
  }

  /** The end of a macro that stands between file-scope declarations or trails a prototype. */
  private int strayMacroEnd(int index, int previous) {
    if (!looksLikeMacro(input.get(index).getImage())) {
      return index;
    }
    boolean invoked = kindAt(input, index + 1) == IToken.tLPAREN;
    int end = invoked ? Tokens.partner(input, index + 1) + 1 : index + 1;
    int next = kindAt(input, end);
    if (previous == IToken.tRPAREN) {
      return next == IToken.tSEMI || next == IToken.tLBRACE || isDeclarationWord(next)
          ? end
          : index;
    }
    boolean startsDeclaration =
        previous == Tokens.NONE || previous == IToken.tSEMI || previous == IToken.tRBRACE;
    boolean complete = next == Tokens.NONE || (invoked && isDeclarationWord(next));
    return (startsDeclaration || Tokens.isStorageKeyword(previous)) && complete ? end : index;
  }

  /** A declaration has room for one type name and one declared name; more words are attributes. */
  private int copyWithoutAttributes(int start) {
    int end = start;
    int names = 0;
    boolean typed = false;
    boolean adjacent = false;
    for (; end < input.size(); end++) {
      int kind = kindAt(input, end);
      if ((!isDeclarationWord(kind) && kind != IToken.tSTAR)
          || (end > start && startsString(end))) {
        break;
      }
      typed |= Tokens.isTypeKeyword(kind) || Tokens.isTagKeyword(kind);
      names += isName(end) ? 1 : 0;
      adjacent |= end > start && kind != IToken.tSTAR && kindAt(input, end - 1) != IToken.tSTAR;
    }
    int surplus = adjacent ? names - (typed ? 1 : 2) : 0;
    boolean function = kindAt(input, end) == IToken.tLPAREN;
    for (int index = start; index < end; index++) {
      boolean droppable = surplus > 0 && isName(index) && !(function && index == end - 1);
      if (droppable && isAttribute(index, end, typed)) {
        surplus--;
      } else {
        output.add(input.get(index));
      }
    }
    return end;
  }

  private boolean isAttribute(int index, int end, boolean typed) {
    String name = input.get(index).getImage();
    boolean pointedTo = !typed && kindAt(input, index + 1) == IToken.tSTAR;
    if (pointedTo || prelude.find(name) instanceof Symbol.Alias) {
      return false;
    }
    if (looksLikeMacro(name)) {
      return true;
    }
    // With nothing else to go by, the attribute is the word in front.
    for (int later = index + 1; later < end; later++) {
      if (isName(later) && looksLikeMacro(input.get(later).getImage())) {
        return false;
      }
    }
    return depth == 0 || kindAt(input, end) != IToken.tLPAREN;
  }

  private boolean isName(int index) {
    return kindAt(input, index) == IToken.tIDENTIFIER
        && !Tokens.isTagKeyword(kindAt(input, index - 1));
  }

  private static boolean looksLikeMacro(String name) {
    return RawScanner.isUpperCase(name) || name.startsWith("__") || name.endsWith("inline");
  }

  private static boolean isDeclarationWord(int kind) {
    return kind == IToken.tIDENTIFIER
        || Tokens.isTypeKeyword(kind)
        || Tokens.isTagKeyword(kind)
        || Tokens.isQualifier(kind)
        || Tokens.isStorageKeyword(kind);
  }

  private static IToken token(int kind, IToken first, IToken last, String image) {
    return new TokenWithImage(
        kind, first, first.getOffset(), last.getEndOffset(), image.toCharArray());
  }
}
