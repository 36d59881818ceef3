package dev.zvlint.cli.report;

import dev.zvlint.event.Verdict;
import dev.zvlint.rules.Count;
import dev.zvlint.rules.Finding;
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
