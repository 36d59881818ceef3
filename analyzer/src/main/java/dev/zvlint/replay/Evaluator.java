package dev.zvlint.replay;

import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Type;
import dev.zvlint.runtime.MemoryBlock;
import java.util.Optional;

/**
 * Computes expressions and places. A value is a Long (NULL is 0), a Double, an {@link Open}, a
 * {@link Memory.Whole} or a pointer. A pointer is a {@link Cell}, a {@link Routine}, an {@link
 * Accessor} or one of the runtime's own objects.
 */
final class Evaluator {
  /** A pointer to a function. */
  record Routine(String name) {}

  private Evaluator() {}

  static Object value(Machine m, Frame frame, Expr expr) {
    if (expr instanceof Expr.Load load) {
      return load(m, frame, load.place());
    } else if (expr instanceof Expr.Int number) {
      return number.value();
    } else if (expr instanceof Expr.Address address) {
      return address(m, frame, address.place());
    } else if (expr instanceof Expr.Text text) {
      return Memory.literal(m, text.value());
    } else if (expr instanceof Expr.Binary binary) {
      return Arithmetic.apply(
          m, binary, value(m, frame, binary.left()), value(m, frame, binary.right()));
    } else if (expr instanceof Expr.Real real) {
      return real.value();
    } else if (expr instanceof Expr.SizeOf size) {
      return m.library.sizeOf(size.type());
    } else if (expr instanceof Expr.FunctionRef reference) {
      Optional<Function> function = m.library.program.resolve(frame.function, reference.name());
      if (function.isPresent()) {
        m.addressed.put(reference.name(), function.get());
      }
      return new Routine(reference.name());
    } else if (expr instanceof Expr.Container container) {
      return Structs.container(m, value(m, frame, container.member()), container);
    } else if (expr instanceof Expr.Zeroed) {
      return Cell.ZERO;
    }
    return new Open(m.choices.input("a constant", Input.Origin.CALLER, ""), Type.Basic.UNKNOWN);
  }

  static Object load(Machine m, Frame frame, Place place) {
    if (place instanceof Place.Variable variable && isBare(frame, variable)) {
      Object value = frame.values[variable.local().slot()];
      return value == null ? Memory.UNSET : value;
    }
    return Memory.load(m, locate(m, frame, place), place.type());
  }

  static void store(Machine m, Frame frame, Place place, Object value) {
    boolean aggregate = value instanceof Memory.Whole || value instanceof Cell.Zero;
    if (place instanceof Place.Variable variable && isBare(frame, variable) && !aggregate) {
      frame.values[variable.local().slot()] = value;
    } else {
      Memory.store(m, locate(m, frame, place), place.type(), value);
    }
  }

  static Object address(Machine m, Frame frame, Place place) {
    return Memory.address(m, locate(m, frame, place), place.type());
  }

  private static boolean isBare(Frame frame, Place.Variable variable) {
    Type type = variable.type();
    return frame.cells[variable.local().slot()] == null
        && !(type instanceof Type.Struct || type instanceof Type.Array);
  }

  /** A pointer to the place, which the place's type has not been applied to yet. */
  private static Object locate(Machine m, Frame frame, Place place) {
    if (place instanceof Place.Variable variable) {
      return storage(m, frame, variable.local());
    } else if (place instanceof Place.Field field) {
      return Structs.member(m, locate(m, frame, field.base()), field);
    } else if (place instanceof Place.Deref deref) {
      return Unknowns.pointerTo(m, value(m, frame, deref.pointer()), deref.type());
    } else if (place instanceof Place.Index element) {
      Object base = Unknowns.pointerTo(m, value(m, frame, element.pointer()), element.type());
      long index = Unknowns.number(m, value(m, frame, element.index()));
      return Arithmetic.element(m, base, index, element.type());
    }
    Place.Global global = (Place.Global) place;
    boolean process = global.lifetime() == Place.Lifetime.PROCESS;
    return Cell.root(process ? m.processGlobals : m.moduleGlobals).member(global.name());
  }

  private static Cell storage(Machine m, Frame frame, Local local) {
    Cell cell = frame.cells[local.slot()];
    if (cell == null) {
      MemoryBlock block = frame.scope.block(m.library.sizeOf(local.type()));
      cell = Cell.root(block);
      frame.cells[local.slot()] = cell;
      block.setField(cell.key, frame.values[local.slot()]);
      if (m.quest.php5 && local.type().isZval()) {
        block.setField(cell.key, frame.scope.zval5());
      }
    }
    return cell;
  }
}
