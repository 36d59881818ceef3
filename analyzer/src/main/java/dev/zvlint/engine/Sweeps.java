package dev.zvlint.engine;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.ir.Block;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Relation;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Terminator;
import dev.zvlint.model.Entry;
import dev.zvlint.state.Marks;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The loop that releases the first n zvals of an array. Taken pass by pass it would blur the array,
 * so it is run as one step, which a summary can also leave to a caller that knows n.
 */
final class Sweeps {
  private static final int LONGEST = 32;

  /** {@code for (; counter < bound; counter++) release(&array[counter]);} */
  record Sweep(Local counter, Expr bound, Expr array, int exit, Site site) {}

  private Sweeps() {}

  static Optional<Sweep> at(Machine m, int head) {
    List<Block> blocks = m.function.blocks();
    if (!blocks.get(head).instructions().isEmpty()
        || !(blocks.get(head).terminator() instanceof Terminator.Branch test
            && test.relation() == Relation.LESS)
        || !(test.left() instanceof Expr.Load load
            && load.place() instanceof Place.Variable counter)) {
      return Optional.empty();
    }
    List<Instruction> body = new ArrayList<>();
    for (int at = test.ifTrue(), hops = 0; at != head; hops++) {
      body.addAll(blocks.get(at).instructions());
      if (hops > 2 || !(blocks.get(at).terminator() instanceof Terminator.Jump jump)) {
        return Optional.empty();
      }
      at = jump.target();
    }
    if (body.size() == 2
        && body.get(0) instanceof Instruction.Call call
        && isRelease(m, call)
        && call.arguments().get(0) instanceof Expr.Address address
        && address.place() instanceof Place.Index element
        && element.type().isZval()
        && reads(element.index(), counter.local())
        && isIncrement(body.get(1), counter.local())) {
      return Optional.of(
          new Sweep(counter.local(), test.right(), element.pointer(), test.ifFalse(), call.site()));
    }
    return Optional.empty();
  }

  private static boolean isRelease(Machine m, Instruction.Call call) {
    Optional<Entry> entry = m.environment.entry(call);
    return call.arguments().size() == 1
        && entry.isPresent()
        && entry.get().releases(0)
        && !entry.get().forks()
        && !m.environment.heapZvals();
  }

  private static boolean reads(Expr expr, Local local) {
    return expr instanceof Expr.Load load
        && load.place() instanceof Place.Variable variable
        && variable.local().slot() == local.slot();
  }

  private static boolean isIncrement(Instruction instruction, Local local) {
    return instruction instanceof Instruction.Store store
        && store.target() instanceof Place.Variable variable
        && variable.local().slot() == local.slot()
        && store.value() instanceof Expr.Binary sum
        && sum.operator() == Expr.Operator.ADD
        && reads(sum.left(), local)
        && sum.right() instanceof Expr.Int step
        && step.value() == 1;
  }

  /** Runs the whole loop; false if it has to be taken pass by pass after all. */
  static boolean run(Machine m, Sweep sweep) {
    int counter = Evaluator.variable(m, sweep.counter());
    int array = Evaluator.value(m, sweep.array());
    int bound = Evaluator.value(m, sweep.bound());
    if (!m.node(Memory.load(m.state, counter)).isNull() || !release(m, array, bound)) {
      return false;
    }
    m.state.setContent(counter, bound);
    return true;
  }

  static boolean release(Machine m, int array, int bound) {
    Node first = m.node(array);
    Range count = m.node(bound).range();
    if (first.has(Marks.FORGOTTEN | Marks.NUMBER | Marks.INDEXED | Marks.SWEPT) || first.isNull()) {
      return false;
    }
    if (count.isConstant() && count.low() <= LONGEST) {
      for (int i = 0; i < count.low(); i++) {
        Lifetimes.release(m, Memory.load(m.state, Cells.at(m, array, i, Cells.ZVAL)));
      }
      return true;
    }
    boolean untouched =
        first.parent() == NONE
            && !first.isOverwritten()
            && first.childCount() == 0
            && first.link() == NONE;
    if (untouched
        && first.has(Marks.ANCHORED)
        && !first.has(Marks.FIELD)
        && m.node(bound).has(Marks.ANCHORED)) {
      m.state.mark(array, Marks.SWEPT);
      m.state.setLink(array, bound);
      return true;
    }
    return false;
  }
}
