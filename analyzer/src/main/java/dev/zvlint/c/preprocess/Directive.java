package dev.zvlint.c.preprocess;

import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.syntax.Token;
import java.util.List;
import org.checkerframework.checker.nullness.qual.MonotonicNonNull;

/** One line that starts with {@code #}. */
final class Directive {
  final Token hash;
  final String name;

  /** The tokens after its name. */
  final List<Token> operands;

  /** The index of the first token after it. */
  final int end;

  /** Of an arm of an {@code #if}: the directive that ends the arm, and the one that opens all. */
  @MonotonicNonNull Directive sibling;

  @MonotonicNonNull Directive opening;

  private @MonotonicNonNull Macro defined;

  Directive(List<Token> line, int end) {
    hash = line.get(0);
    name = line.size() > 1 ? line.get(1).text() : "";
    operands = line.subList(Math.min(2, line.size()), line.size());
    this.end = end;
  }

  /** The first operand, if it is a word; else empty. */
  String subject() {
    return !operands.isEmpty() && operands.get(0).kind() == Kind.WORD ? operands.get(0).text() : "";
  }

  boolean opensCondition() {
    return name.equals("if") || name.equals("ifdef") || name.equals("ifndef");
  }

  boolean continuesCondition() {
    return name.equals("else") || name.startsWith("elif");
  }

  /** What a {@code #define} defines: always the same object, so that files can compare it. */
  synchronized Macro macro() {
    if (defined == null) {
      defined = new Macro(operands);
    }
    return defined;
  }

  int lastLine() {
    return operands.isEmpty() ? hash.line() : operands.get(operands.size() - 1).line();
  }

  String written() {
    return hash.file().text().line(hash.line()).strip();
  }
}
