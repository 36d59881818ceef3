package dev.zvlint.ir;

import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * Where an instruction stands in the text its author wrote.
 *
 * @param span the expression, or the outermost macro invocation that produced it
 * @param spelling the name written there: that macro, else the callee; empty if neither
 */
public record Site(Span span, String spelling, Source source) {
  /** Whose text the instruction comes from. Arguments written out to a macro are WRITTEN. */
  public enum Source {
    WRITTEN,
    PROJECT_MACRO,
    PRELUDE
  }

  // Written out for start-up time, as in Span.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Site site
        && span.equals(site.span)
        && spelling.equals(site.spelling)
        && source == site.source;
  }

  @Override
  public int hashCode() {
    return span.hashCode();
  }
}
