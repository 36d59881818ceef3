package dev.zvlint.c.parse;

import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.syntax.Refusal;
import dev.zvlint.c.syntax.SourceFile;
import dev.zvlint.c.syntax.Spelling;
import dev.zvlint.c.syntax.Token;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Tells whether text stops between two declarations, so that it can be parsed on its own. */
public final class OpenBrackets {
  private static final String CUT_DECLARATION = "truncated: the file ends inside a declaration";

  /** The open braces, without those of namespaces and linkage blocks. */
  private int braces;

  /** Other brackets that are open outside them. */
  private int others;

  private boolean namespaceHead;
  private boolean namespaces;
  private @Nullable Token outermost;
  private @Nullable Token last;

  public void read(List<Token> tokens) {
    Token previous = last;
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      Kind kind = token.kind();
      if (kind == Kind.OPEN_BRACE) {
        boolean linkage = previous != null && previous.kind() == Kind.STRING;
        outermost = braces == 0 ? token : outermost;
        namespaces |= namespaceHead && previous != null && previous.kind() == Kind.WORD;
        braces += braces == 0 && (namespaceHead || linkage) ? 0 : 1;
      } else if (kind == Kind.CLOSE_BRACE) {
        braces = Math.max(0, braces - 1);
        others = 0;
      } else if (braces == 0) {
        others = Math.max(0, others + kind.nesting());
      }
      if (braces == 0) {
        namespaceHead =
            token.is("namespace")
                || (namespaceHead
                    && kind != Kind.OPEN_BRACE
                    && kind != Kind.SEMICOLON
                    && kind != Kind.COMMA
                    && others == 0);
      }
      previous = token;
    }
    last = previous;
  }

  /** Whether a namespace was opened, as only C++ can. */
  public boolean sawNamespace() {
    return namespaces;
  }

  public boolean inDeclaration() {
    return braces > 0
        || others > 0
        || (last != null && (last.kind() == Kind.ASSIGN || last.kind() == Kind.COMMA));
  }

  /** Refuses a file that stops short. One that holds only rows for another's table does not. */
  public void checkEnd(SourceFile file) {
    if (braces > 0 && outermost != null) {
      throw new Refusal("truncated: the '{' at line " + outermost.line() + " is never closed");
    }
    Token end = last;
    if (end == null || end.kind() == Kind.SEMICOLON || end.kind() == Kind.CLOSE_BRACE) {
      return;
    }
    boolean strayMacro =
        end.expansion() == null
            && (end.kind() == Kind.CLOSE_PAREN || Spelling.looksLikeMacro(end.text()));
    boolean rows = end.kind() != Kind.CLOSE_PAREN && end.kind() != Kind.WORD;
    if (others > 0 || !file.text().text().endsWith("\n") || !(rows || strayMacro)) {
      throw new Refusal(CUT_DECLARATION);
    }
  }
}
