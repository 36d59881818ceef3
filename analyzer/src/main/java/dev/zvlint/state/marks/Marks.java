package dev.zvlint.state.marks;

/** How marks travel. Each group says which of its own do. */
public final class Marks {
  /** What the parts of a piece of memory have in common with it. */
  public static final long INHERITED = Location.INHERITED | Contents.INHERITED;

  /** What a merged node has if either side has it; the rest needs both. */
  public static final long EITHER =
      Contents.EITHER
          | Holding.EITHER
          | Provenance.EITHER
          | Usage.EITHER
          | Doubt.EITHER
          | Exposure.EITHER
          | CallerDebt.EITHER;

  /** What a callee can do to an input, beyond changing its count and content. */
  public static final long PASSED_BACK =
      Holding.PASSED_BACK | Usage.PASSED_BACK | Doubt.PASSED_BACK;

  private Marks() {}
}
