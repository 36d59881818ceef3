package dev.zvlint.fix.text;

/** A piece of source text, and its offset in the file. */
public record Token(Kind kind, String text, int start) {
  public enum Kind {
    WORD,
    LITERAL,
    SIGN,
    /** A whole preprocessor line, with its continuations. */
    DIRECTIVE
  }

  public int end() {
    return start + text.length();
  }

  public boolean is(String spelling) {
    return text.equals(spelling);
  }

  public boolean isWord() {
    return kind == Kind.WORD;
  }

  boolean opens() {
    return is("(") || is("[") || is("{");
  }

  boolean closes() {
    return is(")") || is("]") || is("}");
  }
}
