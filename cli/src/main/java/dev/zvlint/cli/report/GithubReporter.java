package dev.zvlint.cli.report;

import dev.zvlint.ir.Span;
import dev.zvlint.rules.Finding;
import dev.zvlint.rules.Level;
import java.io.IOException;
import java.io.Writer;

/** Workflow commands, which GitHub Actions shows as annotations. */
final class GithubReporter {
  private static final int MOST_RELATED = 10;

  private final Report report;
  private final PathNames names;
  private final Sources sources = new Sources();

  GithubReporter(Report report) {
    this.report = report;
    this.names = new PathNames(report.repositoryRoot());
  }

  void write(Writer out) throws IOException {
    for (Report.Entry entry : report.entries()) {
      Finding finding = entry.finding();
      // GitHub takes columns only for a range within one line.
      Span span = sources.firstLine(Anchors.of(finding, report.changes()));
      String place =
          place(span.path(), span.line())
              + ("endLine=" + span.line() + ",col=" + span.column())
              + (",endColumn=" + (span.endColumn() - 1) + ",");
      out.write(command(finding.level(), place, finding.rule(), message(entry)));
    }
    for (Remark remark : Remark.of(report)) {
      String place = remark.path().isEmpty() ? "" : place(remark.path(), remark.line());
      out.write(command(remark.kind().level, place, remark.kind().id, data(remark.text(names))));
    }
    Totals totals = new Totals(report);
    if (!totals.blindSpots().isEmpty()) {
      out.write(totals.blindSpots() + "\n");
    }
    out.write(totals.outcome() + "\n");
  }

  private static String command(Level level, String place, String id, String message) {
    String name = level == Level.NOTE ? "notice" : level.id();
    return "::" + name + " " + place + "title=zvlint " + id + "::" + message + "\n";
  }

  private String place(String path, int line) {
    String file = data(names.of(path)).replace(":", "%3A").replace(",", "%2C");
    return "file=" + file + "," + (line > 0 ? "line=" + line + "," : "");
  }

  private String message(Report.Entry entry) {
    Finding finding = entry.finding();
    // The log shows an annotation's message, and not the place that it was given.
    StringBuilder text = new StringBuilder(data(Traces.position(finding.span(), names)));
    text.append(": ").append(data(finding.message()));
    for (Finding.Note note : finding.trace()) {
      String where = Traces.place(finding, note.span(), names);
      text.append("%0A  ").append(data(where + ": " + Traces.labelWithCount(finding, note)));
    }
    text.append("%0Aconfidence: ").append(Traces.name(finding.confidence()));
    report
        .configurationOf(finding)
        .ifPresent(flags -> text.append("%0Aconfiguration: ").append(data(flags)));
    for (Finding.Premise premise : finding.premises()) {
      text.append("%0Aassumes: ").append(data(Traces.premise(finding, premise, names)));
    }
    for (String place : Traces.related(entry, MOST_RELATED, names)) {
      text.append("%0Asame cause: ").append(data(place));
    }
    if (finding.replay().isPresent()) {
      text.append("%0Areplay: ").append(data(Traces.replay(finding.replay().get())));
    }
    return text.append("%0Ahelp: ").append(data(finding.help())).toString();
  }

  /** Printable text has no line ends, so only the escape character itself needs escaping. */
  private static String data(String text) {
    return Printable.of(text).replace("%", "%25");
  }
}
