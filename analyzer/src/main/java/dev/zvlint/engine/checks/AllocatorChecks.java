package dev.zvlint.engine.checks;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.engine.summary.Precondition;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Step.Action;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Memory;
import dev.zvlint.state.NamedConstants;
import dev.zvlint.state.Node;
import dev.zvlint.state.Range;
import dev.zvlint.state.marks.Contents;
import dev.zvlint.state.marks.Holding;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Provenance;
import dev.zvlint.state.marks.Sort;
import java.util.List;

/** Request and persistent memory. A value's flag is itself a value, so it can be symbolic. */
public final class AllocatorChecks {
  private AllocatorChecks() {}

  public static boolean isPersistent(PathMachine m, Node node) {
    return hasFlag(node) && isSet(m.node(node.link()).range());
  }

  public static boolean isRequest(PathMachine m, Node node) {
    if (!node.mayBe(Kinds.OWNABLE) || node.isNull()) {
      return false;
    }
    return hasFlag(node) ? m.node(node.link()).isNull() : node.has(Provenance.SCRIPT);
  }

  private static boolean hasFlag(Node node) {
    return node.link() != NONE && !node.has(Sort.NUMBER | Contents.PREFIX_RELEASED);
  }

  private static boolean isSet(Range flag) {
    return !flag.contains(0) && !NamedConstants.areAllOf(flag);
  }

  /** Checks that a value comes from the allocator that a flag names. */
  public static void expect(PathMachine m, int id, int flag) {
    expect(m, id, flag, Precondition.REQUEST_MEMORY, Precondition.PERSISTENT_MEMORY);
  }

  /** The same for a release, which heeds its flag only when it drops the last reference. */
  public static void expectIfLast(PathMachine m, int id, int flag) {
    expect(
        m, id, flag, Precondition.REQUEST_MEMORY_IF_LAST, Precondition.PERSISTENT_MEMORY_IF_LAST);
  }

  private static void expect(
      PathMachine m, int id, int flag, Precondition request, Precondition persistent) {
    Range range = m.node(flag).range();
    if (range.isZero()) {
      PreconditionChecks.run(m, request, id);
    } else if (isSet(range)) {
      PreconditionChecks.run(m, persistent, id);
    }
  }

  /** Whether memory outlives the request. */
  static boolean outlivesRequest(PathMachine m, int id) {
    for (int part = id; part != NONE; part = m.node(part).parent()) {
      if (m.node(part).has(Location.PROCESS) || isPersistent(m, m.node(part))) {
        return true;
      }
    }
    return false;
  }

  /** Checks a value that a container is to keep. */
  public static void kept(PathMachine m, int holder, int value) {
    if (outlivesRequest(m, holder) && !m.node(holder).has(Location.STACK)) {
      PreconditionChecks.run(m, Precondition.OUTLIVES_REQUEST, value);
      checkFields(m, value);
    }
    Node node = m.node(value);
    Node container = m.node(Memory.root(m.state, holder));
    boolean lasting =
        !container.has(Location.STACK | Provenance.ACQUIRED) || m.environment.heapZvals();
    if (node.has(Location.STACK)
        && node.type().isZval()
        && lasting
        && node.books().owned() == 0
        && !container.has(Holding.NO_DESTRUCTOR)) {
      m.hazards.add(m, Kind.STACK_ZVAL_KEPT, value, Action.FAULT, List.of());
    }
  }

  /** Marks a value as made at start-up, and so shared by every request and thread. */
  public static void markShared(PathMachine m, int id) {
    if (m.node(id).link() == NONE && !m.node(id).has(Sort.NUMBER)) {
      m.state.setLink(id, Memory.constant(m.state, 1));
    }
  }

  /** Checks a count change on a value that other threads may hold. */
  public static void counted(PathMachine m, int id) {
    Node node = m.node(id);
    if (node.has(Location.FIELD)
        && isPersistent(m, node)
        && node.mayBe(Kinds.COUNTED)
        && !m.outsideRequests()) {
      m.hazards.add(m, Kind.PERSISTENT_COUNTED, id, Action.FAULT, List.of());
    }
  }

  /** Checks the fields of a persistent struct as it is put where later requests will find it. */
  public static void checkFields(PathMachine m, int struct) {
    Node node = m.node(struct);
    for (int i = 0; i < node.childCount() && !m.outsideRequests(); i++) {
      Node field = m.node(node.child(i));
      int value =
          field.isOverwritten() && field.has(Location.FIELD)
              ? Memory.root(m.state, field.content())
              : NONE;
      if (value != NONE
          && isRequest(m, m.node(value))
          && m.node(value).isOpen()
          && !m.node(value).books().isDead()) {
        m.hazards.addAtLastStep(m, Kind.REQUEST_MEMORY_KEPT, value);
        Memory.escape(m.state, value);
      }
    }
  }

  /** Whether a script can make a value persistent, by the flag that it was allocated under. */
  static boolean isScriptsChoice(PathMachine m, Node node) {
    return hasFlag(node)
        && m.node(node.link()).has(Provenance.SCRIPT)
        && !m.node(node.link()).isNull();
  }
}
