package dev.zvlint.c.syntax;

import dev.zvlint.ir.Site;

/** Maps preprocessed text back to what its author wrote. */
public final class Sites {
  private static final int QUOTED_LENGTH = 60;

  private Sites() {}

  public static Site of(Extent node) {
    return between(node.first(), node.last(), "");
  }

  public static Site ofCall(Extent call, String callee) {
    return between(call.first(), call.last(), callee);
  }

  public static Site at(Token token) {
    return between(token, token, "");
  }

  public static Site between(Token first, Token last, String callee) {
    Expansion macro = first.expansion();
    Token start = first.written();
    if (macro == null || start.start() != last.written().start()) {
      boolean sameFile = start.file().path().equals(last.written().file().path());
      int end = sameFile ? Math.max(first.writtenEnd(), last.writtenEnd()) : first.writtenEnd();
      String spelling = macro == null || callee.isEmpty() ? callee : start.text();
      return new Site(start.file().span(start.start(), end), spelling, Site.Source.WRITTEN);
    }
    if (first.isArgument() && last.isArgument() && isOneArgument(first, last)) {
      return new Site(first.file().span(first.start(), last.end()), callee, Site.Source.WRITTEN);
    }
    return new Site(start.file().span(start.start(), macro.end()), start.text(), macro.source());
  }

  /** A refusal that names and quotes the line of a token. */
  public static Refusal refusal(String what, Token place) {
    String line = place.written().file().text().line(place.line()).strip();
    String quoted = line.length() > QUOTED_LENGTH ? line.substring(0, QUOTED_LENGTH) + "..." : line;
    return new Refusal(what + " at line " + place.line() + ": " + quoted);
  }

  public static Refusal unparsed(Token place) {
    return refusal("syntax error or unknown macro", place);
  }

  /** Whether the text from one token to another stays inside a single argument of a macro. */
  private static boolean isOneArgument(Token first, Token last) {
    if (last.start() <= first.start()) {
      return last.start() == first.start();
    }
    int depth = 0;
    for (Token token :
        Lexer.tokens(first.file().text().text().substring(first.start(), last.end()))) {
      Kind kind = token.kind();
      depth += kind == Kind.OPEN_PAREN ? 1 : kind == Kind.CLOSE_PAREN ? -1 : 0;
      if (depth < 0 || (depth == 0 && kind == Kind.COMMA)) {
        return false;
      }
    }
    return depth == 0;
  }
}
