package dev.zvlint.rules;

import dev.zvlint.event.Assumption;
import dev.zvlint.event.Confidence;
import dev.zvlint.event.Fix;
import dev.zvlint.event.Guess;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.Step;
import dev.zvlint.event.Verdict;
import dev.zvlint.ir.Span;
import java.util.List;
import java.util.Optional;

/**
 * A hazard put into words by a rule.
 *
 * @param subject the value as the wording names it; may be empty
 * @param help one line: what the fix does, or without one what has to hold
 * @param premises what it assumes, each sentence once
 * @param replay empty until the finding has been replayed
 * @param fix empty unless one was sought, and passed its check
 */
public record Finding(
    String rule,
    Level level,
    String subject,
    String message,
    String help,
    List<Note> trace,
    List<Premise> premises,
    Hazard hazard,
    Optional<Verdict> replay,
    Optional<Fix> fix) {

  /** A step of the trace with its label. */
  public record Note(Step step, String message) {
    public Span span() {
      return step.site().span();
    }
  }

  /** A guess that the finding rests on, in words. */
  public record Premise(Guess guess, String message, Span span) {}

  /** That of its boldest guess, replay's included. */
  public Confidence confidence() {
    Confidence least = hazard.confidence();
    for (Premise premise : premises) {
      least = premise.guess().level().isAtLeast(least) ? least : premise.guess().level();
    }
    return least;
  }

  public Span span() {
    return hazard.site().span();
  }

  public String function() {
    return hazard.witness().function().name();
  }

  public Finding withLevel(Level changed) {
    return new Finding(rule, changed, subject, message, help, trace, premises, hazard, replay, fix);
  }

  /** A path that replay cannot bring to its fault is a guess, where none was known. */
  public Finding withReplay(Verdict verdict) {
    List<Premise> all = premises;
    if (all.isEmpty() && verdict instanceof Verdict.Unconfirmed doubt && doubt.castsDoubt()) {
      Assumption untried = new Assumption(Guess.UNTRIED_INPUT, "", hazard.site());
      all = List.of(new Premise(untried.guess(), Assumptions.sentence(untried), span()));
    }
    return new Finding(
        rule, level, subject, message, help, trace, all, hazard, Optional.of(verdict), fix);
  }

  /** The help then says what the fix does. */
  public Finding withFix(Fix checked) {
    String steps = FixWording.help(checked, hazard);
    return new Finding(
        rule,
        level,
        subject,
        message,
        steps,
        trace,
        premises,
        hazard,
        replay,
        Optional.of(checked));
  }
}
