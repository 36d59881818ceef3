package dev.zvlint.cli.report;

import dev.zvlint.ir.Unit;
import dev.zvlint.project.Analysis;
import dev.zvlint.rules.Finding;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Output for people: each finding with its path through the source, then a summary. */
final class TextReporter {
  private static final int MOST_RELATED = 3;

  private final Report report;
  private final Style style;
  private final PathNames names;
  private final Sources sources = new Sources();

  TextReporter(Report report, Style style) {
    this.report = report;
    this.style = style;
    this.names = new PathNames(report.workingDirectory());
  }

  void write(Writer out) throws IOException {
    boolean usesN = false;
    for (Report.Entry entry : report.entries()) {
      out.append(finding(entry));
      for (Finding.Note note : entry.finding().trace()) {
        usesN |= Traces.count(entry.finding(), note).startsWith("[refcount n");
      }
    }
    if (usesN) {
      out.write("In counts, n stands for any further references, held out of sight.\n");
    }
    if (report.stats()) {
      out.append(stats());
    }
    out.append(summary());
  }

  private StringBuilder finding(Report.Entry entry) {
    Finding finding = entry.finding();
    Excerpt excerpt = new Excerpt(finding, sources, names, style);
    StringBuilder text = new StringBuilder();
    text.append(style.level(finding.level(), finding.level().id() + "[" + finding.rule() + "]"));
    text.append(style.strong(": " + Printable.of(finding.message()))).append('\n');
    text.append(excerpt.margin()).append(style.frame("-->")).append(' ');
    text.append(Printable.of(Traces.position(finding, names))).append(' ');
    text.append(style.faint("(" + Traces.name(finding.confidence()) + " confidence)"));
    text.append('\n');
    excerpt.draw(text);
    report
        .configurationOf(finding)
        .ifPresent(flags -> text.append(footnote(excerpt, "configuration", flags)));
    for (Finding.Premise premise : finding.premises()) {
      text.append(footnote(excerpt, "assumes", Traces.premise(finding, premise, names)));
    }
    for (String place : Traces.related(entry, MOST_RELATED, names)) {
      text.append(footnote(excerpt, "same cause", place));
    }
    if (finding.replay().isPresent()) {
      text.append(footnote(excerpt, "replay", Traces.replay(finding.replay().get())));
    }
    return text.append(footnote(excerpt, "help", finding.help())).append('\n');
  }

  private String footnote(Excerpt excerpt, String title, String text) {
    return excerpt.margin()
        + style.frame(" = ")
        + style.strong(title)
        + ": "
        + Printable.of(text)
        + "\n";
  }

  private StringBuilder stats() {
    StringBuilder text = new StringBuilder();
    text.append(style.strong("Calls to unknown functions that ended tracking:"));
    text.append(report.analysis().unmodelled().isEmpty() ? " none\n" : "\n");
    for (Analysis.Unmodelled call : report.analysis().unmodelled()) {
      text.append(tally(call.calls(), call.name()));
    }
    List<String> configurations = report.analysis().coverage().configurations();
    if (!configurations.isEmpty()) {
      text.append('\n').append(style.strong("Further configurations that were read:")).append('\n');
    }
    for (int i = 0; i < configurations.size(); i++) {
      text.append(tally(i + 1, configurations.get(i)));
    }
    text.append('\n').append(style.strong("Lines left out by #if:"));
    text.append(report.analysis().inactive().isEmpty() ? " none\n" : "\n");
    for (Unit.Inactive region : report.analysis().inactive()) {
      String place = names.of(region.span().path()) + ":" + region.span().line();
      text.append(tally(Totals.lines(region), place + ": " + region.condition()));
    }
    return text.append('\n');
  }

  private static String tally(int count, String what) {
    String number = Integer.toString(count);
    String padding = " ".repeat(Math.max(0, 6 - number.length()));
    return padding + number + "  " + Printable.of(what.replace('\t', ' ')) + "\n";
  }

  private StringBuilder summary() {
    StringBuilder text = new StringBuilder();
    for (Remark remark : Remark.forPeople(report)) {
      text.append(style.level(remark.kind().level, remark.kind().level.id()));
      text.append(": ").append(remark.text(names)).append('\n');
    }
    if (report.quiet()) {
      return text;
    }
    Totals totals = new Totals(report);
    if (!totals.blindSpots().isEmpty()) {
      text.append(totals.blindSpots()).append('\n');
    }
    if (!totals.fixable().isEmpty()) {
      text.append(totals.fixable()).append('\n');
    }
    return text.append(style.strong(totals.outcome())).append('\n');
  }
}
