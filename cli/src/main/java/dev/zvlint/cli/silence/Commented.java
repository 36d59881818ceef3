package dev.zvlint.cli.silence;

import dev.zvlint.source.SourceText;
import java.util.ArrayList;
import java.util.List;

/**
 * A C, C++ or Java file, with its comments told from its code.
 *
 * @param code the text with its comments, and the insides of its literals, turned to spaces
 */
record Commented(SourceText source, List<Comment> comments, String code) {
  /** The offsets of a comment's opening mark, and of the end of its words. */
  record Comment(int start, int end) {}

  static Commented of(SourceText source) {
    String text = source.text();
    char[] code = text.toCharArray();
    List<Comment> comments = new ArrayList<>();
    int at = 0;
    while (at < text.length()) {
      int next = at + 1;
      boolean block = text.startsWith("/*", at);
      if (block || text.startsWith("//", at)) {
        int end = indexOrEnd(text, block ? "*/" : "\n", at + 2);
        comments.add(new Comment(at, end));
        next = end + (block ? 2 : 0);
        blank(code, at, next);
      } else if (text.startsWith("\"\"\"\n", at)) {
        next = indexOrEnd(text, "\"\"\"", at + 3) + 3;
        blank(code, at + 1, next - 1);
      } else if (code[at] == '"' || code[at] == '\'') {
        next = afterLiteral(text, at);
        blank(code, at + 1, next - 1);
      }
      at = next;
    }
    return new Commented(source, comments, new String(code));
  }

  boolean hasCode(int line) {
    return line <= source.lineCount() && !code.substring(start(line), start(line + 1)).isBlank();
  }

  /** The first line below this one that is not comment alone. */
  int lineAfterComments(int line) {
    int next = line + 1;
    while (!source.line(next).isBlank() && !hasCode(next)) {
      next++;
    }
    return next;
  }

  /** Whether no statement or block begins or ends between the starts of two lines. */
  boolean isOneDeclaration(int fromLine, int toLine) {
    for (int at = start(fromLine); at < start(toLine); at++) {
      if (";{}".indexOf(code.charAt(at)) >= 0) {
        return false;
      }
    }
    return true;
  }

  /**
   * The last line of the body that opens next. A brace in the first column ends it in any case,
   * since the arms of an #if can each open one.
   */
  int endOfBody(int headLine) {
    int depth = 0;
    for (int at = start(headLine); at < code.length(); at++) {
      depth += code.charAt(at) == '{' ? 1 : 0;
      if (code.charAt(at) == '}' && depth > 0 && (--depth == 0 || code.charAt(at - 1) == '\n')) {
        return source.lineOf(at);
      }
    }
    return source.lineCount();
  }

  private int start(int line) {
    return line > source.lineCount() ? code.length() : source.lineStart(Math.max(1, line));
  }

  private static void blank(char[] code, int from, int to) {
    for (int at = from; at < Math.min(to, code.length); at++) {
      code[at] = code[at] == '\n' ? '\n' : ' ';
    }
  }

  /** A stray quote, as in the text of an #error, ends with its line. */
  private static int afterLiteral(String text, int start) {
    int at = start + 1;
    while (at < text.length() && text.charAt(at) != text.charAt(start) && text.charAt(at) != '\n') {
      at += text.charAt(at) == '\\' ? 2 : 1;
    }
    return at + 1;
  }

  private static int indexOrEnd(String text, String wanted, int from) {
    int index = text.indexOf(wanted, from);
    return index < 0 ? text.length() : index;
  }
}
