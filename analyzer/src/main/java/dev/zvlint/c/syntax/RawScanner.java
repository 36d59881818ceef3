package dev.zvlint.c.syntax;

/**
 * A quick pass over raw text that yields words and single punctuation marks, without comments and
 * literals. It serves the decisions that must be made before the preprocessor runs.
 */
public final class RawScanner {
  public static final char END = 0;
  public static final char WORD = 'w';
  public static final char LINE_END = '\n';

  private final char[] text;
  private int start;
  private int position;
  private boolean openComment;

  public RawScanner(char[] text, int from) {
    this.text = text;
    this.position = from;
  }

  /** Advances, and returns WORD, LINE_END, END or the mark; a literal is its opening quote. */
  public char next() {
    while (position < text.length) {
      start = position;
      char c = text[position++];
      if (isWordPart(c)) {
        while (position < text.length && isWordPart(text[position])) {
          position++;
        }
        return WORD;
      } else if (c == '/' && at('*')) {
        skipBlockComment();
      } else if (c == '/' && at('/')) {
        skipUntil('\n');
      } else if (c == '"' || c == '\'') {
        skipUntil(c);
        position += at(c) ? 1 : 0;
        return c;
      } else if (c == '\\' && at('\n')) {
        position++;
      } else if (c > ' ' || c == '\n') {
        return c;
      }
    }
    return END;
  }

  public String word() {
    return new String(text, start, position - start);
  }

  public int start() {
    return start;
  }

  /** Whether this character follows the current word or mark directly. */
  public boolean at(char c) {
    return position < text.length && text[position] == c;
  }

  public boolean endedInComment() {
    return openComment;
  }

  public static boolean isWordPart(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || (c >= '0' && c <= '9');
  }

  /** Whether a name is spelled as macros are by custom. */
  public static boolean isUpperCase(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) >= 'a' && name.charAt(i) <= 'z') {
        return false;
      }
    }
    return name.length() > 1;
  }

  private void skipUntil(char end) {
    while (position < text.length && text[position] != end && text[position] != '\n') {
      position += text[position] == '\\' ? 2 : 1;
    }
    position = Math.min(position, text.length);
  }

  private void skipBlockComment() {
    for (position += 2; position < text.length; position++) {
      if (text[position] == '/' && text[position - 1] == '*') {
        position++;
        return;
      }
    }
    position = text.length;
    openComment = true;
  }
}
