package dev.zvlint.engine.facts;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.ir.Block;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Relation;
import dev.zvlint.ir.Terminator;
import dev.zvlint.state.Heuristic;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Range;
import dev.zvlint.state.State;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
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

  /** The values that a hidden variable can have after a branch. */
  public record Answer(int slot, Range range) {}

  private final int firstSlot;
  private final List<Test> tests = new ArrayList<>();
  private final Map<Integer, Reading> byBlock = new HashMap<>();

  public RepeatedTests(Function function, Environment environment, SourceNames names) {
    firstSlot = function.locals().size();
    Map<String, Test> byText = new LinkedHashMap<>();
    List<Block> blocks = function.blocks();
    for (int i = 0; i < blocks.size(); i++) {
      if (blocks.get(i).terminator() instanceof Terminator.Branch branch) {
        collect(i, branch, environment, names, byText);
      }
    }
    for (Test test : byText.values()) {
      if (test.uses().size() > 1) {
        for (Use use : test.uses()) {
          byBlock.put(use.block(), new Reading(firstSlot + tests.size(), use));
        }
        tests.add(test);
      }
    }
  }

  private static void collect(
      int block,
      Terminator.Branch branch,
      Environment environment,
      SourceNames names,
      Map<String, Test> byText) {
    if (branch.right() instanceof Expr.Int constant) {
      Optional<RepeatedTestOperand> left =
          RepeatedTestOperand.computed(branch.left(), environment, names);
      if (left.isPresent()) {
        add(
            List.of(left.get()),
            new Use(block, branch.relation(), constant.value(), false),
            byText);
      }
    } else if (!(branch.left() instanceof Expr.Int)) {
      Optional<RepeatedTestOperand> left =
          RepeatedTestOperand.of(branch.left(), environment, names);
      Optional<RepeatedTestOperand> right =
          RepeatedTestOperand.of(branch.right(), environment, names);
      if (left.isPresent() && right.isPresent()) {
        boolean swapped = left.get().text().compareTo(right.get().text()) > 0;
        add(
            swapped ? List.of(right.get(), left.get()) : List.of(left.get(), right.get()),
            new Use(block, swapped ? branch.relation().mirrored() : branch.relation(), 0, true),
            byText);
      }
    }
  }

  private static void add(List<RepeatedTestOperand> operands, Use use, Map<String, Test> byText) {
    String text = operands.get(0).text() + "?" + operands.get(operands.size() - 1).text();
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
