package dev.zvlint.project;

import dev.zvlint.cache.Cache;
import dev.zvlint.cache.Decoder;
import dev.zvlint.cache.Encoder;
import dev.zvlint.ir.Block;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Unit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A unit, with what a run must know of its code before it decodes any.
 *
 * @param legacy how many of its calls only PHP 5 has
 * @param modern how many only PHP 7 and later have
 * @param called the names that it calls, itself or through the functions of its headers
 */
record Lowered(Unit unit, int legacy, int modern, Set<String> called) {
  static Lowered of(Unit unit) {
    List<Function> reached = new ArrayList<>();
    Map<String, Function> included = new HashMap<>();
    for (Function function : unit.functions()) {
      if (function.span().path().equals(unit.path()) || function.role() != Function.Role.HELPER) {
        reached.add(function);
      } else {
        included.put(function.name(), function);
      }
    }
    int legacy = 0;
    int modern = 0;
    Set<String> called = new LinkedHashSet<>();
    for (int i = 0; i < reached.size(); i++) {
      for (Block block : reached.get(i).blocks()) {
        for (Instruction instruction : block.instructions()) {
          if (instruction instanceof Instruction.Call call) {
            int era = Dialect.era(call);
            legacy += era == 5 ? 1 : 0;
            modern += era == 7 ? 1 : 0;
            Function callee = called.add(call.name()) ? included.get(call.name()) : null;
            if (callee != null) {
              reached.add(callee);
            }
          }
        }
      }
    }
    return new Lowered(unit, legacy, modern, called);
  }

  static List<Unit> units(List<Lowered> files) {
    List<Unit> units = new ArrayList<>();
    for (Lowered file : files) {
      units.add(file.unit());
    }
    return units;
  }

  void write(Encoder out, Cache cache) {
    cache.units().write(out, unit, cache);
    out.number(legacy);
    out.number(modern);
    out.texts(called);
  }

  static Optional<Lowered> read(Decoder in, Cache cache) {
    Optional<Unit> unit = cache.units().read(in, cache);
    if (unit.isEmpty()) {
      return Optional.empty();
    }
    Lowered file = new Lowered(unit.get(), in.integer(), in.integer(), new LinkedHashSet<>());
    in.texts(file.called());
    return Optional.of(file);
  }
}
