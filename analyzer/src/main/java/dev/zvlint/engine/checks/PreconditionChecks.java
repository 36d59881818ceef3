package dev.zvlint.engine.checks;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.facts.ZendNames;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.engine.summary.Precondition;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Step;
import dev.zvlint.event.Step.Action;
import dev.zvlint.event.Step.Outside;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Cells;
import dev.zvlint.state.Heuristic;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.Path;
import dev.zvlint.state.marks.Doubt;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Provenance;
import dev.zvlint.state.marks.Sort;
import dev.zvlint.state.marks.Usage;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The one place that decides between reporting a demand, leaving it to callers, and silence. */
public final class PreconditionChecks {
  private PreconditionChecks() {}

  public static void run(PathMachine m, Precondition check, int id) {
    run(m, check, id, List.of());
  }

  /** Runs a check; {@code inside} leads from a call to the operation that makes the demand. */
  public static void run(PathMachine m, Precondition check, int id, List<Step> inside) {
    if (!m.running()) {
      return;
    }
    int subject = check == Precondition.WRITE ? written(m, id) : id;
    Node node = m.node(subject);
    if (check == Precondition.WRITE) {
      m.hazards.excuseDuplicate(node);
    }
    Kind kind = broken(m, check, subject);
    if (kind != null) {
      report(m, check, kind, subject, inside);
      return;
    }
    if (check == Precondition.WRITE
        && inside.isEmpty()
        && (isNested(node) || isInKeptReference(m, node))) {
      m.hazards.add(m, Kind.SHARED_WRITTEN, subject, Action.FAULT, inside);
    }
    if (check == Precondition.COUNT && inside.isEmpty() && isOfAnyType(m, node)) {
      m.hazards.add(m, Kind.UNGUARDED_COUNT, subject, Action.FAULT, inside);
    }
    Path path = node.path();
    if (path != null && !m.isEntry() && dependsOnCaller(m, check, node)) {
      m.requirements.add(m, check, subject, path, inside);
    }
  }

  /** Whether a check could report or defer anything, once a callee has tested the type. */
  public static boolean concerns(PathMachine m, Precondition check, int id) {
    int subject = check == Precondition.WRITE ? written(m, id) : id;
    Node node = m.node(subject);
    return broken(m, check, subject) != null
        || node.has(Usage.DUPLICATE)
        || (check == Precondition.WRITE
            && node.mayBe(Kinds.STRINGS | Kinds.ARRAYS)
            && (node.books().outside() == Outside.SOME || node.isHeldTwice()))
        || (node.path() != null && !m.isEntry() && dependsOnCaller(m, check, node));
  }

  /** The string whose characters a pointer leads into, else the value itself. */
  private static int written(PathMachine m, int id) {
    int whole = Cells.isOffset(m.node(id)) ? m.node(id).parent() : id;
    Node node = m.node(whole);
    boolean characters =
        node.parent() != NONE
            && node.name().equals(ZendNames.INNER)
            && m.node(node.parent()).isOnly(Kinds.STRINGS);
    return characters ? node.parent() : whole;
  }

