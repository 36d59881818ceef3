package dev.zvlint.engine;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Step;
import dev.zvlint.event.Step.Action;
import dev.zvlint.event.Step.Outside;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Marks;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.Path;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The one place that decides between reporting a demand, leaving it to callers, and silence. */
final class Checks {
  private Checks() {}

  static void run(Machine m, Check check, int id) {
    run(m, check, id, List.of());
  }

  /** Runs a check; {@code inside} leads from a call to the operation that makes the demand. */
  static void run(Machine m, Check check, int id, List<Step> inside) {
    if (!m.running()) {
      return;
    }
    int subject = check == Check.WRITE ? written(m, id) : id;
    Node node = m.node(subject);
    if (check == Check.WRITE) {
      m.reports.excuseDuplicate(node);
    }
    Kind kind = broken(m, check, subject);
    if (kind != null) {
      report(m, check, kind, subject, inside);
      return;
    }
    if (check == Check.WRITE && inside.isEmpty() && isNested(node)) {
      m.reports.add(m, Kind.SHARED_WRITTEN, subject, Action.FAULT, inside);
    }
    Path path = node.path();
    if (path != null && !m.isEntry() && dependsOnCaller(m, check, node)) {
      m.requirements.add(m, check, subject, path, inside);
    }
  }

  /** Whether running a check would report or defer anything. */
  static boolean concerns(Machine m, Check check, int id) {
    int subject = check == Check.WRITE ? written(m, id) : id;
    Node node = m.node(subject);
    return broken(m, check, subject) != null
        || node.has(Marks.DUPLICATE)
        || (node.path() != null && !m.isEntry() && dependsOnCaller(m, check, node));
  }

  /** The string whose characters a pointer leads into, else the value itself. */
  private static int written(Machine m, int id) {
    int whole = Memory.isOffset(m.node(id)) ? m.node(id).parent() : id;
    Node node = m.node(whole);
    boolean characters =
        node.parent() != NONE
            && node.name().equals(ZendNames.INNER)
            && m.node(node.parent()).isOnly(Kinds.STRINGS);
    return characters ? node.parent() : whole;
  }

  private static @Nullable Kind broken(Machine m, Check check, int id) {
    Node node = m.node(id);
    if (node.has(Marks.NUMBER) && check != Check.COUNT) {
      return null;
    }
    return switch (check) {
      case READ -> node.kinds() == Kinds.UNSET ? Kind.UNSET_ZVAL_READ : null;
      case WRITE -> brokenWrite(node, Kind.SHARED_WRITTEN);
      case OVERWRITE -> brokenOverwrite(m, node, Kind.SHARED_WRITTEN);
      case CONVERT -> brokenOverwrite(m, node, Kind.SHARED_CONVERTED);
      case COUNT -> brokenCount(m, node);
      case PAYLOAD ->
          (node.isOnly(Kinds.REFERENCE) && !node.has(Marks.DOUBTFUL) && node.path() == null)
                  || (node.has(Marks.SCRIPT)
                      && node.mayBe(Kinds.REFERENCE)
                      && !node.has(Marks.DOUBTFUL))
              ? Kind.REFERENCE_READ
              : null;
      case TYPE_TEST ->
          node.has(Marks.SCRIPT) && node.mayBe(Kinds.REFERENCE) && node.mayBe(Kinds.PLAIN)
              ? Kind.REFERENCE_NOT_HANDLED
              : null;
      case REQUEST_MEMORY ->
          Allocators.isPersistent(m, node) || Allocators.isScriptsChoice(m, node)
              ? Kind.PERSISTENT_FREED_AS_REQUEST
              : null;
      case PERSISTENT_MEMORY ->
          Allocators.isRequest(m, node) ? Kind.REQUEST_FREED_AS_PERSISTENT : null;
      case REQUEST_MEMORY_IF_LAST ->
          node.books().count() > 1 ? null : broken(m, Check.REQUEST_MEMORY, id);
      case PERSISTENT_MEMORY_IF_LAST ->
          node.books().count() > 1 ? null : broken(m, Check.PERSISTENT_MEMORY, id);
      case OUTLIVES_REQUEST ->
          Allocators.isRequest(m, m.node(Memory.root(m.state, id))) && !m.outsideRequests()
              ? Kind.REQUEST_MEMORY_KEPT
              : null;
      case ELEMENT_RELEASE ->
          node.has(Marks.SCRIPT) && node.isCounted() ? Kind.BORROWED_RELEASED : null;
    };
  }

  private static @Nullable Kind brokenWrite(Node node, Kind shared) {
    if (node.has(Marks.WRITABLE) || !node.isOnly(Kinds.STRINGS | Kinds.ARRAYS)) {
      return null;
    }
    if (node.isOnly(Kinds.IMMUTABLE)) {
      return Kind.IMMUTABLE_WRITTEN;
    }
    boolean heldTwice = node.has(Marks.ACQUIRED) && node.isHeldTwice();
    boolean others = node.books().outside() == Outside.SOME && !node.has(Marks.SELF);
    return heldTwice || others ? shared : null;
  }

  private static @Nullable Kind brokenOverwrite(Machine m, Node cell, Kind shared) {
    if (cell.has(Marks.WRITABLE)) {
      return null;
    }
    if (cell.has(Marks.BY_REFERENCE)) {
      return Kind.REFERENCE_SLOT_OVERWRITTEN;
    }
    if (cell.has(Marks.ELEMENT)) {
      return brokenWrite(m.node(cell.parent()), shared);
    }
    boolean heapZval = cell.isOnly(Kinds.CELLS) && cell.mayBe(Kinds.CELL);
    boolean others = cell.books().outside() == Outside.SOME && !cell.has(Marks.SELF);
    return heapZval && others ? shared : null;
  }

