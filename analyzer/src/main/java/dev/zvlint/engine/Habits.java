package dev.zvlint.engine;

import dev.zvlint.ir.Block;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Type;
import java.util.BitSet;

/** How a function uses its variables anywhere in its body, which decides what is worth tracking. */
final class Habits implements Uses {
  /** Pointers to buffers that a loop goes through, so that no one element can be followed. */
  private final BitSet swept = new BitSet();

  /** Variables used as structs, whatever is known of their type. */
  private final BitSet structs = new BitSet();

  private boolean testsParity;

  static Habits of(Function function) {
    Habits habits = new Habits();
    for (Block block : function.blocks()) {
      for (Instruction instruction : block.instructions()) {
        habits.in(instruction);
      }
      habits.in(block.terminator());
    }
    return habits;
  }

  @Override
  public void place(Place place) {
    if (place instanceof Place.Index index
        && !(index.index() instanceof Expr.Int)
        && index.pointer() instanceof Expr.Load load
        && load.place() instanceof Place.Variable variable) {
      swept.set(variable.local().slot());
    } else if (place instanceof Place.Field field
        && field.base() instanceof Place.Variable variable) {
      structs.set(variable.local().slot());
    }
  }

  @Override
  public void operation(Expr.Binary binary) {
    testsParity |=
        binary.operator() == Expr.Operator.REMAINDER
            && binary.right() instanceof Expr.Int two
            && two.value() == 2;
  }

  boolean isSwept(Expr pointer) {
    return pointer instanceof Expr.Load load
        && load.place() instanceof Place.Variable variable
        && swept.get(variable.local().slot())
        && variable.local().type().pointee() != Type.Basic.CHAR;
  }

  boolean isStruct(Place place) {
    return place.type() instanceof Type.Struct
        || place.type() instanceof Type.Array
        || (place instanceof Place.Variable variable && structs.get(variable.local().slot()));
  }

  boolean testsParity() {
    return testsParity;
  }
}
