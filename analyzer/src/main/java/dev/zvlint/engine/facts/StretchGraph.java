package dev.zvlint.engine.facts;

import dev.zvlint.ir.Block;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Terminator;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.BiPredicate;

/** A function cut into the stretches between which states are merged, in the order to run them. */
public final class StretchGraph {
  /** Part of a block that ends with the block, or with a call that has several outcomes. */
  public static final class Stretch {
    public final int block;
    public final List<Instruction> instructions;
    public final boolean endsBlock;
    public final BitSet live = new BitSet();
    public final List<Stretch> successors = new ArrayList<>();
    public final List<Stretch> predecessors = new ArrayList<>();
    public int order = -1;
    public int loopDepth;
    public boolean loopHead;

    Stretch(int block, List<Instruction> instructions, boolean endsBlock) {
      this.block = block;
      this.instructions = instructions;
      this.endsBlock = endsBlock;
    }
  }

  private final List<Stretch> firsts;
  private final List<Stretch> ordered;

  private StretchGraph(List<Stretch> firsts, List<Stretch> ordered) {
    this.firsts = firsts;
    this.ordered = ordered;
  }

  public static StretchGraph of(
      Function function, RepeatedTests tests, BiPredicate<Instruction, Boolean> forks) {
    List<Stretch> firsts = new ArrayList<>();
    List<Stretch> all = new ArrayList<>();
    for (Block block : function.blocks()) {
      int start = all.size();
      cut(firsts.size(), block, forks, all);
      firsts.add(all.get(start));
    }
    for (int i = 0; i < all.size(); i++) {
      Stretch stretch = all.get(i);
      Block block = function.blocks().get(stretch.block);
      if (!stretch.endsBlock) {
        connect(stretch, all.get(i + 1));
      } else if (block.terminator() instanceof Terminator.Jump jump) {
        connect(stretch, firsts.get(jump.target()));
      } else if (block.terminator() instanceof Terminator.Branch branch) {
        connect(stretch, firsts.get(branch.ifFalse()));
        connect(stretch, firsts.get(branch.ifTrue()));
      }
      if (block.handler() != Block.NO_HANDLER) {
        connect(stretch, firsts.get(block.handler()));
      }
    }
    findLoops(number(all));
    List<Stretch> ordered = number(all);
    findLive(function, tests, firsts, ordered);
    return new StretchGraph(firsts, ordered);
  }

  public Stretch first(int block) {
    return firsts.get(block);
  }

  public Stretch at(int order) {
    return ordered.get(order);
  }

  public int size() {
    return ordered.size();
  }

  private static void cut(
      int block, Block code, BiPredicate<Instruction, Boolean> forks, List<Stretch> into) {
    List<Instruction> instructions = code.instructions();
    int from = 0;
    for (int i = 0; i < instructions.size(); i++) {
      if (forks.test(instructions.get(i), code.handler() != Block.NO_HANDLER)) {
        into.add(new Stretch(block, instructions.subList(from, i + 1), false));
        from = i + 1;
      }
    }
    into.add(new Stretch(block, instructions.subList(from, instructions.size()), true));
  }

  private static void connect(Stretch from, Stretch to) {
    from.successors.add(to);
    to.predecessors.add(from);
  }

  /** Reverse postorder. The way out of a loop is visited first, so it comes after the body. */
  private static List<Stretch> number(List<Stretch> all) {
    for (Stretch stretch : all) {
      stretch.order = -1;
    }
    List<Stretch> finished = new ArrayList<>();
    Deque<Stretch> open = new ArrayDeque<>();
    all.get(0).order = 0;
    open.push(all.get(0));
    while (!open.isEmpty()) {
      Stretch current = open.getFirst();
      Stretch next = null;
      for (Stretch successor : current.successors) {
        if (successor.order < 0 && (next == null || successor.loopDepth < next.loopDepth)) {
          next = successor;
        }
      }
      if (next == null) {
        finished.add(open.pop());
      } else {
        next.order = 0;
        open.push(next);
      }
    }
    Collections.reverse(finished);
    for (int i = 0; i < finished.size(); i++) {
      finished.get(i).order = i;
    }
    for (Stretch stretch : finished) {
      stretch.loopHead = false;
      for (Stretch predecessor : stretch.predecessors) {
        stretch.loopHead |= predecessor.order >= stretch.order;
      }
    }
    return finished;
  }

  private static void findLoops(List<Stretch> ordered) {
    for (Stretch head : ordered) {
      if (!head.loopHead) {
        continue;
      }
      BitSet body = new BitSet();
      body.set(head.order);
      head.loopDepth++;
      Deque<Stretch> open = new ArrayDeque<>(head.predecessors);
      while (!open.isEmpty()) {
        Stretch member = open.pop();
        if (member.order > head.order && !body.get(member.order)) {
          body.set(member.order);
          member.loopDepth++;
          open.addAll(member.predecessors);
        }
      }
    }
  }

  private static void findLive(
      Function function, RepeatedTests tests, List<Stretch> firsts, List<Stretch> ordered) {
    BitSet live = new BitSet();
    IrVisitor uses =
        place -> {
          if (place instanceof Place.Variable variable) {
            live.set(variable.local().slot());
          }
        };
    BitSet stale = new BitSet();
    stale.set(0, ordered.size());
    for (int i = ordered.size() - 1; i >= 0; i = stale.length() - 1) {
      stale.clear(i);
      Stretch stretch = ordered.get(i);
      Block block = function.blocks().get(stretch.block);
      live.clear();
      for (Stretch successor : stretch.successors) {
        live.or(successor.live);
      }
      if (stretch.endsBlock) {
        uses.in(block.terminator());
        tests.read(stretch.block, live);
      }
      for (int j = stretch.instructions.size() - 1; j >= 0; j--) {
        kill(stretch.instructions.get(j), live);
        tests.kill(stretch.instructions.get(j), live);
        uses.in(stretch.instructions.get(j));
      }
      if (block.handler() != Block.NO_HANDLER) {
        live.or(firsts.get(block.handler()).live);
      }
      if (!live.equals(stretch.live)) {
        stretch.live.or(live);
        for (Stretch predecessor : stretch.predecessors) {
          if (predecessor.order >= 0) {
            stale.set(predecessor.order);
          }
        }
      }
    }
  }

  private static void kill(Instruction instruction, BitSet live) {
    Local written = null;
    if (instruction instanceof Instruction.Declare declare) {
      written = declare.local();
    } else if (instruction instanceof Instruction.Call call) {
      written = call.result();
    } else if (instruction instanceof Instruction.Store store
        && store.target() instanceof Place.Variable variable) {
      written = variable.local();
    }
    if (written != null) {
      live.clear(written.slot());
    }
  }
}
