package dev.zvlint.engine.facts;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.facts.RepeatedTestOperand.Context;
import dev.zvlint.ir.Block;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Relation;
import dev.zvlint.ir.Terminator;
import dev.zvlint.ir.Type;
import dev.zvlint.state.Heuristic;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Range;
import dev.zvlint.state.State;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Tests that a function makes more than once and that a range cannot record, such as {@code a < b}
 * or {@code strcmp(s, "x") == 0}. Each gets a hidden variable that keeps its outcome until an
 * operand changes.
 */
public final class RepeatedTests {
  /**
   * A branch that reads a hidden variable.
   *
   * @param relation what holds between the variable and {@code constant} if the branch is taken
   */
  private record Use(int block, Relation relation, long constant, boolean ordersTwo) {}

  private record Test(List<RepeatedTestOperand> operands, List<Use> uses) {}

  private record Reading(int slot, Use use) {}

  /** An assignment that hands one hidden variable's outcome to another. */
  private record Carry(int from, int to, boolean mirrored) {}

  /** The values that a hidden variable can have after a branch. */
  public record Answer(int slot, Range range) {}

  private final int firstSlot;
  private final List<Test> tests = new ArrayList<>();
  private final Map<Integer, Reading> byBlock = new HashMap<>();
  private final IdentityHashMap<Instruction, Carry> carries = new IdentityHashMap<>();

  public RepeatedTests(Function function, Environment environment, SourceNames names) {
    firstSlot = function.locals().size();
    Map<String, Test> byText = new LinkedHashMap<>();
    Context context = new Context(function, environment, names);
    List<Block> blocks = function.blocks();
    for (int i = 0; i < blocks.size(); i++) {
      if (blocks.get(i).terminator() instanceof Terminator.Branch branch) {
        collect(i, branch, context, byText);
      }
    }
    for (Test test : byText.values()) {
      if (test.uses().size() > 1) {
        slotOf(test);
      }
    }
    for (int i = 0; i < blocks.size() && byText.size() > 1; i++) {
      if (blocks.get(i).terminator() instanceof Terminator.Jump jump
          && blocks.get(jump.target()).terminator() instanceof Terminator.Branch head) {
        for (Instruction instruction : blocks.get(i).instructions()) {
          if (instruction instanceof Instruction.Store store) {
            findCarry(store, head, context, byText);
          }
        }
      }
    }
  }

  /** Gives a test its hidden variable, once. */
  private int slotOf(Test test) {
    Reading known = byBlock.get(test.uses().get(0).block());
    if (known != null) {
      return known.slot();
    }
    int slot = firstSlot + tests.size();
    for (Use use : test.uses()) {
      byBlock.put(use.block(), new Reading(slot, use));
    }
    tests.add(test);
    return slot;
  }

  /** After {@code p = first}, a loop's test of {@code p} comes out as one of {@code first} did. */
  private void findCarry(
      Instruction.Store store, Terminator.Branch head, Context context, Map<String, Test> byText) {
    if (!(store.target() instanceof Place.Variable set
        && head.left() instanceof Expr.Load load
        && load.place() instanceof Place.Variable read
        && set.local().slot() == read.local().slot())) {
      return;
    }
    Optional<RepeatedTestOperand> variable = RepeatedTestOperand.of(head.left(), context);
    Optional<RepeatedTestOperand> start = RepeatedTestOperand.of(store.value(), context);
    Optional<RepeatedTestOperand> end = RepeatedTestOperand.of(head.right(), context);
    if (variable.isEmpty()
        || start.isEmpty()
        || end.isEmpty()
        || start.get().isChangedBy(store)
        || end.get().isChangedBy(store)) {
      return;
    }
    Test from = byText.get(textOf(start.get(), end.get()));
    Test to = byText.get(textOf(variable.get(), end.get()));
    if (from != null && to != null) {
      carries.put(
          store,
          new Carry(
              slotOf(from),
              slotOf(to),
              isSwapped(start.get(), end.get()) != isSwapped(variable.get(), end.get())));
    }
  }

  private static boolean isSwapped(RepeatedTestOperand left, RepeatedTestOperand right) {
    return left.text().compareTo(right.text()) > 0;
  }

