package dev.zvlint.replay.goal;

import dev.zvlint.ir.Block;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Mentions;
import dev.zvlint.ir.Place;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The PHP methods that fill a field, so that it can hold what a script put there. */
final class FieldWriters {
  private static final int MOST = 3;

  private FieldWriters() {}

  /**
   * Those that may share an object with a method, or with any other function; constructors first.
   */
  static List<Function> of(Mentions mentions, CallerIndex callers, StructField field, String user) {
    List<Function> constructors = new ArrayList<>();
    List<Function> others = new ArrayList<>();
    Set<String> names = new HashSet<>(Set.of(user));
    for (Function function : mentions.naming(field.name())) {
      if (!writes(function, field)) {
        continue;
      }
      List<Function> entries = new ArrayList<>(List.of(function));
      for (List<Function> chain : callers.chainsTo(function)) {
        entries.add(chain.get(0));
      }
      for (Function entry : entries) {
        if (isMethod(entry.name())
            && (!isMethod(user) || owner(entry.name()).equals(owner(user)))
            && names.add(entry.name())) {
          (entry.name().endsWith("__construct") ? constructors : others).add(entry);
        }
      }
    }
    constructors.addAll(others);
    return constructors.subList(0, Math.min(constructors.size(), MOST));
  }

  private static boolean isMethod(String name) {
    return name.startsWith("zim_");
  }

  /** A method's C name without its last word, which is as near to its class as the name says. */
  private static String owner(String name) {
    return name.replaceFirst("_+[^_]*$", "");
  }

  static boolean writes(Function function, StructField field) {
    for (Block block : function.blocks()) {
      for (Instruction instruction : block.instructions()) {
        if (filled(instruction) instanceof Place.Field target
            && target.name().equals(field.name())
            && target.struct().equals(field.struct())) {
          return true;
        }
      }
    }
    return false;
  }

  private static @Nullable Place filled(Instruction instruction) {
    if (instruction instanceof Instruction.Store store) {
      return store.value() instanceof Expr.Int number && number.value() == 0
          ? null
          : store.target();
    }
    return instruction instanceof Instruction.Call call
            && (call.name().startsWith("ZVAL_") || call.name().contains("_init"))
            && !call.arguments().isEmpty()
            && call.arguments().get(0) instanceof Expr.Address target
        ? target.place()
        : null;
  }
}
