package dev.zvlint.engine.facts;

import dev.zvlint.ir.Block;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Program;
import dev.zvlint.ir.Terminator;
import dev.zvlint.ir.Type;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Finds the fields in which a struct may count its users, by what one function does to them. */
final class CountedFields {
  /** Stands between a field's name and that of the struct which the code reaches it through. */
  static final String OF = " of ";

  private CountedFields() {}

  /** The fields that a function both counts down and tests or returns. */
  static Set<String> of(Function function, Program program) {
    Set<String> lowered = new HashSet<>();
    Set<String> tested = new HashSet<>();
    Map<Integer, Place.Field> copies = new HashMap<>();
    for (Block block : function.blocks()) {
      for (Instruction instruction : block.instructions()) {
        if (!(instruction instanceof Instruction.Store store)) {
          continue;
        }
        Place.Field read = fieldRead(store.value(), copies);
        if (store.target() instanceof Place.Variable variable && read != null) {
          copies.put(variable.local().slot(), read);
        } else if (store.target() instanceof Place.Field field
            && store.value() instanceof Expr.Binary step
            && isDecrement(step, field)) {
          lowered.add(name(field, program));
        }
      }
      if (block.terminator() instanceof Terminator.Branch branch) {
        Place.Field read =
            branch.left() instanceof Expr.Int
                ? fieldRead(branch.right(), copies)
                : branch.right() instanceof Expr.Int ? fieldRead(branch.left(), copies) : null;
        if (read != null) {
          tested.add(name(read, program));
        }
      } else if (block.terminator() instanceof Terminator.Return exit) {
        Expr result = exit.value();
        Place.Field read = result == null ? null : fieldRead(result, copies);
        if (read != null) {
          tested.add(name(read, program));
        }
      }
    }
    lowered.retainAll(tested);
    return lowered;
  }

  private static boolean isDecrement(Expr.Binary step, Place.Field field) {
    return step.operator() == Expr.Operator.SUBTRACT
        && !(step.type() instanceof Type.Pointer)
        && step.left() instanceof Expr.Load load
        && load.place() instanceof Place.Field old
        && old.name().equals(field.name())
        && step.right() instanceof Expr.Int by
        && by.value() == 1;
  }

  private static Place.@Nullable Field fieldRead(Expr expr, Map<Integer, Place.Field> copies) {
    if (!(expr instanceof Expr.Load load)) {
      return null;
    }
    if (load.place() instanceof Place.Variable variable) {
      return copies.get(variable.local().slot());
    }
    return load.place() instanceof Place.Field field ? field : null;
  }

  private static String name(Place.Field field, Program program) {
    Place whole = field;
    while (whole instanceof Place.Field member) {
      whole = member.base();
    }
    return FunctionFacts.key(field, program)
        + OF
        + (whole.type() instanceof Type.Struct struct ? struct.name() : "");
  }
}
