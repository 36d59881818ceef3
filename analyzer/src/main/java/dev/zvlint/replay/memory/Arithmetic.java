package dev.zvlint.replay.memory;

import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Type;
import dev.zvlint.replay.goal.RunAbandoned;
import dev.zvlint.replay.inputs.Concretiser;
import dev.zvlint.replay.run.Cell;
import dev.zvlint.replay.run.OpenValue;
import dev.zvlint.replay.run.RunState;
import dev.zvlint.runtime.CharPtr;
import dev.zvlint.runtime.MemoryBlock;
import dev.zvlint.runtime.ZendObject;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * Arithmetic on numbers and pointers. Integers have 64 bits and a sign, as the IR has no others.
 */
public final class Arithmetic {
  private Arithmetic() {}

  public static Object apply(RunState m, Expr.Binary binary, Object first, Object second) {
    if (binary.operator() == Expr.Operator.SUBTRACT
        && OpenValue.valueOf(first) instanceof ZendObject object
        && second instanceof OpenValue offset
        && offset.input.name.endsWith("offset")) {
      // The struct around it, which the first use of a member names.
      return object;
    }
    Type element = binary.type().pointee();
    Object left =
        binary.type() instanceof Type.Pointer && OpenValue.valueOf(first) instanceof OpenValue
            ? Concretiser.pointerTo(m, first, element)
            : Concretiser.scalar(m, first);
    Object right = Concretiser.scalar(m, second);
    Expr.Operator operator = binary.operator();
    if (left instanceof Long a && right instanceof Long b) {
      return integer(m, operator, a, b);
    } else if (left instanceof Number a && right instanceof Number b) {
      return real(operator, a.doubleValue(), b.doubleValue());
    } else if (right instanceof Long distance && operator == Expr.Operator.ADD) {
      return CMemory.address(m, element(m, left, distance, element), element);
    } else if (right instanceof Long distance && operator == Expr.Operator.SUBTRACT) {
      return CMemory.address(m, element(m, left, -distance, element), element);
    }
    Long difference = operator == Expr.Operator.SUBTRACT ? distance(m, left, right) : null;
    return difference != null
        ? difference
        : integer(m, operator, Concretiser.number(m, left), Concretiser.number(m, right));
  }

  private static long integer(RunState m, Expr.Operator operator, long left, long right) {
    if (right == 0 && (operator == Expr.Operator.DIVIDE || operator == Expr.Operator.REMAINDER)) {
      throw RunAbandoned.deadEnd("a division by zero");
    }
    if (operator == Expr.Operator.MULTIPLY && left > 0 && Math.multiplyHigh(left, right) > 0) {
      m.evidence.overflowed = true;
    }
    return operator.apply(left, right);
  }

  private static double real(Expr.Operator operator, double left, double right) {
    return switch (operator) {
      case ADD -> left + right;
      case SUBTRACT -> left - right;
      case MULTIPLY -> left * right;
      case DIVIDE -> left / right;
      default -> (double) operator.apply((long) left, (long) right);
    };
  }

  /** A pointer moved by a number of elements. */
  public static Object element(RunState m, Object pointer, long index, Type type) {
    if (index == 0) {
      return pointer;
    }
    if (pointer instanceof CharPtr text && isBytewise(text, type)) {
      boolean atStart = text.offset() + index == 0 && text.target() instanceof MemoryBlock;
      return atStart ? text.target() : text.plus(index);
    }
    Cell cell = CMemory.cell(m, pointer).plus(index);
    if (m.evidence.overflowed && cell.first.isEmpty()) {
      // Members lie apart from the bytes, so this is how the runtime gets to check their bounds.
      cell.block.get((cell.index - 1) * m.shared.sizeOf(type));
    }
    return cell.pointer();
  }

  private static boolean isBytewise(CharPtr pointer, Type type) {
    return type == Type.Basic.CHAR
        || type == Type.Basic.VOID
        || (type == Type.Basic.UNKNOWN && !(pointer instanceof MemoryBlock));
  }

  /** The number of elements from the second pointer to the first; null if they share no array. */
  public static @Nullable Long distance(RunState m, Object left, Object right) {
    if (left.equals(right)) {
      return 0L;
    }
    if (left instanceof CharPtr a && right instanceof CharPtr b) {
      return a.target().equals(b.target()) ? a.offset() - b.offset() : null;
    }
    Cell a = cellOf(m, left);
    Cell b = cellOf(m, right);
    return a != null && b != null && a.block.equals(b.block) && a.first.equals(b.first)
        ? a.index - b.index
        : null;
  }

  private static @Nullable Cell cellOf(RunState m, Object pointer) {
    return pointer instanceof Cell || pointer instanceof MemoryBlock
        ? CMemory.cell(m, pointer)
        : m.homes.get(pointer);
  }
}
