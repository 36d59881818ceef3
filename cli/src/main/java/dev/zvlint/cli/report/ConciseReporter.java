package dev.zvlint.cli.report;

import dev.zvlint.rules.Finding;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** One line for each finding, in the form that editors know from compilers. */
final class ConciseReporter {
  private final Report report;
  private final Style style;
  private final PathNames names;

  ConciseReporter(Report report, Style style) {
    this.report = report;
    this.style = style;
    this.names = new PathNames(report.workingDirectory());
  }

  /** Writes the findings alone, and returns the summary. */
  List<String> write(Writer out) throws IOException {
    for (Report.Entry entry : report.entries()) {
      Finding finding = entry.finding();
      int related = entry.related().size();
      String more = related == 0 ? "" : " (and " + Totals.plural(related, "more place") + ")";
      out.append(style.strong(Printable.of(Traces.position(finding.span(), names)) + ":"));
      out.append(' ').append(style.level(finding.level(), finding.level().id() + ":"));
      out.append(' ').append(Printable.of(finding.message())).append(more);
      out.append(
          report
              .configurationOf(finding)
              .map(flags -> " (with " + Printable.of(flags) + ")")
              .orElse(""));
      out.append(" [").append(finding.rule()).append("]\n");
    }
    List<String> summary = new ArrayList<>();
    for (Remark remark : Remark.forPeople(report)) {
      summary.add(remark.text(names));
    }
    if (!report.quiet()) {
      summary.add(new Totals(report).outcome());
    }
    return summary;
  }
}
