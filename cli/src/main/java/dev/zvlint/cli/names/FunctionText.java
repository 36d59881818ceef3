package dev.zvlint.cli.names;

import dev.zvlint.ir.Block;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Span;
import dev.zvlint.source.SourceText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The tokens of a function as it stands in its file, less comments, literals and #defines. */
final class FunctionText {
  private final List<String> tokens = new ArrayList<>();

  FunctionText(Function function, SourceText file) {
    StringBuilder code = new StringBuilder();
    boolean continued = false;
    int last = Math.min(lastLine(function), file.lineCount());
    for (int number = function.span().line(); number <= last; number++) {
      String line = file.line(number).strip();
      boolean directive = continued || line.startsWith("#");
      continued = directive && line.endsWith("\\");
      code.append(directive ? "" : line).append('\n');
    }
    split(code.toString());
  }

  /** Whether the name stands on its own somewhere, and not only as a field. */
  boolean mentions(String variable) {
    for (int i = 0; i < tokens.size(); i++) {
      boolean field = i > 0 && (tokens.get(i - 1).equals(".") || tokens.get(i - 1).equals("->"));
      if (!field && tokens.get(i).equals(variable)) {
        return true;
      }
    }
    return false;
  }

  /** The macro through which the function reaches a module global: "DEMO_G" in DEMO_G(field). */
  Optional<String> accessorOf(String field) {
    for (int i = 2; i < tokens.size(); i++) {
      if (tokens.get(i).equals(field)
          && tokens.get(i - 1).equals("(")
          && tokens.get(i - 2).endsWith("G")) {
        return Optional.of(tokens.get(i - 2));
      }
    }
    return Optional.empty();
  }

  /** Where the word that starts at an index ends; the index itself if none starts there. */
  static int endOfWord(String text, int start) {
    int end = start;
    while (end < text.length() && Character.isJavaIdentifierPart(text.charAt(end))) {
      end++;
    }
    return end;
  }

  private void split(String code) {
    int at = 0;
    while (at < code.length()) {
      char first = code.charAt(at);
      if (code.startsWith("/*", at)) {
        at = after(code, "*/", at + 2);
      } else if (code.startsWith("//", at)) {
        at = after(code, "\n", at);
      } else if (first == '"' || first == '\'') {
        at = afterLiteral(code, at);
      } else if (Character.isWhitespace(first)) {
        at++;
      } else {
        int end = code.startsWith("->", at) ? at + 2 : Math.max(at + 1, endOfWord(code, at));
        tokens.add(code.substring(at, end));
        at = end;
      }
    }
  }

  private static int after(String code, String closer, int from) {
    int index = code.indexOf(closer, from);
    return index < 0 ? code.length() : index + closer.length();
  }

  private static int afterLiteral(String code, int start) {
    int at = start + 1;
    while (at < code.length() && code.charAt(at) != code.charAt(start) && code.charAt(at) != '\n') {
      at += code.charAt(at) == '\\' ? 2 : 1;
    }
    return at + 1;
  }

  private static int lastLine(Function function) {
    int last = function.span().endLine();
    for (Block block : function.blocks()) {
      last = Math.max(last, endIn(function, block.terminator().site().span()));
      for (Instruction instruction : block.instructions()) {
        last = Math.max(last, endIn(function, instruction.site().span()));
      }
    }
    return last;
  }

  private static int endIn(Function function, Span span) {
    return span.path().equals(function.span().path()) ? span.endLine() : 0;
  }
}