  private static String textOf(RepeatedTestOperand left, RepeatedTestOperand right) {
    return isSwapped(left, right)
        ? right.text() + "?" + left.text()
        : left.text() + "?" + right.text();
  }

  private static void collect(
      int block, Terminator.Branch branch, Context context, Map<String, Test> byText) {
    if (branch.right() instanceof Expr.Int constant) {
      Optional<RepeatedTestOperand> left = RepeatedTestOperand.computed(branch.left(), context);
      if (left.isPresent()) {
        add(
            List.of(left.get()),
            new Use(block, branch.relation(), constant.value(), false),
            byText);
      }
    } else if (!(branch.left() instanceof Expr.Int)) {
      Optional<RepeatedTestOperand> left = RepeatedTestOperand.of(branch.left(), context);
      Optional<RepeatedTestOperand> right = RepeatedTestOperand.of(branch.right(), context);
      if (left.isPresent() && right.isPresent()) {
        boolean swapped = isSwapped(left.get(), right.get());
        add(
            swapped ? List.of(right.get(), left.get()) : List.of(left.get(), right.get()),
            new Use(block, swapped ? branch.relation().mirrored() : branch.relation(), 0, true),
            byText);
      }
    }
  }

  private static void add(List<RepeatedTestOperand> operands, Use use, Map<String, Test> byText) {
    String text = textOf(operands.get(0), operands.get(operands.size() - 1));
    byText.computeIfAbsent(text, unused -> new Test(operands, new ArrayList<>())).uses().add(use);
  }

  /** Adds the hidden variable that a block's branch reads. */
  void read(int block, BitSet live) {
    Reading reading = byBlock.get(block);
    if (reading != null) {
      live.set(reading.slot());
    }
  }

  /** Removes the hidden variables that an instruction outdates. */
  void kill(Instruction instruction, BitSet live) {
    Carry carry = carries.get(instruction);
    if (carry != null && live.get(carry.to())) {
      live.set(carry.from());
    }
    for (int i = 0; i < tests.size(); i++) {
      if (live.get(firstSlot + i) && outdates(instruction, tests.get(i))) {
        live.clear(firstSlot + i);
      }
    }
  }

  public void forget(Instruction instruction, State state) {
    for (int i = 0; i < tests.size(); i++) {
      int cell = state.variable(firstSlot + i);
      if (cell != NONE && outdates(instruction, tests.get(i))) {
        state.setContent(cell, Memory.number(state, Range.ALL));
      }
    }
    Carry carry = carries.isEmpty() ? null : carries.get(instruction);
    if (carry != null && state.variable(carry.from()) != NONE) {
      Range order = state.node(Memory.load(state, state.variable(carry.from()))).range();
      int cell = state.declare(carry.to(), "", Type.Basic.NUMBER, 0);
      state.setContent(cell, Memory.number(state, carry.mirrored() ? mirrored(order) : order));
    }
  }

  private static Range mirrored(Range order) {
    Range result = order.intersect(Range.ZERO);
    result = order.contains(1) ? result.union(Range.atMost(-1)) : result;
    return order.contains(-1) ? result.union(Range.POSITIVE) : result;
  }

  private static boolean outdates(Instruction instruction, Test test) {
    for (RepeatedTestOperand operand : test.operands()) {
      if (operand.isChangedBy(instruction)) {
        return true;
      }
    }
    return false;
  }

  /** What one outcome of a block's branch says of its hidden variable, if it has one. */
  public Optional<Answer> answer(int block, boolean taken, boolean loopHead) {
    Reading reading = byBlock.get(block);
    if (reading == null) {
      return Optional.empty();
    }
    Use use = reading.use();
    Relation relation = taken ? use.relation() : use.relation().negated();

    boolean arrives =
        loopHead
            && use.ordersTwo()
            && !taken
            && relation.holds(0, 0)
            && Heuristic.LOOP_ENDS_ON_ITS_BOUND.applies();
    return Optional.of(
        new Answer(
            reading.slot(),
            Range.satisfying(arrives ? Relation.EQUAL : relation, Range.of(use.constant()))));
  }
}
