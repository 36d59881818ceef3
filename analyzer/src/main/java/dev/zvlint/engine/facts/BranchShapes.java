package dev.zvlint.engine.facts;

import dev.zvlint.ir.Block;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Relation;
import dev.zvlint.ir.Spellings;
import dev.zvlint.ir.Terminator;
import dev.zvlint.state.premises.Premise;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * What it means to take each arm of a function's branches, going by the code that lies behind them.
 */
public final class BranchShapes {
  /** An arm that ends the function in fewer stretches than this reads as an error branch. */
  private static final int SHORT_ARM = 8;

  private final List<Block> blocks;
  private final StretchGraph flow;

  /** By stretch: the code that can follow it, short of going round a loop. */
  private final BitSet[] ahead;

  public BranchShapes(Function function, StretchGraph flow) {
    blocks = function.blocks();
    this.flow = flow;
    ahead = new BitSet[flow.size()];
    for (int i = flow.size() - 1; i >= 0; i--) {
      ahead[i] = new BitSet();
      ahead[i].set(i);
      for (StretchGraph.Stretch next : flow.at(i).successors) {
        if (next.order > i) {
          ahead[i].or(ahead[next.order]);
        }
      }
    }
  }

  /** None for the way on past a guard: that is the ordinary course. */
  public Optional<Premise.Turn> turn(int block, Terminator.Branch branch, boolean taken) {

    BitSet ifTrue = ahead[flow.first(branch.ifTrue()).order];
    BitSet ifFalse = ahead[flow.first(branch.ifFalse()).order];
    boolean apart = !ifTrue.intersects(ifFalse);
    int deeper = flow.first(branch.ifTrue()).loopDepth - flow.first(branch.ifFalse()).loopDepth;
    boolean guard =
        deeper < 0
            || (deeper == 0
                && ifTrue.cardinality() < Math.max(ifFalse.cardinality(), apart ? SHORT_ARM : 0));
    // Guards on one element, one after another, are no switch.
    boolean isCase =
        isCase(block, branch)
            && (!guard
                || (branch.left() instanceof Expr.Load load
                    && load.place() instanceof Place.Variable));
    if (!taken && isCase) {
      boolean last =
          !(blocks.get(branch.ifFalse()).terminator() instanceof Terminator.Branch next
              && isCase(branch.ifFalse(), next));
      return last ? Optional.of(Premise.Turn.MATCHES_NO_CASE) : Optional.empty();
    }
    if (taken) {
      return Optional.of(guard && !isCase ? Premise.Turn.LEAVES : Premise.Turn.ENTERS);
    }
    return guard
        ? Optional.empty()
        : Optional.of(
            apart
                    && ifFalse.cardinality() < SHORT_ARM
                    && flow.first(branch.ifFalse()).loopDepth == 0
                ? Premise.Turn.LEAVES
                : Premise.Turn.SKIPS);
  }

  /** Whether a branch is the test of a loop. */
  public boolean leavesLoop(int block, Terminator.Branch branch) {
    return flow.first(branch.ifFalse()).loopDepth < flow.first(block).loopDepth;
  }

  /**
   * Whether a branch compares with a constant what the one before it has just found to be another.
   */
  private boolean isCase(int block, Terminator.Branch branch) {
    List<StretchGraph.Stretch> before = flow.first(block).predecessors;
    return branch.relation() == Relation.EQUAL
        && before.size() == 1
        && blocks.get(block).instructions().isEmpty()
        && blocks.get(before.get(0).block).terminator() instanceof Terminator.Branch earlier
        && earlier.relation() == Relation.EQUAL
        && earlier.ifFalse() == block
        && earlier.left() instanceof Expr.Load load
        && !(load.place() instanceof Place.Field)
        && Spellings.same(load, branch.left());
  }
}