  private static @Nullable Kind brokenCount(Machine m, Node node) {
    if (m.environment.heapZvals() || node.kinds() == Kinds.UNSET || node.isNull()) {
      return null;
    }
    if (node.isOnly(Kinds.IMMUTABLE)) {
      return node.has(Marks.WRITABLE) ? null : Kind.IMMUTABLE_COUNTED;
    }
    boolean uncounted = node.mayBe(Kinds.SCALAR | Kinds.IMMUTABLE);
    boolean never = node.isOnly(Kinds.SCALAR | Kinds.IMMUTABLE) && !node.has(Marks.NUMBER);
    boolean anyType =
        node.mayBe(Kinds.SCALAR)
            && !node.has(Marks.WRITABLE | Marks.CHOSEN)
            && (node.has(Marks.CONTAINED) || isCallbackArgument(m, node));
    return never || anyType || (uncounted && node.has(Marks.SCRIPT) && !node.has(Marks.SELF))
        ? Kind.UNGUARDED_COUNT
        : null;
  }

  private static boolean dependsOnCaller(Machine m, Check check, Node node) {
    if (node.has(Marks.NUMBER) || node.isNull()) {
      return false;
    }
    return switch (check) {
      case READ -> node.has(Marks.ANCHORED);
      case WRITE ->
          !node.has(Marks.WRITABLE)
              && node.books().outside() != Outside.NONE
              && node.parent() == NONE
              && node.mayBe(Kinds.STRINGS | Kinds.ARRAYS)
              && !node.has(Marks.FIELD);
      // The caller of a function that stores into an anchored cell makes that store itself.
      case OVERWRITE ->
          !node.has(Marks.ANCHORED) && (node.has(Marks.ELEMENT) || m.environment.heapZvals());
      case CONVERT -> node.books().outside() != Outside.NONE && !node.has(Marks.FIELD);
      case COUNT -> node.mayBe(Kinds.SCALAR | Kinds.IMMUTABLE) && !node.has(Marks.WRITABLE);
      case PAYLOAD, TYPE_TEST ->
          node.mayBe(Kinds.REFERENCE)
              && !node.has(Marks.FIELD | Marks.DOUBTFUL)
              && !m.environment.heapZvals();
      case REQUEST_MEMORY_IF_LAST, PERSISTENT_MEMORY_IF_LAST -> node.books().count() <= 1;
      case REQUEST_MEMORY, PERSISTENT_MEMORY, OUTLIVES_REQUEST, ELEMENT_RELEASE -> true;
    };
  }

  private static void report(Machine m, Check check, Kind kind, int id, List<Step> inside) {
    Node node = m.node(id);
    int subject = id;
    if (check == Check.OVERWRITE || check == Check.CONVERT) {
      m.state.mark(id, Marks.WRITABLE);
      if (node.has(Marks.ELEMENT)) {
        subject = node.parent();
      } else if (node.has(Marks.BY_REFERENCE)) {
        subject = Memory.entry(m.state, id);
      }
    } else if (check == Check.OUTLIVES_REQUEST) {
      subject = Memory.root(m.state, id);
    }
    m.reports.add(m, kind, subject, Action.FAULT, inside);
    switch (check) {
      case WRITE, OVERWRITE, CONVERT -> {
        m.state.mark(subject, Marks.WRITABLE);
        if (node.has(Marks.BY_REFERENCE)) {
          Memory.escape(m.state, subject);
        }
      }
      case READ -> m.state.setKinds(id, Kinds.ALL);
      case TYPE_TEST, PAYLOAD -> {}
      default -> Memory.escape(m.state, subject);
    }
  }

  /** A type test that leaves references out also shows that the rest of the table has none. */
  static void typeTested(Machine m, int value) {
    Node node = m.node(value);
    if (!node.mayBe(Kinds.REFERENCE)) {
      return;
    }
    run(m, Check.TYPE_TEST, value);
    int cell = node.keeper();
    if (cell != NONE && m.node(cell).has(Marks.ELEMENT) && node.mayBe(Kinds.PLAIN)) {
      m.state.mark(m.node(cell).parent(), Marks.DOUBTFUL);
    }
  }

  static void referenceHandled(Machine m, int value) {
    m.reports.excuseReference(m.node(value));
    m.requirements.excuseReference(m.node(value));
  }

  static void wholeZvalAssigned(Machine m, int cell) {
    if (m.node(cell).has(Marks.ELEMENT) && !m.environment.heapZvals()) {
      m.reports.add(
          m, Kind.WHOLE_ZVAL_ASSIGNED, Memory.load(m.state, cell), Action.FAULT, List.of());
    }
  }

  /** The engine's handlers are given their object first; anything else may be of any type. */
  private static boolean isCallbackArgument(Machine m, Node node) {
    Path path = node.path();
    Path from = path == null ? null : path.from();
    return from != null
        && from.hop() == Path.Hop.PARAMETER
        && node.has(Marks.ANCHORED)
        && !node.has(Marks.FIELD)
        && m.environment.facts().isCallback(m.function)
        && (Integer.parseInt(from.name()) > 1 || !m.environment.facts().isHandler(m.function));
  }

  private static boolean isNested(Node node) {
    return node.has(Marks.CONTAINED)
        && node.isOnly(Kinds.ARRAYS)
        && !node.has(Marks.WRITABLE | Marks.SCRIPT)
        && node.books().outside() == Outside.UNKNOWN;
  }
}
