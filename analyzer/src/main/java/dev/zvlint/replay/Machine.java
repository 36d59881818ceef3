package dev.zvlint.replay;

import dev.zvlint.ir.Function;
import dev.zvlint.runtime.Inspector;
import dev.zvlint.runtime.MemoryBlock;
import dev.zvlint.runtime.Scope;
import dev.zvlint.runtime.Script;
import dev.zvlint.runtime.Script5;
import dev.zvlint.runtime.ZendRuntime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The state of one run. */
final class Machine {
  final Quest quest;
  final Library library;
  final ZendRuntime runtime;
  final Choices choices;
  final Progress progress;
  final Evidence evidence;

  /** Never closed: it holds literals, globals and the like. */
  final Scope statics = new Scope();

  /** Memory that belongs to the function's surroundings. What it points to is not lost. */
  final List<MemoryBlock> outside = new ArrayList<>();

  /** Holds what the surroundings lend and keep nowhere that the code can see. */
  final MemoryBlock lent;

  final MemoryBlock moduleGlobals;
  final MemoryBlock processGlobals;

  /**
   * The cells that embedded zvals, tables and objects lie in, and the structs of foreign objects.
   */
  final IdentityHashMap<Object, Cell> homes = new IdentityHashMap<>();

  /** The members of objects and classes that the runtime does not keep. */
  final IdentityHashMap<Object, MemoryBlock> annexes = new IdentityHashMap<>();

  final Map<String, MemoryBlock> literals = new HashMap<>();

  /** The functions whose address was taken. Pointers hold a name, to keep the IR off the heap. */
  final Map<String, Function> addressed = new HashMap<>();

  final Parameters.State call = new Parameters.State();

  @Nullable Script script;
  @Nullable Script5 script5;
  Where where = Where.OUTSIDE;

  /** The API call whose arguments are being evaluated, which hints at the types it needs. */
  String need = "";

  int steps;
  int limit;
  int depth;

  Machine(Quest quest, ZendRuntime runtime, Map<String, Integer> plan) {
    this.quest = quest;
    this.library = quest.library;
    this.runtime = runtime;
    this.choices = new Choices(plan);
    this.progress = new Progress(quest, choices);
    this.evidence = new Evidence(quest);
    this.lent = statics.block(0);
    this.moduleGlobals = statics.block(0);
    // Elsewhere the runtime's check of true globals would end a run before it shows its own fault.
    this.processGlobals =
        quest.fault == Fault.KEPT || quest.fault == Fault.PERSISTENT_COUNT
            ? runtime.globals()
            : statics.block(0);
    outside.addAll(List.of(lent, moduleGlobals, processGlobals));
  }

  Script script() {
    if (script == null) {
      throw Stuck.unsupported("a script's value outside a request");
    }
    return script;
  }

  void lend(Object value) {
    lent.setField("." + Inspector.members(lent).size(), value);
  }

  void spend(int cost) {
    steps += cost;
    if (steps > limit) {
      throw Stuck.deadEnd("too long a run");
    }
  }
}
