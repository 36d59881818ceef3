package dev.zvlint.replay.interpreter;

import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Relation;
import dev.zvlint.ir.Terminator;
import dev.zvlint.ir.Type;
import dev.zvlint.replay.goal.RunAbandoned;
import dev.zvlint.replay.inputs.Concretiser;
import dev.zvlint.replay.memory.Arithmetic;
import dev.zvlint.replay.run.Cell;
import dev.zvlint.replay.run.Evidence;
import dev.zvlint.replay.run.Frame;
import dev.zvlint.replay.run.Input;
import dev.zvlint.replay.run.OpenValue;
import dev.zvlint.replay.run.Routine;
import dev.zvlint.replay.run.RunState;
import dev.zvlint.runtime.Allocation;
import dev.zvlint.runtime.ZendClass;

/** Decides branches. Only an input that is still open leaves a choice. */
final class Branches {
  private static final int ANSWERS = 5;

  private Branches() {}

  static boolean decide(RunState m, Frame frame, int block, Terminator.Branch branch) {
    Object written = Evaluator.value(m, frame, branch.left());
    Object against = Evaluator.value(m, frame, branch.right());
    Object left = operand(m, written);
    Object right = operand(m, against);
    if (left instanceof OpenValue first && right instanceof OpenValue second) {
      if (first.equals(second)) {
        return branch.relation().holds(0, 0);
      } else if (Concretiser.isConstant(first) && !Concretiser.isConstant(second)) {
        left = Concretiser.scalar(m, first);
      } else {
        right = Concretiser.scalar(m, second);
      }
    }
    OpenValue open =
        left instanceof OpenValue first ? first : right instanceof OpenValue second ? second : null;
    if (open == null) {
      noteSign(m, branch, left, right);
      return holds(m, branch.relation(), left, right)
          != (coincides(m, written, against) || coincides(m, against, written));
    }
    Relation relation =
        left instanceof OpenValue ? branch.relation() : branch.relation().mirrored();
    Object other = left instanceof OpenValue ? right : left;
    if (other instanceof Double) {
      return holds(m, relation, Concretiser.scalar(m, open), other);
    } else if (!(other instanceof Long number)) {
      return meetsPointer(m, open, relation, other) != coincides(m, open, other);
    } else if (!open.allows(relation, number) || !open.allows(relation.negated(), number)) {
      return open.allows(relation, number);
    } else {
      Boolean usual = open.isPointer() ? relation != Relation.EQUAL : null;
      boolean scripted = matchesConstant(open, left instanceof OpenValue ? against : written);
      boolean preferred = m.progress.preferred(frame, block, branch, usual) != runsDry(open.input);
      boolean taken = preferred != flips(m, open, scripted);
      open.assume(taken ? relation : relation.negated(), number);
      open.input.notable = true;
      if (scripted
          && open.value != null
          && (left instanceof OpenValue ? against : written) instanceof OpenValue script) {
        script.matched = true;
        m.beyondTests("the value of " + open.input.name + ", from a header that was not read");
      }
      Concretiser.describe(m, open);
      return taken;
    }
  }

  /** A library that always gave the same answer would keep the loop that asks it going for ever. */
  private static boolean runsDry(Input input) {
    return input.origin == Input.Origin.LIBRARY && input.repeat % (ANSWERS + 1) == ANSWERS;
  }

  private static boolean flips(RunState m, OpenValue open, boolean scripted) {
    return m.decisions.flips(open.input, "test " + open.decisions++, scripted);
  }

  /**
   * The IR has no unsigned types, in which a negative number is a large one. A comparison with 0 or
   * 1 is taken to be signed, as that is how code tests for a negative number.
   */
  private static void noteSign(RunState m, Terminator.Branch branch, Object left, Object right) {
    if (branch.relation() != Relation.EQUAL
        && branch.relation() != Relation.NOT_EQUAL
        && left instanceof Long a
        && right instanceof Long b
        && (a < 0) != (b < 0)
        && !((a < 0 ? branch.right() : branch.left()) instanceof Expr.Int bound
            && bound.value() <= 1)
        && !((a < 0 ? branch.left() : branch.right()) instanceof Expr.Int)) {
      m.beliefs.grant("the comparison at " + m.where.describe() + " is signed");
    }
  }

  /** Whatever a constant from an unread header is, a script can pass it, or another number. */
  private static boolean matchesConstant(OpenValue constant, Object other) {
    return Concretiser.isConstant(constant)
        && other instanceof OpenValue number
        && number.input.origin == Input.Origin.SCRIPT
        && !number.matched;
  }

  /** Invented pointers are all distinct, but real ones may point to each other or to a global. */
  private static boolean coincides(RunState m, Object pointer, Object other) {
    Object known = OpenValue.valueOf(pointer);
    Object rival = OpenValue.valueOf(other);
    if (!(pointer instanceof OpenValue open)
        || !open.input.isInvented()
        || known instanceof Number
        || rival instanceof Number
        || known.equals(rival)) {
      return false;
    }
    Allocation memory = Evidence.target(rival);
    boolean fresh = memory != null && !m.evidence.isInvented(memory) && !m.outside.contains(memory);
    return !fresh && m.decisions.withholds(open.input, "distinct " + open.decisions++);
  }

  /** A pointer from outside may be a known class or function, but none of the code's own memory. */
  private static boolean meetsPointer(RunState m, OpenValue open, Relation relation, Object other) {
    boolean shareable = other instanceof ZendClass || other instanceof Routine;
    if (shareable && flips(m, open, false)) {
      open.value = other;
    } else if (!(other instanceof Routine)) {
      Concretiser.pointerTo(
          m, open, shareable ? new Type.Struct("zend_class_entry") : open.type.pointee());
    }
    return holds(m, relation, OpenValue.valueOf(open), other);
  }

  private static Object operand(RunState m, Object value) {
    if (value instanceof OpenValue open) {
      m.decisions.use(open.input);
    } else if (value == Cell.UNSET) {
      throw RunAbandoned.deadEnd("an unset variable is tested");
    }
    return OpenValue.valueOf(value);
  }

  private static boolean holds(RunState m, Relation relation, Object left, Object right) {
    if (left instanceof Long a && right instanceof Long b) {
      return relation.holds(a, b);
    } else if (left instanceof Number a && right instanceof Number b) {
      return relation.holds((long) Math.signum(a.doubleValue() - b.doubleValue()), 0);
    } else if (left instanceof Routine a && right instanceof Routine b) {
      return relation.holds(a.name().compareTo(b.name()), 0);
    } else if (left instanceof Number || right instanceof Number) {
      return relation.holds(left instanceof Number ? 0 : 1, right instanceof Number ? 0 : 1);
    }
    Long distance = Arithmetic.distance(m, left, right);
    if (distance == null && relation != Relation.EQUAL && relation != Relation.NOT_EQUAL) {
      throw RunAbandoned.unsupported("a comparison of unrelated pointers");
    }
    return relation.holds(distance == null ? 1 : distance, 0);
  }
}
