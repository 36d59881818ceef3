package dev.zvlint.replay.interpreter;

import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Type;
import dev.zvlint.replay.inputs.Concretiser;
import dev.zvlint.replay.memory.Arithmetic;
import dev.zvlint.replay.memory.CMemory;
import dev.zvlint.replay.memory.StructMembers;
import dev.zvlint.replay.run.Cell;
import dev.zvlint.replay.run.Frame;
import dev.zvlint.replay.run.Input;
import dev.zvlint.replay.run.OpenValue;
import dev.zvlint.replay.run.Routine;
import dev.zvlint.replay.run.RunState;
import dev.zvlint.replay.run.Whole;
import dev.zvlint.runtime.MemoryBlock;
import java.util.Optional;

/**
 * Computes expressions and places. A value is a Long (NULL is 0), a Double, an {@link OpenValue}, a
 * {@link Whole} or a pointer. A pointer is a {@link Cell}, a {@link Routine}, a {@link ZendMember}
 * or one of the runtime's own objects.
 */
final class Evaluator {
  private Evaluator() {}

  static Object value(RunState m, Frame frame, Expr expr) {
    if (expr instanceof Expr.Load load) {
      return load(m, frame, load.place());
    } else if (expr instanceof Expr.Int number) {
      return number.value();
    } else if (expr instanceof Expr.Address address) {
      return address(m, frame, address.place());
    } else if (expr instanceof Expr.Text text) {
      return CMemory.literal(m, text.value());
    } else if (expr instanceof Expr.Binary binary) {
      return Arithmetic.apply(
          m, binary, value(m, frame, binary.left()), value(m, frame, binary.right()));
    } else if (expr instanceof Expr.Real real) {
      return real.value();
    } else if (expr instanceof Expr.SizeOf size) {
      return m.shared.sizeOf(size.type());
    } else if (expr instanceof Expr.FunctionRef reference) {
      Optional<Function> function = m.shared.program.resolve(frame.function, reference.name());
      if (function.isPresent()) {
        m.addressed.put(reference.name(), function.get());
      }
      return new Routine(reference.name());
    } else if (expr instanceof Expr.Container container) {
      return StructMembers.container(m, value(m, frame, container.member()), container);
    } else if (expr instanceof Expr.Zeroed) {
      return Cell.ZERO;
    }
    return new OpenValue(
        m.decisions.input("a constant", Input.Origin.CALLER, ""), Type.Basic.UNKNOWN);
  }

  static Object load(RunState m, Frame frame, Place place) {
    if (place instanceof Place.Variable variable && isBare(frame, variable)) {
      Object value = frame.values[variable.local().slot()];
      return value == null ? Cell.UNSET : value;
    }
    return CMemory.load(m, locate(m, frame, place), place.type());
  }

  static void store(RunState m, Frame frame, Place place, Object value) {
    boolean aggregate = value instanceof Whole || value instanceof Cell.Zero;
    if (place instanceof Place.Variable variable && isBare(frame, variable) && !aggregate) {
      frame.values[variable.local().slot()] = value;
    } else {
      CMemory.store(m, locate(m, frame, place), place.type(), value);
    }
  }

  static Object address(RunState m, Frame frame, Place place) {
    return CMemory.address(m, locate(m, frame, place), place.type());
  }

  private static boolean isBare(Frame frame, Place.Variable variable) {
    Type type = variable.type();
    return frame.cells[variable.local().slot()] == null
        && !(type instanceof Type.Struct || type instanceof Type.Array);
  }

  /** A pointer to the place, which the place's type has not been applied to yet. */
  private static Object locate(RunState m, Frame frame, Place place) {
    if (place instanceof Place.Variable variable) {
      return storage(m, frame, variable.local());
    } else if (place instanceof Place.Field field) {
      return StructMembers.member(m, locate(m, frame, field.base()), field);
    } else if (place instanceof Place.Deref deref) {
      return Concretiser.pointerTo(m, value(m, frame, deref.pointer()), deref.type());
    } else if (place instanceof Place.Index element) {
      Object base = Concretiser.pointerTo(m, value(m, frame, element.pointer()), element.type());
      long index = Concretiser.number(m, value(m, frame, element.index()));
      return Arithmetic.element(m, base, index, element.type());
    }
    Place.Global global = (Place.Global) place;
    if (global.lifetime() != Place.Lifetime.UNDECLARED
        || !Character.isUpperCase(global.name().charAt(0))) {
      StartUp.consult(m, global.name());
    }
    boolean process = global.lifetime() == Place.Lifetime.PROCESS;
    return Cell.root(process ? m.processGlobals : m.moduleGlobals).member(global.name());
  }

  private static Cell storage(RunState m, Frame frame, Local local) {
    Cell cell = frame.cells[local.slot()];
    if (cell == null) {
      MemoryBlock block = frame.scope.block(m.shared.sizeOf(local.type()));
      cell = Cell.root(block);
      frame.cells[local.slot()] = cell;
      block.setField(cell.key, frame.values[local.slot()]);
      if (m.goal.php5 && local.type().isZval()) {
        block.setField(cell.key, frame.scope.zval5());
      }
    }
    return cell;
  }
}
