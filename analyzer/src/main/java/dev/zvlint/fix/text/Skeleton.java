package dev.zvlint.fix.text;

import dev.zvlint.ir.Span;
import dev.zvlint.source.SourceText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A file with the bodies of all its functions but one emptied, which is quick to read again after
 * an edit. Every line keeps its number.
 */
public final class Skeleton {
  private final SourceText source;

  /** The lines between the braces of a body. */
  private record Inside(int nameLine, int firstLine, int endLine) {}

  private final List<Inside> bodies;

  /** The names of the file's functions come in the order of their positions. */
  public Skeleton(SourceText source, List<Span> names) {
    this.source = source;
    bodies = new ArrayList<>();
    for (Span name : names) {
      if (bodies.isEmpty() || bodies.get(bodies.size() - 1).endLine() < name.line()) {
        inside(source, name).ifPresent(bodies::add);
      }
    }
  }

  public SourceText around(Span name) {
    StringBuilder text = new StringBuilder();
    int from = 0;
    for (Inside body : bodies) {
      if (name.line() < body.nameLine() || name.line() > body.endLine()) {
        text.append(source.text(), from, source.lineStart(body.firstLine()));
        text.append("\n".repeat(body.endLine() - body.firstLine()));
        from = source.lineStart(body.endLine());
      }
    }
    return SourceText.of(text.append(source.text(), from, source.text().length()).toString());
  }

  /** Empty unless the braces stand apart from the code, with no directive between them. */
  private static Optional<Inside> inside(SourceText source, Span name) {
    if (name.line() > source.lineCount()) {
      return Optional.empty();
    }
    Lexer lexer = new Lexer(source.text(), source.lineStart(name.line()) + name.column() - 1);
    int depth = 0;
    int firstLine = 0;
    for (Optional<Token> next = lexer.next(); next.isPresent(); next = lexer.next()) {
      Token token = next.get();
      if (token.kind() == Token.Kind.DIRECTIVE || (depth == 0 && token.is(";"))) {
        break;
      }
      if (token.is("{") && depth++ == 0) {
        firstLine = source.lineOf(token.start()) + 1;
        if (!source.line(firstLine - 1).substring(source.columnOf(token.start())).isBlank()) {
          break;
        }
      } else if (token.is("}") && --depth <= 0) {
        int endLine = source.lineOf(token.start());
        String before = source.line(endLine).substring(0, source.columnOf(token.start()) - 1);
        return depth == 0 && before.isBlank()
            ? Optional.of(new Inside(name.line(), firstLine, endLine))
            : Optional.empty();
      }
    }
    return Optional.empty();
  }
}
