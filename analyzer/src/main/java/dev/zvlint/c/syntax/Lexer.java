package dev.zvlint.c.syntax;

import dev.zvlint.ir.Span;
import dev.zvlint.source.SourceText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Cuts a file into tokens. Of a merge conflict it keeps the first side. */
public final class Lexer {
  private final SourceFile file;
  private final String source;
  private final char[] text;
  private final List<Token> tokens = new ArrayList<>();
  private final List<Span> conflicts = new ArrayList<>();
  private final Map<String, String> words = new HashMap<>();
  private int position;
  private int flags = Token.STARTS_LINE;
  private boolean inConflict;

  /** A file's tokens, and the opening marker of each unresolved merge conflict. */
  public record Lexed(List<Token> tokens, List<Span> conflicts) {}

  private Lexer(SourceFile file) {
    this.file = file;
    source = file.text().text();
    // The padding lets a look ahead run past the end.
    text = Arrays.copyOf(source.toCharArray(), source.length() + 3);
  }

  public static Lexed read(SourceFile file) {
    Lexer lexer = new Lexer(file);
    while (lexer.position < lexer.source.length()) {
      lexer.step();
    }
    return new Lexed(lexer.tokens, lexer.conflicts);
  }

  /** The tokens of text that stands in no file. */
  public static List<Token> tokens(String text) {
    return read(new SourceFile("", SourceText.of(text))).tokens();
  }

  private void step() {
    int start = position;
    char c = text[position++];
    if (c <= ' ' || (c > 127 && isBlank(c))) {
      flags |= c == '\n' ? Token.STARTS_LINE | Token.AFTER_SPACE : Token.AFTER_SPACE;
    } else if (isDigit(c) || (c == '.' && isDigit(text[position]))) {
      number();
      add(Kind.NUMBER, start);
    } else if (isWordPart(c)) {
      word(start);
    } else if (c == '"' || c == '\'') {
      quoted(c, start);
    } else if (c == '/' && (text[position] == '*' || text[position] == '/')) {
      comment();
    } else if (c == '\\' && endOfSplice(position) > 0) {
      position = endOfSplice(position);
    } else if ((flags & Token.STARTS_LINE) == 0 || !conflictMarker(start)) {
      add(punctuator(c), start);
    }
  }

  private void add(Kind kind, int start) {
    String spelled = source.substring(start, position);
    String known = words.putIfAbsent(spelled, spelled);
    tokens.add(
        new Token(kind, known == null ? spelled : known, file, start, position, flags, null));
    flags = 0;
  }

  private void word(int start) {
    while (isWordPart(text[position])) {
      position++;
    }
    char next = text[position];
    if ((next != '"' && next != '\'') || !isLiteralPrefix(source.substring(start, position))) {
      add(Kind.WORD, start);
    } else if (text[position - 1] != 'R' || !rawString(start)) {
      position++;
      quoted(next, start);
    }
  }

  private static boolean isLiteralPrefix(String word) {
    return switch (word) {
      case "L", "u", "U", "u8", "R", "LR", "uR", "UR", "u8R" -> true;
      default -> false;
    };
  }

  /** Gives a raw string the spelling of an ordinary one. */
  private boolean rawString(int start) {
    int open = source.indexOf('(', position);
    String closing = open < 0 ? "" : ")" + source.substring(position + 1, open) + '"';
    int close = open < 0 || closing.indexOf('\n') >= 0 ? -1 : source.indexOf(closing, open);
    if (close < 0) {
      return false;
    }
    position = close + closing.length();
    String content = source.substring(open + 1, close).replace("\\", "\\\\").replace("\"", "\\\"");
    tokens.add(new Token(Kind.STRING, '"' + content + '"', file, start, position, flags, null));
    flags = 0;
    return true;
  }

  private void number() {
    while (isWordPart(text[position])
        || text[position] == '.'
        || (text[position] == '\'' && Character.digit(text[position + 1], 16) >= 0)
        || ((text[position] == '+' || text[position] == '-')
            && "eEpP".indexOf(text[position - 1]) >= 0)) {
      position++;
    }
  }

  /** A literal that is not closed ends with its line, as an apostrophe in left-out text does. */
  private void quoted(char quote, int start) {
    while (position < source.length() && text[position] != quote && text[position] != '\n') {
      position += text[position] == '\\' ? 2 : 1;
    }
    boolean closed = text[position] == quote;
    position = Math.min(source.length(), closed ? position + 1 : position);
    add(!closed ? Kind.OTHER : quote == '"' ? Kind.STRING : Kind.CHARACTER, start);
  }

