package dev.zvlint.cli.report;

import dev.zvlint.event.Confidence;
import dev.zvlint.event.Verdict;
import dev.zvlint.ir.Span;
import dev.zvlint.rules.Count;
import dev.zvlint.rules.Finding;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Words about a finding's path that several formats share. */
final class Traces {
  private Traces() {}

  /** As in "[refcount 1, owns 1]"; empty for a step without a count. */
  static String count(Finding finding, Finding.Note note) {
    Optional<Count> count = Count.after(finding, note.step());
    return count.isPresent() ? "[" + count.get().text() + "]" : "";
  }

  /** A step's label followed by its count. */
  static String labelWithCount(Finding finding, Finding.Note note) {
    String count = count(finding, note);
    return count.isEmpty() ? note.message() : note.message() + " " + count;
  }

  /** "high", "medium" or "low". */
  static String name(Confidence confidence) {
    return confidence.name().toLowerCase(Locale.ROOT);
  }

  /** As in "lib_open() can fail (line 12)". */
  static String premise(Finding finding, Finding.Premise premise, PathNames names) {
    return premise.message() + " (" + place(finding, premise.span(), names) + ")";
  }

  /** "line 12" in the finding's own file, else as in "lib/drop.h:2". */
  static String place(Finding finding, Span span, PathNames names) {
    boolean elsewhere = !span.path().equals(finding.span().path());
    return (elsewhere ? names.of(span.path()) + ":" : "line ") + span.line();
  }

  /** As in "a.c:8:14, in zif_demo". */
  static String position(Finding finding, PathNames names) {
    return position(finding.span(), names) + ", in " + finding.function();
  }

  /** As in "a.c:8:14". */
  static String position(Span span, PathNames names) {
    return names.of(span.path()) + ":" + span.line() + ":" + span.column();
  }

  /** The positions of the first few related findings, and then how many more there are. */
  static List<String> related(Report.Entry entry, int most, PathNames names) {
    List<Finding> related = entry.related();
    List<String> lines = new ArrayList<>();
    for (Finding other : related.subList(0, Math.min(most, related.size()))) {
      lines.add(position(other, names));
    }
    if (related.size() > most) {
      lines.add(Totals.plural(related.size() - most, "more place") + " (--format json lists them)");
    }
    return lines;
  }

  /** "confirmed" or "unconfirmed". */
  static String status(Verdict verdict) {
    return verdict instanceof Verdict.Confirmed ? "confirmed" : "unconfirmed";
  }

  /** As in "confirmed when $config is shared". */
  static String replay(Verdict verdict) {
    if (verdict instanceof Verdict.Unconfirmed unconfirmed) {
      return "unconfirmed: " + unconfirmed.reason();
    }
    String input = ((Verdict.Confirmed) verdict).input();
    return input.isEmpty() ? "confirmed" : "confirmed when " + input;
  }
}
