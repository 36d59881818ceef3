package dev.zvlint.event;

import dev.zvlint.ir.Site;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * A guess as one path makes it.
 *
 * @param subject the function, field or variable that is guessed about; may be empty
 * @param site where the guess is made
 */
public record Assumption(Guess guess, String subject, Site site) {
  // Written out for start-up time, as in Span.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Assumption that
        && guess == that.guess
        && subject.equals(that.subject)
        && site.equals(that.site);
  }

  @Override
  public int hashCode() {
    return site.hashCode();
  }
}
