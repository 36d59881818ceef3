package dev.zvlint.ir;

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
}
