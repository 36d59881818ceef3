package dev.zvlint.engine.survey;

import dev.zvlint.ir.Function;
import dev.zvlint.ir.Terminator;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/** Which ways lead through a function's blocks, whatever their conditions. */
public final class Routes {
  private Routes() {}

  /** Whether every way from the entry to a return leads through a block. */
  public static boolean alwaysRuns(Function function, int block) {
    BitSet avoided = new BitSet();
    avoided.set(block);
    return block == 0 || !returnsAvoiding(function, 0, avoided);
  }

  /** Whether some way from the end of a block comes to a return through none of some others. */
  public static boolean returnsAvoiding(Function function, int from, BitSet avoided) {
    BitSet reached = after(function, from, avoided);
    reached.set(from);
    for (int at = reached.nextSetBit(0); at >= 0; at = reached.nextSetBit(at + 1)) {
      if (function.blocks().get(at).terminator() instanceof Terminator.Return) {
        return true;
      }
    }
    return false;
  }

  public static boolean sharePath(Function function, int first, int second) {
    return first == second
        || after(function, first, new BitSet()).get(second)
        || after(function, second, new BitSet()).get(first);
  }

  /** The blocks that can run after one. */
  public static BitSet after(Function function, int from, BitSet avoided) {
    BitSet reached = new BitSet();
    Deque<Integer> open = new ArrayDeque<>(successors(function, from));
    while (!open.isEmpty()) {
      int block = open.pop();
      if (!avoided.get(block) && !reached.get(block)) {
        reached.set(block);
        open.addAll(successors(function, block));
      }
    }
    return reached;
  }

  private static List<Integer> successors(Function function, int block) {
    Terminator end = function.blocks().get(block).terminator();
    if (end instanceof Terminator.Branch branch) {
      return List.of(branch.ifTrue(), branch.ifFalse());
    }
    return end instanceof Terminator.Jump jump ? List.of(jump.target()) : List.of();
  }
}
