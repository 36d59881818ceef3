package dev.zvlint.cli.report;

import dev.zvlint.ir.Skipped;
import dev.zvlint.project.Analysis;
import dev.zvlint.project.Coverage;
import dev.zvlint.rules.Level;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Something to say about the run that is not a finding.
 *
 * @param path absolute; empty if the remark is about the whole run
 * @param line 0 if it is about the whole file
 */
record Remark(Kind kind, String path, int line, String message) {

  enum Kind {
    FAILED_FILE("failed-file", Level.ERROR),
    UNANALYSED_FILE("unanalysed-file", Level.WARNING),
    SKIPPED_CODE("skipped-code", Level.WARNING),
    UNUSED_SUPPRESSION("unused-suppression", Level.WARNING),
    TRUNCATED("truncated", Level.WARNING),
    HIDDEN_FINDINGS("hidden-findings", Level.NOTE),
    BUNDLED_LIBRARY("bundled-library", Level.NOTE),
    NOTICE("notice", Level.NOTE);

    final String id;
    final Level level;

    Kind(String id, Level level) {
      this.id = id;
      this.level = level;
    }
  }

  /** A report's remarks, the most serious first. */
  static List<Remark> of(Report report) {
    List<Remark> remarks = new ArrayList<>();
    Set<String> failed = new HashSet<>();
    for (Analysis.Failure failure : report.analysis().failures()) {
      failed.add(failure.path());
      remarks.add(
          new Remark(Kind.FAILED_FILE, failure.path(), 0, "not analysed: " + failure.reason()));
    }
    for (Map.Entry<String, String> file : report.analysis().coverage().warnings().entrySet()) {
      remarks.add(new Remark(Kind.UNANALYSED_FILE, file.getKey(), 0, file.getValue()));
    }
    for (Skipped skipped : report.analysis().skipped()) {
      if (failed.contains(skipped.span().path())) {
        continue;
      }
      String what = skipped.function().isEmpty() ? "code" : "`" + skipped.function() + "`";
      String message = "skipped " + what + ": " + skipped.reason();
      remarks.add(
          new Remark(Kind.SKIPPED_CODE, skipped.span().path(), skipped.span().line(), message));
    }
    for (Report.UnusedSuppression unused : report.unusedSuppressions()) {
      remarks.add(
          new Remark(Kind.UNUSED_SUPPRESSION, unused.path(), unused.line(), unused.message()));
    }
    for (Coverage.Library library : report.analysis().coverage().libraries()) {
      if (library.functions() > 0) {
        String message =
            "a bundled library: "
                + Totals.plural(library.functions(), "function")
                + " in files that never touch the Zend API "
                + (library.functions() == 1 ? "is" : "are")
                + " only context; name the folder to check it";
        remarks.add(new Remark(Kind.BUNDLED_LIBRARY, library.path(), 0, message));
      }
    }
    for (String notice : report.analysis().notices()) {
      remarks.add(new Remark(Kind.NOTICE, "", 0, notice));
    }
    return remarks;
  }

  /** All remarks, or in a quiet report those that can decide the exit code. */
  static List<Remark> forPeople(Report report) {
    List<Remark> remarks = of(report);
    if (report.quiet()) {
      remarks.removeIf(
          remark -> remark.kind != Kind.FAILED_FILE && remark.kind != Kind.UNUSED_SUPPRESSION);
    }
    return remarks;
  }

  /** The message after its place, as one printable line. */
  String text(PathNames names) {
    String place = path.isEmpty() ? "" : names.of(path) + (line > 0 ? ":" + line : "") + ": ";
    return Printable.of(place + message);
  }
}