  private static @Nullable Kind broken(PathMachine m, Precondition check, int id) {
    Node node = m.node(id);
    if (node.has(Sort.NUMBER) && check != Precondition.COUNT) {
      return null;
    }
    return switch (check) {
      case READ -> node.kinds() == Kinds.UNSET ? Kind.UNSET_ZVAL_READ : null;
      case WRITE -> brokenWrite(node, Kind.SHARED_WRITTEN);
      case OVERWRITE -> brokenOverwrite(m, node, Kind.SHARED_WRITTEN);
      case CONVERT ->
          isLentByTheEngine(node)
              ? Kind.LENT_ZVAL_CONVERTED
              : brokenOverwrite(m, node, Kind.SHARED_CONVERTED);
      case COUNT -> brokenCount(m, node);
      case MUTABLE -> mayBeImmutable(node) ? Kind.IMMUTABLE_HEADER_WRITTEN : null;
      case REPOSITION -> isScriptsSharedArray(node) ? Kind.SHARED_REPOSITIONED : null;
      case PAYLOAD ->
          (node.isOnly(Kinds.REFERENCE)
                      && !node.has(Doubt.REFERENCE_UNLIKELY)
                      && node.path() == null)
                  || (node.has(Provenance.SCRIPT)
                      && node.mayBe(Kinds.REFERENCE)
                      && !node.has(Doubt.REFERENCE_UNLIKELY))
              ? Kind.REFERENCE_READ
              : null;
      case TYPE_TEST ->
          node.has(Provenance.SCRIPT) && node.mayBe(Kinds.REFERENCE) && node.mayBe(Kinds.PLAIN)
              ? Kind.REFERENCE_NOT_HANDLED
              : null;
      case REQUEST_MEMORY ->
          AllocatorChecks.isPersistent(m, node) || AllocatorChecks.isScriptsChoice(m, node)
              ? Kind.PERSISTENT_FREED_AS_REQUEST
              : null;
      case PERSISTENT_MEMORY ->
          AllocatorChecks.isRequest(m, node) ? Kind.REQUEST_FREED_AS_PERSISTENT : null;
      case REQUEST_MEMORY_IF_LAST ->
          node.books().count() > 1 ? null : broken(m, Precondition.REQUEST_MEMORY, id);
      case PERSISTENT_MEMORY_IF_LAST ->
          node.books().count() > 1 ? null : broken(m, Precondition.PERSISTENT_MEMORY, id);
      case OUTLIVES_REQUEST ->
          AllocatorChecks.isRequest(m, m.node(Memory.root(m.state, id))) && !m.outsideRequests()
              ? Kind.REQUEST_MEMORY_KEPT
              : null;
      case OUTLASTS_SCRIPT ->
          Reentry.isOnlyBorrowed(node) && Reentry.isReachable(m, node)
              ? Kind.USED_AFTER_REENTRY
              : null;
      case NO_DESTRUCTOR ->
          Reentry.canHaveDestructor(node) && !m.function.name().contains("___")
              ? Kind.RELEASED_IN_PLACE
              : null;
      case ELEMENT_RELEASE ->
          node.has(Provenance.SCRIPT) && node.isCounted() ? Kind.BORROWED_RELEASED : null;
    };
  }

  /** A PHP function's arguments are its own copies. A handler is shown the script's own zval. */
  private static boolean isLentByTheEngine(Node cell) {
    Path path = cell.path();
    return cell.has(Provenance.SCRIPT)
        && !cell.has(Doubt.WRITABLE)
        && path != null
        && path.hop() == Path.Hop.PARAMETER;
  }

  /** The position in an object's properties matters to no one. */
  private static boolean isScriptsSharedArray(Node node) {
    return node.has(Provenance.SCRIPT)
        && node.books().outside() == Outside.SOME
        && !node.has(Provenance.SELF | Doubt.WRITABLE | Doubt.REFERENCE_UNLIKELY);
  }

  private static boolean mayBeImmutable(Node node) {
    // A table that a script has only filled, as it does an object's properties, is no literal.
    boolean scripts =
        node.has(Provenance.SCRIPT)
            && !node.has(Provenance.SELF | Doubt.REFERENCE_UNLIKELY)
            && node.books().outside() != Outside.NONE;
    return !node.has(Doubt.WRITABLE)
        && (node.isOnly(Kinds.IMMUTABLE) || (scripts && node.mayBe(Kinds.IMMUTABLE)));
  }

  private static @Nullable Kind brokenWrite(Node node, Kind shared) {
    if (node.has(Doubt.WRITABLE) || !node.isOnly(Kinds.STRINGS | Kinds.ARRAYS)) {
      return null;
    }
    if (node.isOnly(Kinds.IMMUTABLE)) {
      return Kind.IMMUTABLE_WRITTEN;
    }
    boolean heldTwice = node.has(Provenance.ACQUIRED) && node.isHeldTwice();
    boolean others = node.books().outside() == Outside.SOME && !node.has(Provenance.SELF);
    return heldTwice || others ? shared : null;
  }

