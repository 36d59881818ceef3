package dev.zvlint.rules;

import dev.zvlint.event.Hazard;
import java.util.List;
import java.util.Optional;

/** One family of mistakes: the hazards it reports, its documentation and its wording. */
public abstract class Rule {
  /** How often a finding is a true one, in the terms of GitHub code scanning. */
  public enum Precision {
    MEDIUM,
    HIGH
  }

  /**
   * What a rule's page says. Prose is Markdown limited to paragraphs and code spans.
   *
   * @param summary one sentence
   * @param bad C for the default PHP version that draws this rule and no other
   * @param good the same code, mended
   * @param securitySeverity from 0.1 to 10, on the CVSS scale
   */
  public record Doc(
      String summary,
      String what,
      String why,
      String bad,
      String good,
      int cwe,
      Precision precision,
      double securitySeverity) {}

  /**
   * The words for one hazard.
   *
   * @param fault the label of the last step, where it goes wrong
   * @param help one line on what has to hold. It proposes no code: only a checked fix does
   */
  record Wording(String message, String fault, String help) {}

  private final String id;
  private final Level level;
  private final List<Hazard.Kind> kinds;

  Rule(String id, Level level, Hazard.Kind... kinds) {
    this.id = id;
    this.level = level;
    this.kinds = List.of(kinds);
  }

  public final String id() {
    return id;
  }

  /** The level of its findings, unless the configuration gives another. */
  public final Level level() {
    return level;
  }

  /** Notes are advice, and have to be asked for. */
  public final boolean onByDefault() {
    return level != Level.NOTE;
  }

  public final List<Hazard.Kind> kinds() {
    return kinds;
  }

  public final String summary() {
    return doc().summary();
  }

  public abstract Doc doc();

  /** Completes "--fix ...", if the rule's findings can have a fix. */
  public Optional<String> fix() {
    return Optional.empty();
  }

  /** Whether the refcount at each step helps to understand its findings. */
  boolean showsCounts() {
    return true;
  }

  /** Words a hazard of one of this rule's kinds. */
  abstract Wording word(Terms terms);
}
