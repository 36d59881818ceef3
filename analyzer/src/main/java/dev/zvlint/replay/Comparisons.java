package dev.zvlint.replay;

import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Relation;
import dev.zvlint.ir.Terminator;
import dev.zvlint.ir.Type;
import dev.zvlint.runtime.ZendClass;

/** Decides branches. Only an input that is still open leaves a choice. */
final class Comparisons {
  private Comparisons() {}

  static boolean decide(Machine m, Frame frame, int block, Terminator.Branch branch) {
    Object left = operand(m, frame, branch.left());
    Object right = operand(m, frame, branch.right());
    if (left instanceof Open first && right instanceof Open second) {
      if (first.equals(second)) {
        return branch.relation().holds(0, 0);
      } else if (Unknowns.isConstant(first) && !Unknowns.isConstant(second)) {
        left = Unknowns.scalar(m, first);
      } else {
        right = Unknowns.scalar(m, second);
      }
    }
    Open open = left instanceof Open first ? first : right instanceof Open second ? second : null;
    if (open == null) {
      return holds(m, branch.relation(), left, right);
    }
    Relation relation = left instanceof Open ? branch.relation() : branch.relation().mirrored();
    Object other = left instanceof Open ? right : left;
    if (other instanceof Double) {
      return holds(m, relation, Unknowns.scalar(m, open), other);
    } else if (!(other instanceof Long number)) {
      return meetsPointer(m, open, relation, other);
    } else if (!open.allows(relation, number) || !open.allows(relation.negated(), number)) {
      return open.allows(relation, number);
    } else {
      Boolean usual = open.isPointer() ? relation != Relation.EQUAL : null;
      boolean taken = m.progress.preferred(frame, block, branch, usual) != flips(m, open);
      open.assume(taken ? relation : relation.negated(), number);
      open.input.notable = true;
      Unknowns.describe(open);
      return taken;
    }
  }

  private static boolean flips(Machine m, Open open) {
    return m.choices.choose(open.input, "test " + open.decisions++, 2) == 1;
  }

  /** A pointer from outside may be a known class or function, but none of the code's own memory. */
  private static boolean meetsPointer(Machine m, Open open, Relation relation, Object other) {
    boolean shareable = other instanceof ZendClass || other instanceof Evaluator.Routine;
    if (shareable && flips(m, open)) {
      open.value = other;
    } else if (!(other instanceof Evaluator.Routine)) {
      Unknowns.pointerTo(
          m, open, shareable ? new Type.Struct("zend_class_entry") : open.type.pointee());
    }
    return holds(m, relation, Open.valueOf(open), other);
  }

  private static Object operand(Machine m, Frame frame, Expr expr) {
    Object value = Evaluator.value(m, frame, expr);
    if (value instanceof Open open) {
      m.choices.use(open.input);
    } else if (value == Memory.UNSET) {
      throw Stuck.deadEnd("an unset variable is tested");
    }
    return Open.valueOf(value);
  }

  private static boolean holds(Machine m, Relation relation, Object left, Object right) {
    if (left instanceof Long a && right instanceof Long b) {
      return relation.holds(a, b);
    } else if (left instanceof Number a && right instanceof Number b) {
      return relation.holds((long) Math.signum(a.doubleValue() - b.doubleValue()), 0);
    } else if (left instanceof Evaluator.Routine a && right instanceof Evaluator.Routine b) {
      return relation.holds(a.name().compareTo(b.name()), 0);
    } else if (left instanceof Number || right instanceof Number) {
      return relation.holds(left instanceof Number ? 0 : 1, right instanceof Number ? 0 : 1);
    }
    Long distance = Arithmetic.distance(m, left, right);
    if (distance == null && relation != Relation.EQUAL && relation != Relation.NOT_EQUAL) {
      throw Stuck.unsupported("a comparison of unrelated pointers");
    }
    return relation.holds(distance == null ? 1 : distance, 0);
  }
}
