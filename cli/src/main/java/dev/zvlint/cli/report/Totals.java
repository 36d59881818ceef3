package dev.zvlint.cli.report;

import dev.zvlint.ir.Unit;
import dev.zvlint.project.Analysis;
import dev.zvlint.rules.Level;
import java.util.ArrayList;
import java.util.List;

/** A report's figures, and the sentences that state them. They quote no source text. */
record Totals(Report report) {

  int unmodelledCalls() {
    int calls = 0;
    for (Analysis.Unmodelled call : report.analysis().unmodelled()) {
      calls += call.calls();
    }
    return calls;
  }

  int inactiveLines() {
    int lines = 0;
    for (Unit.Inactive region : report.analysis().inactive()) {
      lines += lines(region);
    }
    return lines;
  }

  static int lines(Unit.Inactive region) {
    return region.span().endLine() - region.span().line() + 1;
  }

  /** As in "2 errors, 1 warning. Analysed 119 of 120 functions in 3 files (1 skipped)." */
  String outcome() {
    List<String> found = new ArrayList<>();
    for (Level level : List.of(Level.ERROR, Level.WARNING, Level.NOTE)) {
      int count = 0;
      for (Report.Entry entry : report.entries()) {
        count += entry.finding().level() == level ? 1 : 0;
      }
      if (count > 0) {
        found.add(plural(count, level.id()));
      }
    }
    Analysis analysis = report.analysis();
    int further = analysis.coverage().configurations().size();
    int failed = analysis.failures().size();
    return (found.isEmpty() ? "No findings" : String.join(", ", found))
        + silenced()
        + ". Analysed "
        + (analysis.analysed() == analysis.census() ? "" : analysis.analysed() + " of ")
        + plural(analysis.census(), "function")
        + " in "
        + plural(analysis.files(), "file")
        + (further == 0 ? "" : " and " + plural(further + 1, "configuration"))
        + unanalysed()
        + (failed == 0 ? "." : "; " + plural(failed, "file") + " could not be analysed.")
        + stale();
  }

  private String stale() {
    if (report.stale() == 0) {
      return "";
    }
    return report.stale() == 1
        ? " 1 baseline entry no longer matches; `zvlint baseline --prune` drops it."
        : " "
            + report.stale()
            + " baseline entries no longer match; `zvlint baseline --prune` drops them.";
  }

  private String unanalysed() {
    Analysis analysis = report.analysis();
    List<String> parts = new ArrayList<>();
    if (analysis.functions() > analysis.analysed()) {
      parts.add(analysis.functions() - analysis.analysed() + " skipped");
    }
    if (!analysis.coverage().leftOut().isEmpty()) {
      parts.add(analysis.coverage().leftOut().size() + " left out by #if");
    }
    if (analysis.coverage().bundledFunctions() > 0) {
      parts.add(analysis.coverage().bundledFunctions() + " in bundled libraries");
    }
    return parts.isEmpty() ? "" : " (" + String.join(", ", parts) + ")";
  }

  /** Empty if no finding has a fix, though all were tried. */
  String fixable() {
    int count = 0;
    for (Report.Entry entry : report.entries()) {
      count += entry.finding().fix().isPresent() ? 1 : 0;
    }
    if (count == 0 && report.entries().size() > Reporters.MOST_WITH_FIXES) {
      return "--diff shows which of these --fix can mend.";
    }
    return count == 0 ? "" : "--fix mends " + plural(count, "finding") + "; --diff shows how.";
  }

  /** What the analysis could not see; empty if there was nothing. */
  String blindSpots() {
    List<String> parts = new ArrayList<>();
    if (unmodelledCalls() > 0) {
      parts.add(plural(unmodelledCalls(), "call") + " to unknown functions ended tracking");
    }
    if (inactiveLines() > 0) {
      parts.add("#if left out " + plural(inactiveLines(), "line"));
    }
    if (parts.isEmpty()) {
      return "";
    }
    return String.join("; ", parts) + (report.stats() ? "." : " (--stats lists them).");
  }

  /** As in "3 less certain, which --confidence low shows". */
  String hidden() {
    String level = Traces.name(report.hidden().shownAt());
    return report.hidden().count() + " less certain, which --confidence " + level + " shows";
  }

  static String plural(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  private String silenced() {
    List<String> parts = new ArrayList<>();
    if (report.baselined() > 0) {
      parts.add(report.baselined() + " in the baseline");
    }
    if (report.changes().earlier() > 0) {
      parts.add(
          report.changes().earlier() + " already at " + Printable.of(report.changes().commit()));
    }
    if (report.suppressed() > 0) {
      parts.add(report.suppressed() + " suppressed");
    }
    if (report.hidden().count() > 0) {
      parts.add(hidden());
    }
    return parts.isEmpty() ? "" : " (not shown: " + String.join(", ", parts) + ")";
  }
}
