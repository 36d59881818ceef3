package dev.zvlint.cli.fix;

import dev.zvlint.cli.report.Report;
import dev.zvlint.cli.run.Checked;
import dev.zvlint.event.Confidence;
import dev.zvlint.event.Fix;
import dev.zvlint.event.Hazard;
import dev.zvlint.project.Fixes;
import dev.zvlint.rules.Finding;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/** Gives findings their fixes. */
public final class Offers {
  /** A tenth of what --fix spends: enough for all but the longest functions. */
  private static final long WORK_FOR_A_FINDING = 10_000;

  private Offers() {}

  /** A fix for a finding that may well be false may well add a bug. */
  static boolean isSureEnough(Finding finding) {
    return finding.confidence().isAtLeast(Confidence.MEDIUM);
  }

  public static List<Report.Entry> withFixes(List<Report.Entry> entries, Checked checked) {
    List<Hazard> wanted = new ArrayList<>();
    for (Report.Entry entry : entries) {
      if (isSureEnough(entry.finding())) {
        wanted.add(entry.finding().hazard());
      }
    }
    if (wanted.isEmpty()) {
      return entries;
    }
    Iterator<Optional<Fix>> fixes =
        new Fixes(checked.readings()).offered(wanted, WORK_FOR_A_FINDING).iterator();
    List<Report.Entry> offered = new ArrayList<>();
    for (Report.Entry entry : entries) {
      Finding finding = entry.finding();
      Optional<Fix> fix = isSureEnough(finding) ? fixes.next() : Optional.empty();
      offered.add(
          fix.isEmpty()
              ? entry
              : new Report.Entry(finding.withFix(fix.get()), entry.fingerprint(), entry.related()));
    }
    return offered;
  }
}
