package dev.zvlint.state.premises;

import dev.zvlint.ir.Site;

/**
 * A turn that a path takes though nothing in sight shows that it can.
 *
 * @param source of the value that decides it
 * @param clock orders it among the steps of the path
 * @param inCallee whether it lies in a function that the path calls
 */
public record Premise(Turn turn, Source source, Site site, int clock, boolean inCallee) {
  public enum Turn {
    /** Into the short arm of a test that holds, as into an error branch. */
    LEAVES,
    /** The same in a callee, whose result the caller does not look at. */
    LEAVES_UNNOTICED,
    /** Into code that only runs if a test holds. */
    ENTERS,
    /** Past such code. */
    SKIPS,
    /** Past every case of a switch. */
    MATCHES_NO_CASE,
    /** Past a loop, without a pass. */
    SKIPS_LOOP,
    /** Into the code that catches a bailout. */
    CATCHES,
    /** An object proves not to be of a class that the code names. */
    FINDS_OTHER_CLASS,
    /** A modelled call fails. */
    FAILS;

    /**
     * Whether it is one of two arms that are both ordinary, so that it means nothing once they
     * meet.
     */
    boolean isEitherWay() {
      return this == ENTERS || this == SKIPS;
    }
  }

  /** Whether it is a failure that hardly ever happens. */
  boolean isRemote() {
    return turn == Turn.FAILS
        ? source.kind() == Source.Kind.ALLOCATION
            || source.kind() == Source.Kind.NAMED_TARGET
            || source.kind().isChore()
        : turn == Turn.LEAVES && source.kind().isChore();
  }

  boolean isLike(Premise other) {
    return turn == other.turn && site.span().equals(other.site.span());
  }
}
