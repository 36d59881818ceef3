package dev.zvlint.rules;

import dev.zvlint.event.Assumption;
import dev.zvlint.event.Confidence;
import dev.zvlint.event.Guess;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.Step;
import dev.zvlint.event.Verdict;
import dev.zvlint.ir.Span;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A hazard put into words by a rule.
 *
 * @param help one line that names the fix
 * @param replay empty until the finding has been replayed
 */
public record Finding(
    String rule,
    Level level,
    String message,
    String help,
    List<Note> trace,
    Hazard hazard,
    Optional<Verdict> replay) {

  /** A step of the trace with its label. */
  public record Note(Step step, String message) {
    public Span span() {
      return step.site().span();
    }
  }

  /** A guess that the finding rests on, in words. */
  public record Premise(Guess guess, String message, Span span) {}

  public Confidence confidence() {
    return hazard.confidence();
  }

  /** What it assumes, each sentence once. */
  public List<Premise> premises() {
    Map<String, Premise> bySentence = new LinkedHashMap<>();
    for (Assumption assumption : hazard.assumptions()) {
      String sentence = Assumptions.sentence(assumption);
      bySentence.putIfAbsent(
          sentence, new Premise(assumption.guess(), sentence, assumption.site().span()));
    }
    return List.copyOf(bySentence.values());
  }

  public Span span() {
    return hazard.site().span();
  }

  public String function() {
    return hazard.witness().function().name();
  }

  public Finding withLevel(Level changed) {
    return new Finding(rule, changed, message, help, trace, hazard, replay);
  }

  public Finding withReplay(Verdict verdict) {
    return new Finding(rule, level, message, help, trace, hazard, Optional.of(verdict));
  }
}
