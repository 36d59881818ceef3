package dev.zvlint.engine.api;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Step.Action;
import dev.zvlint.event.Step.Outside;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Heuristic;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.marks.Doubt;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Provenance;
import dev.zvlint.state.marks.Sort;
import java.util.List;

/** What single calls demand of a value. These are judged on the spot, and not left to callers. */
final class ApiDemands {
  /** The fact that the model keeps on a value whose set-up is not finished. */
  private static final String UNREADY = "unready";

  private ApiDemands() {}

  /** A zval is tagged as counted. A function that uses the {@code repair} macros may mend that. */
  static void tagged(PathMachine m, int zval, int value, String repair) {
    Node node = m.node(value);
    if (!node.mayBe(Kinds.IMMUTABLE) || node.has(Doubt.WRITABLE | Sort.NUMBER)) {
      return;
    }
    // A helper may have been written for the kinds that its callers pass.
    boolean immutable = node.isOnly(Kinds.IMMUTABLE) && node.path() == null;
    boolean owned = node.isCounted() && node.books().owned() > 0;
    // A local zval that only shows a value to some call is never counted.
    boolean lasts = immutable ? !m.node(zval).has(Location.STACK) : owned;
    if (lasts && (immutable || isFromScript(node)) && !CallContext.calls(m, repair)) {
      m.hazards.add(m, Kind.IMMUTABLE_TAGGED, value, Action.FAULT, List.of());
    }
  }

  /** A value is about to be freed, whatever its count. */
  static void unshared(PathMachine m, int value) {
    if (m.node(value).books().outside() == Outside.SOME && m.node(value).isCounted()) {
      m.hazards.add(m, Kind.SHARED_FREED, value, Action.FAULT, List.of());
    }
  }

  /** A value is about to be freed as plain memory. */
  static void raw(PathMachine m, int value) {
    Node node = m.node(value);
    if (node.kinds() == Kinds.STRINGS
        && node.has(Location.FIELD)
        && !node.has(Provenance.ACQUIRED | Doubt.WRITABLE)
        && !node.books().isDead()
        && node.books().outside() != Outside.NONE
        && !m.environment.heapZvals()
        && Heuristic.STRING_IN_A_FIELD_MAY_BE_SHARED.applies()) {
      m.hazards.add(m, Kind.SHARED_FREED, value, Action.FAULT, List.of());
    }
  }

  /** The destructor for start-up values is fatal on the last reference to anything but a string. */
  static void internal(PathMachine m, int value) {
    Node node = m.node(value);
    if (node.isOnly(Kinds.ARRAY | Kinds.OBJECT | Kinds.RESOURCE | Kinds.REFERENCE)
        && node.isCounted()
        && node.books().count() == 1
        && node.books().outside() == Outside.NONE) {
      m.hazards.add(m, Kind.CONTAINER_FREED_AS_STRING, value, Action.FAULT, List.of());
      Memory.escape(m.state, value);
    }
  }

  static void ready(PathMachine m, int value) {
    int fact = Memory.findChild(m.state, value, UNREADY);
    int unready = fact == NONE ? NONE : m.node(fact).content();
    if (unready != NONE && !m.node(unready).range().contains(0)) {
      m.hazards.add(m, Kind.USED_BEFORE_SET_UP, value, Action.FAULT, List.of());
      Memory.forget(m.state, fact);
    }
  }

  /** Whether a script chooses the value freely, and the class that holds it has no say. */
  static boolean isFromScript(Node node) {
    return node.has(Provenance.SCRIPT) && !node.has(Provenance.SELF);
  }

  /** Whether a value may be of some kinds. A reference that nothing suggests does not count. */
  static boolean mayBe(Node node, int kinds) {
    return node.mayBe(node.has(Doubt.REFERENCE_UNLIKELY) ? kinds & ~Kinds.REFERENCE : kinds);
  }
}
