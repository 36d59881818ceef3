package dev.zvlint.ir;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;

/** A control-flow graph under construction. Blocks are known by number. */
public final class Graph {
  private static final class Node {
    final List<Instruction> instructions = new ArrayList<>();
    Terminator terminator;
    int handler = Block.NO_HANDLER;
    int entries;
    int index = -1;
    boolean absorbed;

    Node(Terminator terminator) {
      this.terminator = terminator;
    }
  }

  private final List<Node> nodes = new ArrayList<>();

  /** The blocks in the order of their text. */
  private final List<Node> placed = new ArrayList<>();

  private final Terminator unfinished;
  private int current;
  private int handler = Block.NO_HANDLER;
  private Site lastSite;

  public Graph(Site start) {
    lastSite = start;
    unfinished = new Terminator.Unwind(start);
    Node entry = new Node(unfinished);
    nodes.add(entry);
    placed.add(entry);
  }

  public int newBlock() {
    nodes.add(new Node(unfinished));
    return nodes.size() - 1;
  }

  /** Continues in a new block, to which nothing falls through. */
  public void start(int block) {
    current = block;
    nodes.get(block).handler = handler;
    placed.add(nodes.get(block));
  }

  /** Falls through into a new block. */
  public void flowInto(int block) {
    jump(block);
    start(block);
  }

  /** Where a bailout lands from blocks started now. */
  public int handler() {
    return handler;
  }

  public int current() {
    return current;
  }

  /** How many blocks have been started. */
  public int position() {
    return placed.size();
  }

  /** Lists the blocks started since one position at an earlier one. */
  public void moveBack(int since, int position) {
    Collections.rotate(placed.subList(position, placed.size()), placed.size() - since);
  }

  /** Goes back to a block that was left without a terminator. */
  public void resume(int block) {
    current = block;
  }

  /** Sets where a bailout lands from blocks started after this, and returns the setting before. */
  public int setHandler(int block) {
    int before = handler;
    handler = block;
    return before;
  }

  public void add(Instruction instruction) {
    lastSite = instruction.site();
    nodes.get(current).instructions.add(instruction);
  }

  /** Ends the current block; the caller starts another. */
  public void end(Terminator terminator) {
    lastSite = terminator.site();
    nodes.get(current).terminator = terminator;
  }

  public void jump(int target) {
    end(new Terminator.Jump(target, lastSite));
  }

  /** Ends the current block; what follows is unreachable until a label. */
  public void leave(Terminator terminator) {
    end(terminator);
    start(newBlock());
  }

  /** The reachable blocks, with empty ones bypassed and straight lines joined. */
  public List<Block> finish() {
    countEntries();
    List<Node> kept = new ArrayList<>();
    for (Node node : placed) {
      if (node.entries > 0 && !node.absorbed) {
        absorbSuccessors(node);
      }
    }
    for (Node node : placed) {
      if (node.entries > 0 && !node.absorbed) {
        node.index = kept.size();
        kept.add(node);
      }
    }
    List<Block> blocks = new ArrayList<>(kept.size());
    for (Node node : kept) {
      int landing = node.handler == Block.NO_HANDLER ? node.handler : nodes.get(node.handler).index;
      blocks.add(new Block(List.copyOf(node.instructions), renumbered(node.terminator), landing));
    }
    return List.copyOf(blocks);
  }

  private void countEntries() {
    Deque<Node> pending = new ArrayDeque<>();
    enter(0, pending);
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (node.terminator instanceof Terminator.Jump jump) {
        node.terminator =
            new Terminator.Jump(enter(destination(jump.target()), pending), jump.site());
      } else if (node.terminator instanceof Terminator.Branch branch) {
        int ifTrue = enter(destination(branch.ifTrue()), pending);
        node.terminator = retargeted(branch, ifTrue, enter(destination(branch.ifFalse()), pending));
      }
      if (node.handler != Block.NO_HANDLER) {
        node.handler = enter(destination(node.handler), pending);
      }
    }
  }

  private int enter(int block, Deque<Node> pending) {
    if (nodes.get(block).entries++ == 0) {
      pending.push(nodes.get(block));
    }
    return block;
  }

  /** Follows jumps through empty blocks; the count of steps ends an empty loop. */
  private int destination(int block) {
    int target = block;
    for (int steps = 0; steps < nodes.size(); steps++) {
      Node node = nodes.get(target);
      if (!node.instructions.isEmpty() || !(node.terminator instanceof Terminator.Jump jump)) {
        break;
      }
      target = jump.target();
    }
    return target;
  }

  private void absorbSuccessors(Node node) {
    while (node.terminator instanceof Terminator.Jump jump) {
      Node next = nodes.get(jump.target());
      if (next.entries != 1 || next.handler != node.handler) {
        return;
      }
      node.instructions.addAll(next.instructions);
      node.terminator = next.terminator;
      next.absorbed = true;
    }
  }

  private Terminator renumbered(Terminator terminator) {
    if (terminator instanceof Terminator.Jump jump) {
      return new Terminator.Jump(nodes.get(jump.target()).index, jump.site());
    }
    if (terminator instanceof Terminator.Branch branch) {
      return retargeted(
          branch, nodes.get(branch.ifTrue()).index, nodes.get(branch.ifFalse()).index);
    }
    return terminator;
  }

  private static Terminator retargeted(Terminator.Branch branch, int ifTrue, int ifFalse) {
    return ifTrue == ifFalse
        ? new Terminator.Jump(ifTrue, branch.site())
        : new Terminator.Branch(
            branch.relation(),
            branch.left(),
            branch.right(),
            ifTrue,
            ifFalse,
            branch.site(),
            branch.unsigned());
  }
}
