package dev.zvlint.event;

import java.util.Locale;

/**
 * A step that neither the model nor the code in sight establishes. docs/confidence.md has the
 * counts behind each level.
 */
public enum Guess {
  /** An owning field, by what the project's destructors release. */
  FIELD_OWNS(Confidence.MEDIUM),

  /** A call with no model and no body can fail, where the code does not expect it to. */
  FAILURE_IS_IGNORED(Confidence.LOW);

  private final Confidence level;

  Guess(Confidence level) {
    this.level = level;
  }

  /** The highest confidence of a finding that rests on this guess. */
  public Confidence level() {
    return level;
  }

  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
