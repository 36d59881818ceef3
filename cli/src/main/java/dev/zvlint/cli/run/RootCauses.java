package dev.zvlint.cli.run;

import dev.zvlint.cli.report.Report;
import dev.zvlint.ir.Span;
import dev.zvlint.rules.Finding;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Folds the findings that one rule blames on one cause into one. */
public final class RootCauses {
  private RootCauses() {}

  /** The surest of each group, and of those the first, keeps its place and lists the others. */
  public static List<Report.Entry> fold(List<Report.Entry> entries) {
    Map<String, List<Finding>> followers = new HashMap<>();
    Map<String, Integer> leaders = new HashMap<>();
    for (int i = 0; i < entries.size(); i++) {
      Finding finding = entries.get(i).finding();
      if (!finding.hazard().cause().isEmpty()) {
        Integer leader = leaders.get(key(finding));
        if (leader == null || leads(finding, entries.get(leader).finding())) {
          leaders.put(key(finding), i);
        }
      }
    }
    for (int i = 0; i < entries.size(); i++) {
      Finding finding = entries.get(i).finding();
      if (leaders.getOrDefault(key(finding), i) != i) {
        followers.computeIfAbsent(key(finding), key -> new ArrayList<>()).add(finding);
      }
    }
    List<Report.Entry> folded = new ArrayList<>();
    for (int i = 0; i < entries.size(); i++) {
      Report.Entry entry = entries.get(i);
      String key = key(entry.finding());
      if (leaders.getOrDefault(key, i) == i) {
        List<Finding> related = followers.getOrDefault(key, List.of());
        folded.add(new Report.Entry(entry.finding(), entry.fingerprint(), related));
      }
    }
    return folded;
  }

  private static String key(Finding finding) {
    return finding.rule() + ' ' + finding.hazard().cause();
  }

  private static boolean leads(Finding finding, Finding other) {
    int order = finding.confidence().compareTo(other.confidence());
    return (order != 0 ? order : Span.byPosition(finding.span(), other.span())) < 0;
  }
}
