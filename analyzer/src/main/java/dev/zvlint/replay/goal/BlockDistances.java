package dev.zvlint.replay.goal;

import dev.zvlint.event.Step;
import dev.zvlint.ir.Block;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Terminator;
import dev.zvlint.ir.Type;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;

/** Distances in control-flow graphs, for choosing a turn where the witness gives none. */
public final class BlockDistances {
  public static final int NEVER = Integer.MAX_VALUE;

  private final List<Step> steps;
  private final List<Function> chain;
  private final IdentityHashMap<Function, int[]> toReturn = new IdentityHashMap<>();
  private final IdentityHashMap<Function, int[]> toSuccess = new IdentityHashMap<>();
  private final IdentityHashMap<Function, int[]> toStep = new IdentityHashMap<>();

  BlockDistances(List<Step> steps, List<Function> chain) {
    this.steps = steps;
    this.chain = chain;
  }

  @SuppressWarnings("ReferenceEquality") // A program holds each function once.
  int linkOf(Function function) {
    for (int i = 0; i < chain.size(); i++) {
      if (chain.get(i) == function) {
        return i;
      }
    }
    return -1;
  }

  /** For each block, the distance to the nearest return. */
  public int[] toReturn(Function function) {
    int[] known = toReturn.get(function);
    if (known == null) {
      known = new int[function.blocks().size()];
      for (int i = 0; i < known.length; i++) {
        known[i] = function.blocks().get(i).terminator() instanceof Terminator.Return ? 0 : NEVER;
      }
      toReturn.put(function, spread(function, known, new boolean[known.length]));
    }
    return known;
  }

  /** For each block, the distance to a return on a way that does not look like a failure. */
  public int[] toSuccess(Function function) {
    int[] known = toSuccess.get(function);
    if (known == null) {
      known = new int[function.blocks().size()];
      boolean[] failing = new boolean[known.length];
      for (int i = 0; i < known.length; i++) {
        Block block = function.blocks().get(i);
        failing[i] = fails(function, block);
        known[i] = block.terminator() instanceof Terminator.Return && !failing[i] ? 0 : NEVER;
      }
      toSuccess.put(function, spread(function, known, failing));
    }
    return known;
  }

  private static boolean fails(Function function, Block block) {
    for (Instruction instruction : block.instructions()) {
      if (instruction instanceof Instruction.Call call
          && (call.name().contains("throw") || call.name().contains("error"))) {
        return true;
      }
    }
    return block.terminator() instanceof Terminator.Return exit
        && exit.value() instanceof Expr.Int result
        && result.value() < (function.resultType() instanceof Type.Pointer ? 1 : 0);
  }

  /**
   * For each block, the distance to the last of the hazard's steps that lies in the function. In a
   * caller, it is the distance to the next call of the chain.
   */
  public int[] toStep(Function function) {
    int[] known = toStep.get(function);
    if (known == null) {
      known = new int[function.blocks().size()];
      Arrays.fill(known, NEVER);
      int link = linkOf(function);
      boolean found = link >= 0 && link < chain.size() - 1;
      for (int i = 0; found && i < known.length; i++) {
        known[i] = calls(function.blocks().get(i), chain.get(link + 1)) ? 0 : NEVER;
      }
      for (int step = steps.size() - 1; step >= 0 && !found; step--) {
        for (int i = 0; i < known.length; i++) {
          if (holds(function.blocks().get(i), steps.get(step).site())) {
            known[i] = 0;
            found = true;
          }
        }
      }
      toStep.put(function, spread(function, known, new boolean[known.length]));
    }
    return known;
  }

  /** For each block, the distance to a site; 0 throughout if a bailout may lead there. */
  int[] toSite(Function function, Site site) {
    int[] distances = new int[function.blocks().size()];
    boolean found = false;
    for (int i = 0; i < distances.length; i++) {
      Block block = function.blocks().get(i);
      if (block.handler() != Block.NO_HANDLER) {
        return new int[distances.length];
      }
      distances[i] = holds(block, site) ? 0 : NEVER;
      found |= distances[i] == 0;
    }
    return found
        ? spread(function, distances, new boolean[distances.length])
        : new int[distances.length];
  }

  private static boolean calls(Block block, Function callee) {
    for (Instruction instruction : block.instructions()) {
      if (instruction instanceof Instruction.Call call && call.name().equals(callee.name())) {
        return true;
      }
    }
    return false;
  }

  private static boolean holds(Block block, Site site) {
    for (Instruction instruction : block.instructions()) {
      if (CallChain.same(instruction.site(), site)) {
        return true;
      }
    }
    return CallChain.same(block.terminator().site(), site);
  }

  private static int[] spread(Function function, int[] distances, boolean[] barred) {
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int i = distances.length - 1; i >= 0; i--) {
        Terminator end = function.blocks().get(i).terminator();
        int next = NEVER;
        if (end instanceof Terminator.Jump jump) {
          next = distances[jump.target()];
        } else if (end instanceof Terminator.Branch branch) {
          next = Math.min(distances[branch.ifTrue()], distances[branch.ifFalse()]);
        }
        if (!barred[i] && next != NEVER && next + 1 < distances[i]) {
          distances[i] = next + 1;
          changed = true;
        }
      }
    }
    return distances;
  }
}
