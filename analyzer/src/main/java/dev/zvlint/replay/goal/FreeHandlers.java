package dev.zvlint.replay.goal;

import dev.zvlint.ir.Block;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Mentions;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Program;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The functions that the project installs as free_obj. */
final class FreeHandlers {
  private static final String SLOT = "free_obj";

  private final List<Function> handlers = new ArrayList<>();

  FreeHandlers(Program program, Mentions mentions) {
    for (Function function : mentions.naming(SLOT)) {
      for (Block block : function.blocks()) {
        for (Instruction instruction : block.instructions()) {
          if (instruction instanceof Instruction.Store store
              && store.target() instanceof Place.Field field
              && field.name().equals(SLOT)
              && store.value() instanceof Expr.FunctionRef handler) {
            program.resolve(function, handler.name()).ifPresent(handlers::add);
          }
        }
      }
    }
  }

  /** Those that work on a struct. Several classes may share one struct. */
  List<Function> of(String struct) {
    List<Function> found = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (Function handler : handlers) {
      for (Local local : handler.locals()) {
        if (local.type().pointee().isStruct(struct) && names.add(handler.name())) {
          found.add(handler);
        }
      }
    }
    return found;
  }
}
