package dev.zvlint.cli.fix;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.zvlint.event.Fix.Edit;
import dev.zvlint.fix.LineDiff;
import dev.zvlint.source.SourceText;
import dev.zvlint.source.UnreadableSource;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Makes edits in a file's bytes. Other lines keep theirs, and new ones follow their neighbours. */
final class EditedBytes {
  private static final String DOUBLE_BYTE = "GB18030";

  private EditedBytes() {}

  /** Empty unless the edits fit the file, and the result reads back as the edited text. */
  static Optional<byte[]> of(byte[] bytes, List<Edit> edits) {
    try {
      List<String> lines = LineDiff.lines(SourceText.decode(bytes).text());
      for (Edit edit : edits) {
        if (edit.endLine() - 1 > lines.size()
            || !lines.subList(edit.line() - 1, edit.endLine() - 1).equals(edit.removed())) {
          return Optional.empty();
        }
      }
      String wanted = String.join("\n", LineDiff.apply(lines, edits));
      // Latin-1 carries any bytes through unchanged.
      for (Charset carrier : List.of(ISO_8859_1, UTF_16LE, UTF_16BE)) {
        List<String> raw = withEnds(new String(bytes, carrier));
        if (raw.size() == lines.size()
            && Arrays.equals(String.join("", raw).getBytes(carrier), bytes)) {
          byte[] edited = spliced(raw, edits, carrier).getBytes(carrier);
          if (readsAs(edited, wanted)) {
            return Optional.of(edited);
          }
        }
      }
      return Optional.empty();
    } catch (UnreadableSource unreadable) {
      return Optional.empty();
    }
  }

  private static boolean readsAs(byte[] bytes, String text) {
    try {
      return SourceText.decode(bytes).text().equals(text);
    } catch (UnreadableSource unreadable) {
      return false;
    }
  }

  private static List<String> withEnds(String text) {
    return Arrays.asList(text.split("(?<=\n)|(?<=\r)(?!\n)", -1));
  }

  private static String spliced(List<String> raw, List<Edit> edits, Charset carrier) {
    List<Edit> encoded = new ArrayList<>();
    for (Edit edit : edits) {
      List<String> old = raw.subList(edit.line() - 1, edit.endLine() - 1);
      String end = endOf(raw.get(Math.max(0, Math.min(edit.line() - 1, raw.size() - 2))));
      List<String> added = new ArrayList<>();
      for (String line : edit.added()) {
        boolean endsFile = edit.endLine() > raw.size() && added.size() == edit.added().size() - 1;
        String mark = edit.line() == 1 && added.isEmpty() ? markOf(raw.get(0)) : "";
        String text =
            carrier.equals(ISO_8859_1)
                ? new String(line.getBytes(charsetOf(old, edit.removed())), ISO_8859_1)
                : line;
        added.add(mark + text + (endsFile ? "" : end));
      }
      encoded.add(new Edit(edit.line(), old, added));
    }
    return String.join("", LineDiff.apply(raw, encoded));
  }

  private static String endOf(String line) {
    return line.endsWith("\r\n") ? "\r\n" : line.endsWith("\r") ? "\r" : "\n";
  }

  /** The byte order mark at the start of a first line, as its carrier has it. */
  private static String markOf(String line) {
    String utf8 = new String("\uFEFF".getBytes(UTF_8), ISO_8859_1);
    return line.startsWith(utf8) ? utf8 : line.startsWith("\uFEFF") ? "\uFEFF" : "";
  }

  /** The encoding in which the lines that are replaced were written. */
  private static Charset charsetOf(List<String> raw, List<String> read) {
    for (int i = 0; i < raw.size(); i++) {
      if (!new String(raw.get(i).getBytes(ISO_8859_1), UTF_8).contains(read.get(i))) {
        return raw.get(i).contains(read.get(i)) || !Charset.isSupported(DOUBLE_BYTE)
            ? ISO_8859_1
            : Charset.forName(DOUBLE_BYTE);
      }
    }
    return UTF_8;
  }
}
