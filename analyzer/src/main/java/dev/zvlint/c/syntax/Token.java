package dev.zvlint.c.syntax;

import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * A token, and where its text stands.
 *
 * @param expansion the outermost macro invocation that produced it
 */
public record Token(
    Kind kind,
    String text,
    SourceFile file,
    int start,
    int end,
    int flags,
    @Nullable Expansion expansion) {
  public static final int STARTS_LINE = 1;
  public static final int AFTER_SPACE = 2;

  /** A macro's name that was met inside that macro, and so is never expanded. */
  public static final int INERT = 4;

  public boolean has(int flag) {
    return (flags & flag) != 0;
  }

  public boolean is(String word) {
    return kind == Kind.WORD && text.equals(word);
  }

  public Token with(int flag) {
    return new Token(kind, text, file, start, end, flags | flag, expansion);
  }

  public Token spacedLike(Token other) {
    int spaced = (flags & ~AFTER_SPACE) | (other.flags & AFTER_SPACE);
    return spaced == flags ? this : new Token(kind, text, file, start, end, spaced, expansion);
  }

  public Token from(Expansion invocation) {
    return new Token(kind, text, file, start, end, flags, invocation);
  }

  /** Another token in this one's place. */
  public Token replacedBy(Kind otherKind, String otherText) {
    return new Token(otherKind, otherText, file, start, end, flags & AFTER_SPACE, expansion);
  }

  /** The token that the author wrote here: this one, or the name of the macro that produced it. */
  public Token written() {
    return expansion == null ? this : expansion.name();
  }

  /** Where that text ends, with the macro's arguments. */
  public int writtenEnd() {
    return expansion == null ? end : expansion.end();
  }

  /** Whether a macro only passed this token on from its arguments. */
  public boolean isArgument() {
    return expansion != null
        && start > expansion.name().start()
        && end <= expansion.end()
        && file.path().equals(expansion.name().file().path());
  }

  /** The line on which the author wrote this. */
  public int line() {
    Token place = isArgument() ? this : written();
    return place.file.text().lineOf(place.start);
  }

  /** How many characters come before it on that line. */
  public int indent() {
    Token place = isArgument() ? this : written();
    return place.file.text().columnOf(place.start) - 1;
  }
}