  private void comment() {
    flags |= Token.AFTER_SPACE;
    if (text[position] == '*') {
      int close = source.indexOf("*/", position + 1);
      if (close < 0) {
        throw new Refusal("truncated: the file ends inside a comment");
      }
      position = close + 2;
      return;
    }
    position = endOfLine(position);
    while (position < source.length() && text[position - 1] == '\\') {
      position = endOfLine(position + 1);
    }
  }

  private int endOfLine(int from) {
    int end = source.indexOf('\n', from);
    return end < 0 ? source.length() : end;
  }

  /** Where the next line starts if only blanks follow a backslash; else 0. */
  private int endOfSplice(int from) {
    int end = from;
    while (text[end] == ' ' || text[end] == '\t' || isBlank(text[end])) {
      end++;
    }
    return text[end] == '\n' || end == source.length() ? end + 1 : 0;
  }

  private boolean conflictMarker(int start) {
    if (source.startsWith("<<<<<<<", start)) {
      position = endOfLine(start);
      conflicts.add(file.span(start, position));
      inConflict = true;
      return true;
    }
    if (inConflict
        && (source.startsWith("=======", start) || source.startsWith("|||||||", start))) {
      int last = source.indexOf("\n>>>>>>>", start);
      position = last < 0 ? source.length() : endOfLine(last + 1);
      inConflict = false;
      return true;
    }
    return false;
  }

  private Kind punctuator(char c) {
    return switch (c) {
      case '(' -> Kind.OPEN_PAREN;
      case ')' -> Kind.CLOSE_PAREN;
      case '{' -> Kind.OPEN_BRACE;
      case '}' -> Kind.CLOSE_BRACE;
      case '[' -> Kind.OPEN_BRACKET;
      case ']' -> Kind.CLOSE_BRACKET;
      case ';' -> Kind.SEMICOLON;
      case ',' -> Kind.COMMA;
      case '?' -> Kind.QUESTION;
      case '~' -> Kind.TILDE;
      case ':' -> take(':') ? Kind.SCOPE : Kind.COLON;
      case '#' -> take('#') ? Kind.PASTE : Kind.HASH;
      case '.' ->
          text[position + 1] == '.' && take('.') && take('.')
              ? Kind.ELLIPSIS
              : take('*') ? Kind.MEMBER_POINTER : Kind.DOT;
      case '=' -> take('=') ? Kind.EQUAL : Kind.ASSIGN;
      case '!' -> take('=') ? Kind.NOT_EQUAL : Kind.NOT;
      case '+' -> take('+') ? Kind.INCREMENT : orUpdate(Kind.PLUS);
      case '-' ->
          take('>')
              ? (take('*') ? Kind.MEMBER_POINTER : Kind.ARROW)
              : take('-') ? Kind.DECREMENT : orUpdate(Kind.MINUS);
      case '*' -> orUpdate(Kind.STAR);
      case '/' -> orUpdate(Kind.SLASH);
      case '%' -> orUpdate(Kind.PERCENT);
      case '^' -> orUpdate(Kind.CARET);
      case '&' -> take('&') ? Kind.AND : orUpdate(Kind.AMPERSAND);
      case '|' -> take('|') ? Kind.OR : orUpdate(Kind.BAR);
      case '<' ->
          take('<') ? orUpdate(Kind.SHIFT_LEFT) : take('=') ? Kind.LESS_OR_EQUAL : Kind.LESS;
      case '>' ->
          take('>') ? orUpdate(Kind.SHIFT_RIGHT) : take('=') ? Kind.GREATER_OR_EQUAL : Kind.GREATER;
      default -> Kind.OTHER;
    };
  }

  private Kind orUpdate(Kind plain) {
    return take('=') ? Kind.UPDATE : plain;
  }

  private boolean take(char c) {
    boolean there = text[position] == c;
    position += there ? 1 : 0;
    return there;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isWordPart(char c) {
    return (c >= 'a' && c <= 'z')
        || (c >= 'A' && c <= 'Z')
        || c == '_'
        || isDigit(c)
        || c == '$'
        || (c > 127 && !isBlank(c));
  }

  /** Editors and web pages leave no-break and zero-width spaces in code. */
  private static boolean isBlank(char c) {
    return Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF';
  }
}
