package dev.zvlint.cli.run;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.zvlint.cli.report.Report;
import dev.zvlint.event.Assumption;
import dev.zvlint.event.Confidence;
import dev.zvlint.event.Guess;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.Verdict;
import dev.zvlint.event.Witness;
import dev.zvlint.ir.Contract;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.PhpVersion;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Span;
import dev.zvlint.ir.Type;
import dev.zvlint.rules.Finding;
import dev.zvlint.rules.Rules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ShortlistTest {
  private static final List<Report.Entry> MIXED =
      List.of(
          leak(1, Confidence.LOW, "a"),
          leak(2, Confidence.MEDIUM, "a"),
          leak(3, Confidence.HIGH, ""),
          leak(4, Confidence.HIGH, ""),
          leak(5, Confidence.MEDIUM, "a"),
          leak(6, Confidence.LOW, "b"),
          leak(7, Confidence.LOW, "b"),
          entry(Hazard.Kind.BORROWED_RELEASED, 8, Confidence.HIGH, "a"));

  @Test
  void oneRuleAndCauseGiveOneFindingTheSurestAndThenTheFirst() {
    assertEquals(
        List.of("2 [1, 5]", "3 []", "4 []", "6 [7]", "8 []"),
        lines(new Shortlist(MIXED, Confidence.LOW).shown()));
  }

  @Test
  void aHiddenFindingIsNoRelatedPlace() {
    assertEquals(
        List.of("2 [5]", "3 []", "4 []", "8 []"),
        lines(new Shortlist(MIXED, Confidence.MEDIUM).shown()));
  }

  @Test
  void theHiddenAreWhatALowerConfidenceWouldAdd() {
    assertEquals(Report.Hidden.NONE, hidden(MIXED, Confidence.LOW));
    assertEquals(new Report.Hidden(1, Confidence.LOW), hidden(MIXED, Confidence.MEDIUM));
    assertEquals(new Report.Hidden(2, Confidence.LOW), hidden(MIXED, Confidence.HIGH));
    assertEquals(
        new Report.Hidden(1, Confidence.MEDIUM), hidden(MIXED.subList(0, 5), Confidence.HIGH));
  }

  @Test
  void anUnconfirmedFindingDoesNotHideAConfirmedOne() {
    List<Integer> replayed = new ArrayList<>();
    Shortlist.Replayer replayer =
        entries -> {
          entries.forEach(entry -> replayed.add(entry.finding().span().line()));
          return entries.stream().map(entry -> confirmedOn(Set.of(1, 5, 8), entry)).toList();
        };
    assertEquals(
        List.of("5 []", "8 []"),
        lines(new Shortlist(MIXED, Confidence.MEDIUM).confirmed(replayer)));
    assertEquals(List.of(2, 3, 4, 5, 8), replayed);
  }

  private static Report.Entry confirmedOn(Set<Integer> lines, Report.Entry entry) {
    Finding finding = entry.finding();
    Verdict verdict =
        lines.contains(finding.span().line())
            ? new Verdict.Confirmed("")
            : new Verdict.Unconfirmed("no trap");
    return new Report.Entry(finding.withReplay(verdict), entry.fingerprint());
  }

  private static Report.Hidden hidden(List<Report.Entry> entries, Confidence least) {
    return new Shortlist(entries, least).addHiddenTo(Report.Hidden.NONE);
  }

  /** Each finding's line, and those of its related places. */
  private static List<String> lines(List<Report.Entry> entries) {
    List<String> lines = new ArrayList<>();
    for (Report.Entry entry : entries) {
      List<Integer> related = entry.related().stream().map(other -> other.span().line()).toList();
      lines.add(entry.finding().span().line() + " " + related);
    }
    return lines;
  }

  private static Report.Entry leak(int line, Confidence confidence, String cause) {
    return entry(Hazard.Kind.LOST, line, confidence, cause);
  }

  private static Report.Entry entry(
      Hazard.Kind kind, int line, Confidence confidence, String cause) {
    Site site = new Site(new Span("/a.c", line, 1, line, 2), "", Site.Source.WRITTEN);
    Function function =
        new Function(
            "f",
            site.span(),
            Function.Visibility.PUBLIC,
            Function.Role.HELPER,
            List.of(),
            0,
            Type.Basic.VOID,
            Contract.INFERRED,
            List.of());
    Witness witness = new Witness(function, List.of(), List.of());
    List<Assumption> assumptions =
        Arrays.stream(Guess.values())
            .filter(guess -> guess.level() == confidence)
            .limit(1)
            .map(guess -> new Assumption(guess, "x", site))
            .toList();
    Hazard hazard =
        new Hazard(kind, site, "z", Hazard.Noun.VALUE, "", List.of(), witness)
            .withAssumptions(assumptions)
            .withCause(cause);
    return new Report.Entry(Rules.describe(hazard, PhpVersion.DEFAULT), "print" + line);
  }
}