  private static @Nullable Kind brokenOverwrite(PathMachine m, Node cell, Kind shared) {
    if (cell.has(Doubt.WRITABLE)) {
      return null;
    }
    if (cell.has(Location.BY_REFERENCE)) {
      return Kind.REFERENCE_SLOT_OVERWRITTEN;
    }
    if (cell.has(Location.ELEMENT)) {
      return brokenWrite(m.node(cell.parent()), shared);
    }
    boolean heapZval = cell.isOnly(Kinds.CELLS) && cell.mayBe(Kinds.CELL);
    boolean others = cell.books().outside() == Outside.SOME && !cell.has(Provenance.SELF);
    return heapZval && others ? shared : null;
  }

  private static @Nullable Kind brokenCount(PathMachine m, Node node) {
    if (m.environment.heapZvals() || node.kinds() == Kinds.UNSET || node.isNull()) {
      return null;
    }
    if (node.isOnly(Kinds.IMMUTABLE)) {
      return node.has(Doubt.WRITABLE) ? null : Kind.IMMUTABLE_COUNTED;
    }
    boolean uncounted = node.mayBe(Kinds.SCALAR | Kinds.IMMUTABLE);
    boolean never = node.isOnly(Kinds.SCALAR | Kinds.IMMUTABLE) && !node.has(Sort.NUMBER);
    // An array can hold literals, whatever their type proves to be.
    boolean given =
        !node.has(Location.FIELD | Provenance.SELF) && node.has(Provenance.FROM_PHP_ARRAY);
    boolean anyType =
        (node.mayBe(Kinds.SCALAR) || (given && uncounted))
            && !node.has(Doubt.WRITABLE | Provenance.LOOKED_UP)
            && node.has(Provenance.FROM_CONTAINER);
    return never
            || anyType
            || (uncounted && node.has(Provenance.SCRIPT) && !node.has(Provenance.SELF))
        ? Kind.UNGUARDED_COUNT
        : null;
  }

  private static boolean dependsOnCaller(PathMachine m, Precondition check, Node node) {
    if (node.has(Sort.NUMBER) || node.isNull()) {
      return false;
    }
    return switch (check) {
      case READ -> node.has(Location.INPUT);
      case WRITE ->
          !node.has(Doubt.WRITABLE)
              && node.books().outside() != Outside.NONE
              && node.parent() == NONE
              && node.mayBe(Kinds.STRINGS | Kinds.ARRAYS)
              && !node.has(Location.FIELD);
      // The caller of a function that stores into an anchored cell makes that store itself.
      case OVERWRITE ->
          !node.has(Location.INPUT) && (node.has(Location.ELEMENT) || m.environment.heapZvals());
      case CONVERT -> node.books().outside() != Outside.NONE && !node.has(Location.FIELD);
      case MUTABLE ->
          node.mayBe(Kinds.IMMUTABLE)
              && !node.has(Doubt.WRITABLE | Location.FIELD)
              && node.books().outside() != Outside.NONE;
      case REPOSITION ->
          !node.has(Doubt.WRITABLE | Location.FIELD) && node.books().outside() != Outside.NONE;
      case COUNT -> node.mayBe(Kinds.SCALAR | Kinds.IMMUTABLE) && !node.has(Doubt.WRITABLE);
      case PAYLOAD, TYPE_TEST ->
          node.mayBe(Kinds.REFERENCE)
              && !node.has(Location.FIELD | Doubt.REFERENCE_UNLIKELY)
              && !m.environment.heapZvals();
      case REQUEST_MEMORY_IF_LAST, PERSISTENT_MEMORY_IF_LAST -> node.books().count() <= 1;
      case OUTLASTS_SCRIPT -> node.books().count() == 1 && !node.has(Location.FIELD);
      case NO_DESTRUCTOR -> node.mayBe(Kinds.OBJECT | Kinds.ARRAY) && !node.has(Location.FIELD);
      case REQUEST_MEMORY, PERSISTENT_MEMORY, OUTLIVES_REQUEST, ELEMENT_RELEASE -> true;
    };
  }

