package dev.zvlint.ir;

/**
 * Code that was not analysed in full.
 *
 * @param function empty when the code is not known to be one function
 */
public record Skipped(Span span, String function, String reason) {}
