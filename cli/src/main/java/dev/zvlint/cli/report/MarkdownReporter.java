package dev.zvlint.cli.report;

import dev.zvlint.rules.Finding;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** A table of every finding, within what GitHub takes as a job summary. */
final class MarkdownReporter {
  /** GitHub drops a summary of over 1 MiB altogether. */
  static final int MOST_BYTES = 1_000_000;

  private static final String ACTIVE = "\\`*_[]<>&|~$@#!";

  private final Report report;
  private final PathNames names;
  private int room;
  private int omitted;

  MarkdownReporter(Report report, int mostBytes) {
    this.report = report;
    this.names = new PathNames(report.repositoryRoot());
    this.room = mostBytes;
  }

  /** Writes the page, and says what it had to leave out. */
  List<String> write(Writer out) throws IOException {
    line(out, "### zvlint\n\n" + plain(new Totals(report).outcome()) + "\n");
    if (!report.entries().isEmpty()) {
      line(out, "| Place | Level | Rule | Finding |\n|---|---|---|---|");
    }
    for (Report.Entry entry : report.entries()) {
      line(out, row(entry));
    }
    out.write('\n');
    for (Remark remark : Remark.of(report)) {
      line(out, "- " + remark.kind().level.id() + ": " + prose(remark.text(names)));
    }
    if (omitted == 0) {
      return List.of();
    }
    String omission =
        "the Markdown leaves out its last "
            + Totals.plural(omitted, "line")
            + ", to stay within the size of a job summary";
    out.write("\n**Cut short:** " + omission + ".\n");
    return List.of(omission);
  }

  private void line(Writer out, String text) throws IOException {
    room -= text.getBytes(StandardCharsets.UTF_8).length + 1;
    if (room < 0) {
      omitted++;
    } else {
      out.append(text).append('\n');
    }
  }

  private String row(Report.Entry entry) {
    Finding finding = entry.finding();
    StringBuilder text = new StringBuilder(prose(finding.message()));
    text.append(" (").append(Traces.name(finding.confidence())).append(" confidence)");
    report
        .configurationOf(finding)
        .ifPresent(flags -> text.append("<br>Configuration: ").append(code(flags)));
    for (Finding.Premise premise : finding.premises()) {
      text.append("<br>Assumes: ").append(prose(Traces.premise(finding, premise, names)));
    }
    for (Finding other : entry.related()) {
      text.append("<br>Same cause: ").append(code(Traces.position(other.span(), names)));
    }
    text.append("<br>Help: ").append(prose(finding.help()));
    String place = code(Traces.position(finding.span(), names));
    return "| " + String.join(" | ", place, finding.level().id(), finding.rule(), text) + " |";
  }

  /** Keeps a message's code spans, and makes the rest inert. */
  private static String prose(String message) {
    String[] parts = message.split("`", -1);
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < parts.length; i++) {
      boolean quoted = i % 2 == 1 && i + 1 < parts.length && !parts[i].isEmpty();
      // Two spans that touched would be read as one with other quotes.
      text.append(quoted ? code(parts[i]) : parts[i].isEmpty() && i > 0 ? " " : plain(parts[i]));
    }
    return text.toString();
  }

  private static String code(String text) {
    return "`" + Printable.of(text).replace('`', '\'').replace("|", "\\|") + "`";
  }

  private static String plain(String text) {
    StringBuilder inert = new StringBuilder();
    for (char c : Printable.of(text).toCharArray()) {
      inert.append(ACTIVE.indexOf(c) >= 0 ? "\\" : "").append(c);
    }
    return inert.toString();
  }
}