  private static void report(
      PathMachine m, Precondition check, Kind kind, int id, List<Step> inside) {
    Node node = m.node(id);
    int subject = id;
    if (check == Precondition.OVERWRITE || check == Precondition.CONVERT) {
      m.state.mark(id, Doubt.WRITABLE);
      if (node.has(Location.ELEMENT)) {
        subject = node.parent();
      } else if (node.has(Location.BY_REFERENCE)) {
        subject = Memory.entry(m.state, id);
      }
    } else if (check == Precondition.OUTLIVES_REQUEST) {
      subject = Memory.root(m.state, id);
    }
    m.hazards.add(m, kind, subject, Action.FAULT, inside);
    switch (check) {
      case WRITE, MUTABLE, OVERWRITE, CONVERT -> {
        m.state.mark(subject, Doubt.WRITABLE);
        if (node.has(Location.BY_REFERENCE)) {
          Memory.escape(m.state, subject);
        }
      }
      case READ -> m.state.setKinds(id, Kinds.ALL);
      case REPOSITION, TYPE_TEST, PAYLOAD, OUTLASTS_SCRIPT, NO_DESTRUCTOR -> {}
      default -> Memory.escape(m.state, subject);
    }
  }

  /** A type test that leaves references out also shows that the rest of the table has none. */
  public static void typeTested(PathMachine m, int value) {
    Node node = m.node(value);
    if (!node.mayBe(Kinds.REFERENCE)) {
      return;
    }
    run(m, Precondition.TYPE_TEST, value);
    int cell = node.keeper();
    if (cell != NONE
        && m.node(cell).has(Location.ELEMENT)
        && node.mayBe(Kinds.PLAIN)
        && Heuristic.TYPE_TEST_SPEAKS_FOR_THE_TABLE.applies()) {
      m.state.mark(m.node(cell).parent(), Doubt.REFERENCE_UNLIKELY);
    }
  }

  public static void referenceHandled(PathMachine m, int value) {
    m.hazards.excuseReference(m.node(value));
    m.requirements.excuseReference(m.node(value));
  }

  public static void wholeZvalAssigned(PathMachine m, int cell) {
    if (m.node(cell).has(Location.ELEMENT) && !m.environment.heapZvals()) {
      m.hazards.add(
          m, Kind.WHOLE_ZVAL_ASSIGNED, Memory.load(m.state, cell), Action.FAULT, List.of());
    }
  }

  /** Whether it is an untested zval from a caller that is out of sight. */
  private static boolean isOfAnyType(PathMachine m, Node node) {
    return node.has(Location.INPUT)
        && !node.has(Location.FIELD | Provenance.SELF | Doubt.WRITABLE)
        && node.mayBe(Kinds.SCALAR)
        && node.mayBe(Kinds.OBJECT)
        && node.keeper() != NONE
        && !m.isEntry()
        && !m.environment.heapZvals()
        && m.environment.facts().isCalledIndirectly(m.function);
  }

  private static boolean isNested(Node node) {
    return node.has(Provenance.FROM_CONTAINER)
        && node.isOnly(Kinds.ARRAYS)
        && !node.has(Doubt.WRITABLE | Provenance.SCRIPT)
        && node.books().outside() == Outside.UNKNOWN;
  }

  /** A field keeps a reference to share a variable with the script, which can copy its array. */
  private static boolean isInKeptReference(PathMachine m, Node node) {
    if (!node.isOnly(Kinds.ARRAYS)
        || node.has(Doubt.WRITABLE | Provenance.ACQUIRED)
        || !node.books().isTracked()
        || node.books().outside() != Outside.UNKNOWN
        || node.keeper() == NONE) {
      return false;
    }
    int holder = m.node(node.keeper()).parent();
    return holder != NONE
        && m.node(holder).isOnly(Kinds.REFERENCE)
        && m.node(holder).has(Location.FIELD);
  }
}
