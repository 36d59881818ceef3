package dev.zvlint.engine.api;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.facts.ZendNames;
import dev.zvlint.engine.heap.CellAccess;
import dev.zvlint.engine.heap.Refcounts;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.ir.Type;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Heuristic;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.marks.Doubt;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Provenance;

/** What follows when it is the script that chooses a method. */
final class Callables {
  /** The first version in which a trampoline can be released without calling it. */
  private static final int RELEASABLE = 70400;

  private Callables() {}

  /** A script's class can declare any method to return by reference. */
  static void mayReturnReference(PathMachine m, int result, int object) {
    Node value = m.node(result);
    if (isScripts(m.node(object))
        && value.kinds() == Kinds.PLAIN
        && !value.has(Doubt.LIBRARY_MAY_KEEP)) {
      m.state.setKinds(result, Kinds.PLAIN | Kinds.REFERENCE);
    } else if (!mayBeScripts(m.node(object)) && Heuristic.NAMED_FUNCTION_IS_TAME.applies()) {
      m.state.mark(result, Doubt.REFERENCE_UNLIKELY);
    }
  }

  /** Resolving a callable that only {@code __call} answers leaves a new function in the cache. */
  static void mayMakeTrampoline(PathMachine m, int cache, int callable) {
    Node struct = m.node(cache);
    if (m.environment.program().php().id() >= RELEASABLE
        && struct.has(Location.STACK)
        && struct.parent() == NONE
        && isScripts(m.node(callable))
        && m.node(callable).mayBe(Kinds.STRINGS | Kinds.ARRAYS)) {
      int cell = Memory.child(m.state, cache, ZendNames.RESOLVED, Type.Basic.UNKNOWN, 0);
      int made = Refcounts.create(m, Kinds.BLOCK, Memory.constant(m.state, 0));
      CellAccess.set(m, cell, made, m.nameOf(cache) + "." + ZendNames.RESOLVED);
    }
  }

  private static boolean mayBeScripts(Node object) {
    return !object.isNull()
        && (object.has(Provenance.SCRIPT | Provenance.SELF)
            || (object.path() != null && !object.has(Location.FIELD)));
  }

  private static boolean isScripts(Node value) {
    return value.has(Provenance.SCRIPT) && !value.has(Provenance.SELF);
  }
}
