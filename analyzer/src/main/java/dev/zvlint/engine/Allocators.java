package dev.zvlint.engine;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Step.Action;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Marks;
import dev.zvlint.state.Memory;
import dev.zvlint.state.NamedConstants;
import dev.zvlint.state.Node;
import dev.zvlint.state.Range;
import java.util.List;

/** Request and persistent memory. A value's flag is itself a value, so it can be symbolic. */
final class Allocators {
  private Allocators() {}

  static boolean isPersistent(Machine m, Node node) {
    return hasFlag(node) && isSet(m.node(node.link()).range());
  }

  static boolean isRequest(Machine m, Node node) {
    if (!node.mayBe(Kinds.OWNABLE) || node.isNull()) {
      return false;
    }
    return hasFlag(node) ? m.node(node.link()).isNull() : node.has(Marks.SCRIPT);
  }

  private static boolean hasFlag(Node node) {
    return node.link() != NONE && !node.has(Marks.NUMBER | Marks.SWEPT);
  }

  private static boolean isSet(Range flag) {
    return !flag.contains(0) && !NamedConstants.areAllOf(flag);
  }

  /** Checks that a value comes from the allocator that a flag names. */
  static void expect(Machine m, int id, int flag) {
    expect(m, id, flag, Check.REQUEST_MEMORY, Check.PERSISTENT_MEMORY);
  }

  /** The same for a release, which heeds its flag only when it drops the last reference. */
  static void expectIfLast(Machine m, int id, int flag) {
    expect(m, id, flag, Check.REQUEST_MEMORY_IF_LAST, Check.PERSISTENT_MEMORY_IF_LAST);
  }

  private static void expect(Machine m, int id, int flag, Check request, Check persistent) {
    Range range = m.node(flag).range();
    if (range.isZero()) {
      Checks.run(m, request, id);
    } else if (isSet(range)) {
      Checks.run(m, persistent, id);
    }
  }

  /** Whether memory outlives the request. */
  static boolean outlivesRequest(Machine m, int id) {
    for (int part = id; part != NONE; part = m.node(part).parent()) {
      if (m.node(part).has(Marks.PROCESS) || isPersistent(m, m.node(part))) {
        return true;
      }
    }
    return false;
  }

  /** Checks a value that a container is to keep. */
  static void kept(Machine m, int holder, int value) {
    if (outlivesRequest(m, holder) && !m.node(holder).has(Marks.STACK)) {
      Checks.run(m, Check.OUTLIVES_REQUEST, value);
      checkFields(m, value);
    }
    Node node = m.node(value);
    Node container = m.node(Memory.root(m.state, holder));
    boolean lasting = !container.has(Marks.STACK | Marks.ACQUIRED) || m.environment.heapZvals();
    if (node.has(Marks.STACK)
        && node.type().isZval()
        && lasting
        && node.books().owned() == 0
        && !container.has(Marks.NOT_OWNING)) {
      m.reports.add(m, Kind.STACK_ZVAL_KEPT, value, Action.FAULT, List.of());
    }
  }

  /** Marks a value as made at start-up, and so shared by every request and thread. */
  static void markShared(Machine m, int id) {
    if (m.node(id).link() == NONE && !m.node(id).has(Marks.NUMBER)) {
      m.state.setLink(id, Memory.constant(m.state, 1));
    }
  }

  /** Checks a count change on a value that other threads may hold. */
  static void counted(Machine m, int id) {
    Node node = m.node(id);
    if (node.has(Marks.FIELD)
        && isPersistent(m, node)
        && node.mayBe(Kinds.COUNTED)
        && !m.outsideRequests()) {
      m.reports.add(m, Kind.PERSISTENT_COUNTED, id, Action.FAULT, List.of());
    }
  }

  /** Checks the fields of a persistent struct as it is put where later requests will find it. */
  static void checkFields(Machine m, int struct) {
    Node node = m.node(struct);
    for (int i = 0; i < node.childCount() && !m.outsideRequests(); i++) {
      Node field = m.node(node.child(i));
      int value =
          field.isOverwritten() && field.has(Marks.FIELD)
              ? Memory.root(m.state, field.content())
              : NONE;
      if (value != NONE
          && isRequest(m, m.node(value))
          && m.node(value).isOpen()
          && !m.node(value).books().isDead()) {
        m.reports.addAtLastStep(m, Kind.REQUEST_MEMORY_KEPT, value);
        Memory.escape(m.state, value);
      }
    }
  }

  /** Whether a script can make a value persistent, by the flag that it was allocated under. */
  static boolean isScriptsChoice(Machine m, Node node) {
    return hasFlag(node) && m.node(node.link()).has(Marks.SCRIPT) && !m.node(node.link()).isNull();
  }
}
