package dev.zvlint.engine.heap;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.ir.Block;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Relation;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Terminator;
import dev.zvlint.model.Entry;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.Range;
import dev.zvlint.state.marks.Contents;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Sort;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The loop that releases the first n zvals of an array. Taken pass by pass it would blur the array,
 * so it is run as one step, which a summary can also leave to a caller that knows n.
 */
public final class ReleaseLoops {
  private static final int LONGEST = 32;

  /** {@code for (; counter < bound; counter++) release(&array[counter]);} */
  public record Sweep(Local counter, Expr bound, Expr array, int exit, Site site) {}

  private ReleaseLoops() {}

  public static Optional<Sweep> at(PathMachine m, int head) {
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

  private static boolean isRelease(PathMachine m, Instruction.Call call) {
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
  public static boolean run(PathMachine m, Sweep sweep) {
    int counter = Evaluator.variable(m, sweep.counter());
    int array = Evaluator.value(m, sweep.array());
    int bound = Evaluator.value(m, sweep.bound());
    if (!m.node(Memory.load(m.state, counter)).isNull() || !release(m, array, bound)) {
      return false;
    }
    m.state.setContent(counter, bound);
    return true;
  }

  public static boolean release(PathMachine m, int array, int bound) {
    Node first = m.node(array);
    Range count = m.node(bound).range();
    if (first.has(Contents.FORGOTTEN | Sort.NUMBER | Location.INDEXED | Contents.PREFIX_RELEASED)
        || first.isNull()) {
      return false;
    }
    if (count.isConstant() && count.low() <= LONGEST) {
      for (int i = 0; i < count.low(); i++) {
        Refcounts.release(m, Memory.load(m.state, CellAccess.at(m, array, i, CellAccess.ZVAL)));
      }
      return true;
    }
    boolean untouched =
        first.parent() == NONE
            && !first.isOverwritten()
            && first.childCount() == 0
            && first.link() == NONE;
    if (untouched
        && first.has(Location.INPUT)
        && !first.has(Location.FIELD)
        && m.node(bound).has(Location.INPUT)) {
      m.state.mark(array, Contents.PREFIX_RELEASED);
      m.state.setLink(array, bound);
      return true;
    }
    return false;
  }
}
