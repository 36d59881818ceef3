package dev.zvlint.replay.goal;

import dev.zvlint.ir.Block;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Mentions;
import dev.zvlint.ir.Program;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Who calls whom by name, so that a helper can be run as the project runs it. */
final class CallerIndex {
  private static final int LONGEST_CHAIN = 6;
  private static final int MOST_VISITED = 200;
  private static final int MOST_CHAINS = 4;
  private static final int MOST_SCRIPT_CHAINS = 16;

  private final Program program;
  private final Mentions mentions;
  private final Map<Function, List<Function>> known =
      Collections.synchronizedMap(new IdentityHashMap<>());

  CallerIndex(Program program, Mentions mentions) {
    this.program = program;
    this.mentions = mentions;
  }

  /**
   * A few chains of calls that end in a function, outermost caller first. Those from PHP functions
   * come first, then those from helpers; within each, the shortest.
   */
  List<List<Function>> chainsTo(Function function) {
    List<List<Function>> chains = allChainsTo(function);
    return chains.subList(0, Math.min(chains.size(), MOST_CHAINS));
  }

  List<List<Function>> scriptChainsTo(Function function) {
    List<List<Function>> chains = allChainsTo(function);
    chains.removeIf(chain -> chain.get(0).role() != Function.Role.SCRIPT_ENTRY);
    return chains.subList(0, Math.min(chains.size(), MOST_SCRIPT_CHAINS));
  }

  private List<List<Function>> allChainsTo(Function function) {
    List<List<Function>> all = new ArrayList<>(List.of(List.of(function)));
    IdentityHashMap<Function, Boolean> seen = new IdentityHashMap<>();
    seen.put(function, true);
    List<List<Function>> fromScripts = new ArrayList<>();
    List<List<Function>> fromHelpers = new ArrayList<>();
    for (int i = 0; i < Math.min(all.size(), MOST_VISITED); i++) {
      List<Function> chain = all.get(i);
      Function.Role role = chain.get(0).role();
      if (i > 0) {
        (role == Function.Role.SCRIPT_ENTRY ? fromScripts : fromHelpers).add(chain);
      }
      if (role == Function.Role.HELPER && chain.size() < LONGEST_CHAIN) {
        for (Function caller : callersOf(chain.get(0))) {
          if (seen.put(caller, true) == null) {
            List<Function> longer = new ArrayList<>(chain);
            longer.add(0, caller);
            all.add(longer);
          }
        }
      }
    }
    fromScripts.addAll(fromHelpers);
    return fromScripts;
  }

  @SuppressWarnings("ReferenceEquality") // A program holds each function once.
  private List<Function> callersOf(Function callee) {
    List<Function> callers = known.get(callee);
    if (callers == null) {
      callers = new ArrayList<>();
      for (Function caller : mentions.naming(callee.name())) {
        if (calls(caller, callee.name())
            && program.resolve(caller, callee.name()).orElse(null) == callee) {
          callers.add(caller);
        }
      }
      known.put(callee, callers);
    }
    return callers;
  }

  private static boolean calls(Function caller, String name) {
    for (Block block : caller.blocks()) {
      for (Instruction instruction : block.instructions()) {
        if (instruction instanceof Instruction.Call call && call.name().equals(name)) {
          return true;
        }
      }
    }
    return false;
  }
}
