package dev.zvlint.ir;

import org.checkerframework.checker.nullness.qual.Nullable;

/** How a block ends. Targets are indexes into {@link Function#blocks()}. */
public sealed interface Terminator {
  Site site();

  record Jump(int target, Site site) implements Terminator {}

  /**
   * A two-way branch; a switch is a chain of them. The site covers the condition as written (for a
   * switch, the case label) and {@code ifTrue} is taken when that text is true, so {@code !p}
   * compares {@code p} EQUAL to 0.
   */
  record Branch(
      Relation relation,
      Expr left,
      Expr right,
      int ifTrue,
      int ifFalse,
      Site site,
      Unsigned unsigned)
      implements Terminator {
    public Branch(Relation relation, Expr left, Expr right, int ifTrue, int ifFalse, Site site) {
      this(relation, left, right, ifTrue, ifFalse, site, Unsigned.NEITHER);
    }
  }

  /** Which operands of a branch are known to have an unsigned type. */
  enum Unsigned {
    NEITHER,
    LEFT,
    RIGHT,
    BOTH;

    public static Unsigned of(boolean left, boolean right) {
      return left ? (right ? BOTH : LEFT) : right ? RIGHT : NEITHER;
    }

    public boolean left() {
      return this == LEFT || this == BOTH;
    }

    public boolean right() {
      return this == RIGHT || this == BOTH;
    }
  }

  /** A return; running off the end is one whose site is the closing brace. */
  record Return(@Nullable Expr value, Site site) implements Terminator {}

  /** A bailout or exception goes on, to the block's handler or else out of the function. */
  record Unwind(Site site) implements Terminator {
    /** The global that tells which exception is in flight. */
    public static final String THROWN = "zvlint_thrown";

    /** Set in it for an exception of C++, which ends the process unless something catches it. */
    public static final long FATAL_IF_UNCAUGHT = 1L << 40;
  }
}
