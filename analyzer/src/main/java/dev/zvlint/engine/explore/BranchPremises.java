package dev.zvlint.engine.explore;

import dev.zvlint.engine.facts.BranchShapes;
import dev.zvlint.engine.facts.StretchGraph;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Relation;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Terminator;
import dev.zvlint.ir.Type;
import dev.zvlint.state.State;
import dev.zvlint.state.StateSet;
import dev.zvlint.state.Trail;
import dev.zvlint.state.premises.Premise;
import dev.zvlint.state.premises.Source;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Notes on each path the branches that it takes on trust. */
final class BranchPremises {
  private final PathMachine m;
  private final StretchGraph flow;
  private final BranchShapes shapes;

  BranchPremises(PathMachine m, StretchGraph flow) {
    this.m = m;
    this.flow = flow;
    shapes = new BranchShapes(m.function, flow);
  }

  /** Both arms of a branch can be taken, as far as the state tells. */
  void fork(int block, Terminator.Branch branch, Source tested, State ifTrue, State ifFalse) {
    if (asksForLastPass(block, branch)) {
      Source pass = new Source(Source.Kind.LAST_PASS, "");
      ifTrue.presume(Premise.Turn.ENTERS, pass);
      ifFalse.presume(Premise.Turn.SKIPS, pass);
      return;
    }
    if (tested.kind() == Source.Kind.SCRIPT || branch.site().source() == Site.Source.PRELUDE) {
      return;
    }
    ClassTests.note(m.function, block, branch, ifTrue, ifFalse);
    Source source =
        tested.name().isEmpty() && tested.kind() == Source.Kind.UNKNOWN
            ? new Source(tested.kind(), m.names.of(branch.left()))
            : tested;
    if (flow.first(block).loopHead && shapes.leavesLoop(block, branch)) {
      if (!hasEntered(ifFalse, block)) {
        ifFalse.presume(Premise.Turn.SKIPS_LOOP, source);
      }
      return;
    }
    if (branch.right() instanceof Expr.Int && isAllocated(source, branch.left())) {
      (branch.relation() == Relation.EQUAL ? ifTrue : ifFalse).presume(Premise.Turn.FAILS, source);
      return;
    }
    presume(ifTrue, shapes.turn(block, branch, true), source);
    presume(ifFalse, shapes.turn(block, branch, false), source);
  }

  /** Whether an arm is the short way out that is taken when two values differ. */
  boolean leavesOnDifference(int block, Terminator.Branch branch, boolean taken) {
    return branch.relation() == (taken ? Relation.NOT_EQUAL : Relation.EQUAL)
        && !(branch.right() instanceof Expr.Int)
        && shapes.turn(block, branch, taken).orElse(null) == Premise.Turn.LEAVES;
  }

  /** Whether a branch inside a loop compares as {@code i < n - 1} or {@code i + 1 < n} does. */
  private boolean asksForLastPass(int block, Terminator.Branch branch) {
    return flow.first(block).loopDepth > 0
        && flow.first(branch.ifTrue()).loopDepth == flow.first(branch.ifFalse()).loopDepth
        && (isOffByOne(branch.left(), Expr.Operator.ADD)
            || isOffByOne(branch.right(), Expr.Operator.SUBTRACT));
  }

  private static boolean isOffByOne(Expr side, Expr.Operator operator) {
    return side instanceof Expr.Binary step
        && step.operator() == operator
        && step.right() instanceof Expr.Int one
        && one.value() == 1;
  }

  private static boolean isAllocated(Source source, Expr tested) {
    return source.kind() == Source.Kind.ALLOCATION
        || (source.kind() == Source.Kind.CONSTRUCTOR
            && tested instanceof Expr.Load load
            && load.place().type() instanceof Type.Pointer);
  }

  private static void presume(State state, Optional<Premise.Turn> turn, Source source) {
    if (turn.isPresent()) {
      state.presume(turn.get(), source);
    }
  }

  private static boolean hasEntered(State state, int head) {
    for (Trail turn = state.trail(); turn != null; turn = turn.earlier()) {
      if (turn.block() == head && turn.taken()) {
        return true;
      }
    }
    return false;
  }

  /** A state that left a loop without a pass stands for those with one too, if it covered them. */
  void arrive(StretchGraph.Stretch stretch, List<State> arrived, Map<Integer, StateSet> loopHeads) {
    for (StretchGraph.Stretch before : stretch.predecessors) {
      StateSet head = before.endsBlock ? loopHeads.get(flow.first(before.block).order) : null;
      if (head != null && head.firstCoversLaterPasses()) {
        Site test = m.function.blocks().get(before.block).terminator().site();
        for (State state : arrived) {
          state.setPremises(state.premises().without(Premise.Turn.SKIPS_LOOP, test));
        }
      }
    }
  }
}
