package dev.zvlint.census;

import dev.zvlint.source.SourceText;
import java.util.Arrays;

/** A file's tokens, with no macro expanded. A directive is one token. */
public final class Tokens {
  /** Kinds of token. That of any other is its one character. */
  public static final char WORD = 'a';

  public static final char NUMBER = '0';
  public static final char LITERAL = '"';
  public static final char DIRECTIVE = '#';
  public static final char END = '\0';
  static final char SCOPE = 's';
  static final char ARROW = 'r';

  private static final int LONGEST_DELIMITER = 16;

  private final SourceText source;
  private final char[] text;
  private char[] kinds;
  private int[] starts;
  private int[] ends;
  private int count;

  private Tokens(SourceText source) {
    this.source = source;
    text = source.text().toCharArray();
    int guess = text.length / 6 + 8;
    kinds = new char[guess];
    starts = new int[guess];
    ends = new int[guess];
  }

  public static Tokens of(SourceText source) {
    Tokens tokens = new Tokens(source);
    tokens.scan();
    return tokens;
  }

  public int count() {
    return count;
  }

  public char kind(int index) {
    return index < 0 || index >= count ? END : kinds[index];
  }

  public String text(int index) {
    return new String(text, starts[index], ends[index] - starts[index]);
  }

  public boolean is(int index, String word) {
    return kind(index) == WORD
        && ends[index] - starts[index] == word.length()
        && startsWith(index, word);
  }

  char initial(int index) {
    return text[starts[index]];
  }

  boolean startsWith(int index, String prefix) {
    return source.text().startsWith(prefix, starts[index]);
  }

  /** The tokens of a directive that follow its {@code #}. */
  public Tokens inside(int directive) {
    return of(SourceText.of(source.text().substring(starts[directive] + 1, ends[directive])));
  }

  /** A directive's name, such as {@code ifdef}. */
  public String directive(int index) {
    int from = starts[index] + 1;
    while (at(from) == ' ' || at(from) == '\t') {
      from++;
    }
    return new String(text, from, endOfWord(from) - from);
  }

  /** Whether a token follows the one before it with no space between. */
  public boolean touches(int index) {
    return index > 0 && index < count && ends[index - 1] == starts[index];
  }

  /** The source from one token to another, with each run of space as one blank. */
  public String between(int first, int last) {
    StringBuilder joined = new StringBuilder();
    for (int i = first; i <= last; i++) {
      if (kinds[i] != DIRECTIVE) {
        joined.append(i == first || touches(i) ? "" : " ").append(text(i));
      }
    }
    return joined.toString();
  }

  public int line(int index) {
    return source.lineOf(starts[index]);
  }

  public int lastLine(int index) {
    return source.lineOf(ends[index] - 1);
  }

  int column(int index) {
    return source.columnOf(starts[index]);
  }

  /** How many blanks begin a token's line. */
  int indent(int index) {
    int from = source.lineStart(line(index));
    int end = from;
    while (at(end) == ' ' || at(end) == '\t') {
      end++;
    }
    return end - from;
  }

  private void scan() {
    boolean lineBegins = true;
    int at = 0;
    while (at < text.length) {
      char c = text[at];
      if (c <= ' ' || c == '\\') {
        lineBegins |= c == '\n';
        at++;
      } else if (c == '/' && (at(at + 1) == '/' || at(at + 1) == '*')) {
        at = endOfComment(at);
      } else {
        at = c == '#' && lineBegins ? add(DIRECTIVE, at, endOfDirective(at)) : token(at, c);
        lineBegins = false;
      }
    }
  }

  private int token(int at, char c) {
    if (c >= '0' && c <= '9') {
      int end = endOfWord(at);
      while (at(end) == '.' || (at(end) == '\'' && isWordPart(at(end + 1)))) {
        end = endOfWord(end + 1);
      }
      return add(NUMBER, at, end);
    }
    if (isWordPart(c)) {
      int end = endOfWord(at);
      int raw = at(end) == '"' && text[end - 1] == 'R' && end - at <= 3 ? endOfRaw(end) : -1;
      return raw < 0 ? add(WORD, at, end) : add(LITERAL, at, raw);
    }
    if (c == '"' || c == '\'') {
      return add(LITERAL, at, endOfLiteral(at));
    }
    if (c == ':' && at(at + 1) == ':') {
      return add(SCOPE, at, at + 2);
    }
    if (c == '-' && at(at + 1) == '>') {
      return add(ARROW, at, at + 2);
    }
    return add(c == '#' ? '@' : c, at, at + 1);
  }

  private int add(char kind, int start, int end) {
    if (count == kinds.length) {
      kinds = Arrays.copyOf(kinds, 2 * count);
      starts = Arrays.copyOf(starts, 2 * count);
      ends = Arrays.copyOf(ends, 2 * count);
    }
    kinds[count] = kind;
    starts[count] = start;
    ends[count++] = end;
    return end;
  }

  private int endOfWord(int from) {
    int end = from;
    while (end < text.length && isWordPart(text[end])) {
      end++;
    }
    return end;
  }

  private int endOfComment(int from) {
    if (text[from + 1] == '*') {
      int close = source.text().indexOf("*/", from + 2);
      return close < 0 ? text.length : close + 2;
    }
    int end = source.text().indexOf('\n', from);
    while (end > 0 && text[end - 1] == '\\') {
      end = source.text().indexOf('\n', end + 1);
    }
    return end < 0 ? text.length : end;
  }

  /** One that is not closed ends with its line, as prose under {@code #if 0} needs. */
  private int endOfLiteral(int from) {
    int end = from + 1;
    while (end < text.length && text[end] != text[from] && text[end] != '\n') {
      end += text[end] == '\\' ? 2 : 1;
    }
    return at(end) == text[from] ? end + 1 : Math.min(end, text.length);
  }

  /** -1 unless a raw string's quote stands here. */
  private int endOfRaw(int quote) {
    int open = quote + 1;
    while (at(open) > ' ' && at(open) != '(' && at(open) != '"') {
      open++;
    }
    if (at(open) != '(' || open - quote > LONGEST_DELIMITER + 1) {
      return -1;
    }
    String closing = ")" + new String(text, quote + 1, open - quote - 1) + '"';
    int close = source.text().indexOf(closing, open);
    return close < 0 ? -1 : close + closing.length();
  }

  private int endOfDirective(int from) {
    int end = from;
    while (end < text.length && text[end] != '\n') {
      char c = text[end];
      if (c == '/' && (at(end + 1) == '/' || at(end + 1) == '*')) {
        end = endOfComment(end);
      } else if (c == '"' || c == '\'') {
        end = endOfLiteral(end);
      } else if (c == '\\') {
        end++;
        while (at(end) == ' ' || at(end) == '\t') {
          end++;
        }
        end += at(end) == '\n' ? 1 : 0;
      } else {
        end++;
      }
    }
    return end;
  }

  private char at(int offset) {
    return offset < text.length ? text[offset] : END;
  }

  private static boolean isWordPart(char c) {
    return (c >= 'a' && c <= 'z')
        || (c >= 'A' && c <= 'Z')
        || (c >= '0' && c <= '9')
        || c == '_'
        || c == '$'
        || c >= 0x80;
  }
}
