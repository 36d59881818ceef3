package dev.zvlint.cli.report;

import dev.zvlint.ir.Span;
import dev.zvlint.rules.Finding;
import java.util.ArrayList;
import java.util.List;

/** Draws a finding's path: its source lines in the order they run, with labelled underlines. */
final class Excerpt {
  /** A label that would end past this cell goes under its underline. */
  private static final int LABEL_LIMIT = 96;

  /** A longer line is cut down to the part around its marks. */
  private static final int LINE_LIMIT = 140;

  private static final int LEAD_IN = 30;
  private static final String CUT = "...";

  private record Mark(Span span, int depth, String label, String count, boolean fault) {
    boolean inFrameOf(Mark other) {
      return depth == other.depth && span.path().equals(other.span.path());
    }
  }

  private final Finding finding;
  private final Sources sources;
  private final PathNames names;
  private final Style style;
  private final List<Mark> marks;
  private final int gutter;

  Excerpt(Finding finding, Sources sources, PathNames names, Style style) {
    this.finding = finding;
    this.sources = sources;
    this.names = names;
    this.style = style;
    this.marks = marks(finding, sources);
    int widest = 2;
    for (Mark mark : marks) {
      widest = Math.max(widest, Integer.toString(mark.span().line()).length());
    }
    this.gutter = widest;
  }

  /** The white space that stands where line numbers do. */
  String margin() {
    return " ".repeat(gutter);
  }

  void draw(StringBuilder out) {
    int start = 0;
    while (start < marks.size()) {
      int end = start + 1;
      while (end < marks.size() && marks.get(end).inFrameOf(marks.get(start))) {
        end++;
      }
      Mark first = marks.get(start);
      if (start > 0 || first.depth() > 0 || !first.span().path().equals(finding.span().path())) {
        drawPlace(first, start == 0 ? 0 : marks.get(start - 1).depth(), out);
      }
      drawRow("", "", out);
      drawFrame(marks.subList(start, end), out);
      drawRow("", "", out);
      start = end;
    }
  }

  private static List<Mark> marks(Finding finding, Sources sources) {
    List<Mark> marks = new ArrayList<>();
    Span site = sources.firstLine(finding.span());
    boolean siteShown = false;
    int afterOwnSteps = 0;
    for (Finding.Note note : finding.trace()) {
      Span span = sources.firstLine(note.span());
      boolean last = marks.size() == finding.trace().size() - 1;
      String label = Printable.of(note.message());
      marks.add(new Mark(span, note.step().depth(), label, Traces.count(finding, note), last));
      siteShown |= span.line() == site.line() && span.path().equals(site.path());
      afterOwnSteps = note.step().depth() == 0 && !last ? marks.size() : afterOwnSteps;
    }
    if (!siteShown) {
      marks.add(afterOwnSteps, new Mark(site, 0, "reported here", "", false));
    }
    return marks;
  }

  private void drawPlace(Mark mark, int earlierDepth, StringBuilder out) {
    out.append(margin()).append(style.frame(":::")).append(' ');
    out.append(Printable.of(names.of(mark.span().path())));
    out.append(':').append(mark.span().line()).append(':').append(mark.span().column());
    if (mark.depth() > earlierDepth) {
      out.append(", inside the call");
    } else if (mark.depth() < earlierDepth) {
      out.append(", back in ");
      out.append(mark.depth() == 0 ? Printable.of(finding.function()) : "the caller");
    }
    out.append('\n');
  }

  private void drawFrame(List<Mark> frame, StringBuilder out) {
    String path = frame.get(0).span().path();
    int indent = commonIndent(frame);
    int previous = 0;
    int start = 0;
    while (start < frame.size()) {
      Span span = frame.get(start).span();
      SourceLine line = sources.line(path, span.line());
      Window window = Window.around(line, span, indent);
      int end = start + 1;
      while (end < frame.size()
          && frame.get(end).span().line() == span.line()
          && window.shows(frame.get(end).span().column())) {
        end++;
      }
      if (previous > 0 && span.line() == previous + 2) {
        drawBetween(sources.line(path, previous + 1), previous + 1, indent, out);
      } else if (previous > 0 && span.line() != previous + 1) {
        out.append(style.frame(CUT)).append('\n');
      }
      drawRow(Integer.toString(span.line()), window.text(), out);
      for (Mark mark : frame.subList(start, end)) {
        drawMark(mark, window, out);
      }
      previous = span.line();
      start = end;
    }
  }

  /** A single line between two steps takes no more room than the dots that would replace it. */
  private void drawBetween(SourceLine line, int number, int indent, StringBuilder out) {
    Window window = Window.around(line, new Span("", number, 1, number, 1), indent);
    drawRow(Integer.toString(number), window.text(), out);
  }

  private int commonIndent(List<Mark> frame) {
    int indent = Integer.MAX_VALUE;
    for (Mark mark : frame) {
      SourceLine line = sources.line(mark.span().path(), mark.span().line());
      indent = Math.min(indent, line.indent());
    }
    return indent;
  }

  private void drawMark(Mark mark, Window window, StringBuilder out) {
    int from = window.cell(mark.span().column());
    int width = Math.max(1, window.cell(mark.span().endColumn()) - from);
    String lead = " ".repeat(from);
    String underline = paint(mark, (mark.fault() ? "^" : "-").repeat(width));
    String label = paint(mark, mark.label());
    int length = mark.label().length();
    if (!mark.count().isEmpty()) {
      label += " " + style.faint(mark.count());
      length += 1 + mark.count().length();
    }
    if (gutter + from + width + length <= LABEL_LIMIT) {
      drawRow("", lead + underline + " " + label, out);
    } else {
      drawRow("", lead + underline, out);
      int room = Math.max(0, LABEL_LIMIT - gutter - length);
      drawRow("", " ".repeat(Math.min(from, room)) + label, out);
    }
  }

  private String paint(Mark mark, String text) {
    return mark.fault() ? style.level(finding.level(), text) : style.frame(text);
  }

  private void drawRow(String number, String text, StringBuilder out) {
    out.append(style.frame(" ".repeat(gutter - number.length()) + number + " |"));
    out.append(text.isEmpty() ? "" : " ").append(text).append('\n');
  }

  /** The columns of a line that are shown, less the indentation that its neighbours share. */
  private record Window(SourceLine line, int first, int end, int dedent) {
    static Window around(SourceLine line, Span span, int indent) {
      int dedent = Math.min(indent, line.indent());
      int start = line.cell(span.column());
      boolean cutLeft =
          line.cell(line.endColumn()) - dedent > LINE_LIMIT && start - dedent > LINE_LIMIT / 2;
      int first = cutLeft ? line.columnAt(start - LEAD_IN) : 1;
      int end = line.columnAt((cutLeft ? line.cell(first) : dedent) + LINE_LIMIT);
      return new Window(line, first, end, cutLeft ? 0 : dedent);
    }

    boolean shows(int column) {
      return column >= first && (column < end || end == line.endColumn());
    }

    String text() {
      int to = line.offset(end);
      String part = line.shown().substring(Math.min(to, line.offset(first) + dedent), to);
      return (first > 1 ? CUT : "") + part + (end < line.endColumn() ? CUT : "");
    }

    int cell(int column) {
      int cell = line.cell(Math.min(column, end)) - line.cell(first) - dedent;
      return Math.max(0, cell) + (first > 1 ? CUT.length() : 0);
    }
  }
}
