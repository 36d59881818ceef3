package dev.zvlint.cli.report;

import dev.zvlint.event.Fix;
import dev.zvlint.ir.Span;
import dev.zvlint.source.SourceText;
import dev.zvlint.source.UnreadableSource;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** An edit as a range of characters and the text for it, with the file's own line ends. */
record TextChange(Span span, String text) {
  static TextChange of(Fix fix, Fix.Edit edit, Sources sources) {
    String end = lineEnd(fix.path());
    String text = String.join(end, edit.added());
    SourceText source = sources.text(fix.path());
    int last = edit.endLine() - 1;
    if (last == source.lineCount() && !source.text().endsWith("\n")) {
      Span span = new Span(fix.path(), edit.line(), 1, last, source.line(last).length() + 1);
      return new TextChange(span, text);
    }
    Span span = new Span(fix.path(), edit.line(), 1, edit.endLine(), 1);
    return new TextChange(span, edit.added().isEmpty() ? "" : text + end);
  }

  private static String lineEnd(String path) {
    try {
      String raw =
          new String(SourceText.bytes(Path.of(path)), StandardCharsets.ISO_8859_1)
              .replace("\0", "");
      int feed = raw.indexOf('\n');
      return feed < 0 && raw.contains("\r") ? "\r" : raw.startsWith("\r", feed - 1) ? "\r\n" : "\n";
    } catch (UnreadableSource gone) {
      return "\n";
    }
  }
}
