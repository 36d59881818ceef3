package dev.zvlint.state;

import dev.zvlint.ir.Type;
import dev.zvlint.state.marks.Location;

/** Adds up what a {@link Join} gives up. */
final class Loss {
  /** Sorts of difference between two states, and what it costs to merge them away. */
  enum Weight {
    /** Facts about fields are kept only while ownership keeps their states apart. */
    FIELD_FACT(0),
    LOCAL_FACT(4),
    FIELD_OWNERSHIP(5),
    ALIAS(12),
    OWNERSHIP(64);

    final int cost;

    Weight(int cost) {
      this.cost = cost;
    }
  }

  /** Whether the values being joined lie in a struct that is not on the stack. */
  boolean inField;

  /** Whether they are reached from an input that no variable points to any more. */
  boolean inDeadInput;

  boolean resultsDiffer;
  boolean conditionsDiffer;

  /** Whether a value has more holders on one side. */
  boolean holdersDiffer;

  private boolean widensLeft;
  private boolean widensRight;
  private int differences;
  private int liveDifferences;
  private int cost;

  void note(boolean leftGrows, boolean rightGrows, Weight weight) {
    if (!leftGrows && !rightGrows) {
      return;
    }
    widensLeft |= leftGrows;
    widensRight |= rightGrows;
    cost += weight.cost;
    if (weight != Weight.FIELD_FACT) {
      differences += weight == Weight.FIELD_OWNERSHIP ? 2 : 1;
      liveDifferences += inDeadInput && weight == Weight.LOCAL_FACT ? 0 : 1;
    }
  }

  boolean widensLeft() {
    return widensLeft;
  }

  boolean isExact() {
    // A caller learns from the result which of a callee's conditions held.
    boolean tellsConditions = resultsDiffer && conditionsDiffer;
    return !tellsConditions
        && cost < Weight.ALIAS.cost
        && (!widensLeft || !widensRight || differences <= 1 || liveDifferences == 0);
  }

  /** Whether the join is inexact, widens and costs this much; once so, it stays so. */
  boolean isAtLeast(int limit) {
    return widensLeft && cost() >= limit && !isExact();
  }

  boolean keepsTracking() {
    return cost < Weight.OWNERSHIP.cost;
  }

  int cost() {
    return resultsDiffer ? cost + Weight.OWNERSHIP.cost / 2 : cost;
  }

  Weight factWeight(Node node) {
    return inField || node.has(Location.FIELD) ? Weight.FIELD_FACT : Weight.LOCAL_FACT;
  }

  Weight aliasWeight(Node node) {
    if (inField) {
      return Weight.FIELD_FACT;
    }
    return node.type == Type.Basic.CHAR ? Weight.LOCAL_FACT : Weight.ALIAS;
  }

  Weight ownershipWeight() {
    return inField ? Weight.FIELD_OWNERSHIP : Weight.OWNERSHIP;
  }
}
