package dev.zvlint.ir;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * The elements that calls in a row are given, as a store and the addref that pays for it are. Each
 * pair names one element, even where its index is not known.
 */
public final class RepeatedIndexes {
  private final Set<Place.Index> earlier = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<Place.Index> later = Collections.newSetFromMap(new IdentityHashMap<>());

  private RepeatedIndexes() {}

  public static RepeatedIndexes of(Function function) {
    List<Block> blocks = function.blocks();
    int[] waysIn = waysIn(blocks);
    RepeatedIndexes found = new RepeatedIndexes();
    Place.Index last = null;
    for (int i = 0; i < blocks.size(); i++) {
      if (i == 0
          || waysIn[i] != 1
          || !(blocks.get(i - 1).terminator() instanceof Terminator.Jump jump
              && jump.target() == i)) {
        last = null;
      }
      for (Instruction instruction : blocks.get(i).instructions()) {
        if (instruction instanceof Instruction.Call call) {
          last = found.note(call, last);
        } else if (instruction instanceof Instruction.Store) {
          last = null;
        }
      }
    }
    return found;
  }

  private static int[] waysIn(List<Block> blocks) {
    int[] ways = new int[blocks.size()];
    for (Block block : blocks) {
      if (block.terminator() instanceof Terminator.Jump jump) {
        ways[jump.target()]++;
      } else if (block.terminator() instanceof Terminator.Branch branch) {
        ways[branch.ifTrue()]++;
        ways[branch.ifFalse()]++;
      }
    }
    return ways;
  }

  /** Returns the element that was named last, after this call. */
  private Place.@Nullable Index note(Instruction.Call call, Place.@Nullable Index before) {
    Place.Index last = before;
    for (Expr argument : call.arguments()) {
      Place place =
          argument instanceof Expr.Load load
              ? load.place()
              : argument instanceof Expr.Address address ? address.place() : null;
      if (place instanceof Place.Index element) {
        if (last != null && Spellings.same(last, element)) {
          earlier.add(last);
          later.add(element);
        }
        last = element;
      }
    }
    return last;
  }

  public boolean isPaired(Place.Index element) {
    return earlier.contains(element) || later.contains(element);
  }

  public boolean repeats(Place.Index element) {
    return later.contains(element);
  }
}
