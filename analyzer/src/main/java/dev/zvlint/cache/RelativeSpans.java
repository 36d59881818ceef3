package dev.zvlint.cache;

import dev.zvlint.ir.Function;
import dev.zvlint.ir.Span;

/** Counts lines from an anchor in the same file, so that code keeps its digest when it moves. */
public final class RelativeSpans implements Spans {
  private final String path;
  private final int line;

  public RelativeSpans(String path, int line) {
    this.path = path;
    this.line = line;
  }

  public static RelativeSpans to(Function function) {
    return new RelativeSpans(function.span().path(), function.span().line());
  }

  @Override
  public void write(Encoder out, Span span) {
    if (out.flag(span.path().equals(path))) {
      out.number(span.line() - line);
    } else {
      out.path(span.path());
      out.number(span.line());
    }
    out.number(span.column());
    out.number(span.endLine() - span.line());
    out.number(span.endColumn());
  }

  @Override
  public Span read(Decoder in) {
    boolean near = in.flag();
    String file = near ? path : in.path();
    int first = in.integer() + (near ? line : 0);
    return new Span(file, first, in.integer(), first + in.integer(), in.integer());
  }
}
