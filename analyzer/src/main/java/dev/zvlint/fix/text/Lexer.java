package dev.zvlint.fix.text;

import java.util.Optional;
import java.util.Set;

/** Cuts C and C++ into tokens, and passes over comments. */
final class Lexer {
  private static final Set<String> PAIRS =
      Set.of(
          "->", "==", "!=", "<=", ">=", "&&", "||", "++", "--", "::", "+=", "-=", "*=", "/=", "|=",
          "&=", "^=", "%=");

  private final String text;
  private int at;

  Lexer(String text, int from) {
    this.text = text;
    at = from;
  }

  Optional<Token> next() {
    skipBlanks();
    if (at >= text.length()) {
      return Optional.empty();
    }
    int start = at;
    Token.Kind kind = read(text.charAt(at));
    return Optional.of(new Token(kind, text.substring(start, at), start));
  }

  private Token.Kind read(char first) {
    if (first == '#') {
      while (at < text.length() && text.charAt(at) != '\n') {
        if (!skipComment()) {
          at = Math.min(text.length(), at + (text.charAt(at) == '\\' ? 2 : 1));
        }
      }
      return Token.Kind.DIRECTIVE;
    }
    if (first == '"' || first == '\'') {
      skipLiteral(first);
      return Token.Kind.LITERAL;
    }
    if (Character.isJavaIdentifierPart(first)) {
      while (at < text.length() && Character.isJavaIdentifierPart(text.charAt(at))) {
        at++;
      }
      return Character.isDigit(first) ? Token.Kind.LITERAL : Token.Kind.WORD;
    }
    at += at + 1 < text.length() && PAIRS.contains(text.substring(at, at + 2)) ? 2 : 1;
    return Token.Kind.SIGN;
  }

  private void skipLiteral(char quote) {
    int open = text.indexOf('(', at);
    if (quote == '"' && at > 0 && text.charAt(at - 1) == 'R' && open > 0) {
      String closer = ")" + text.substring(at + 1, open) + '"';
      int end = text.indexOf(closer, open);
      if (end > 0) {
        at = end + closer.length();
        return;
      }
    }
    at++;
    while (at < text.length() && text.charAt(at) != quote && text.charAt(at) != '\n') {
      at += text.charAt(at) == '\\' ? 2 : 1;
    }
    at = Math.min(text.length(), at + 1);
  }

  private void skipBlanks() {
    while (at < text.length()) {
      if (text.charAt(at) <= ' ' || text.startsWith("\\\n", at)) {
        at++;
      } else if (!skipComment()) {
        return;
      }
    }
  }

  private boolean skipComment() {
    if (text.startsWith("/*", at)) {
      int end = text.indexOf("*/", at + 2);
      at = end < 0 ? text.length() : end + 2;
      return true;
    }
    if (text.startsWith("//", at)) {
      while (at < text.length() && (text.charAt(at) != '\n' || text.charAt(at - 1) == '\\')) {
        at++;
      }
      return true;
    }
    return false;
  }
}
