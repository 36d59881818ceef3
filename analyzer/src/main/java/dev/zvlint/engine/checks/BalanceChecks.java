package dev.zvlint.engine.checks;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.findings.TraceBuilder;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.engine.summary.Precondition;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Step;
import dev.zvlint.event.Step.Action;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Terminator;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Heuristic;
import dev.zvlint.state.History;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.Path;
import dev.zvlint.state.State;
import dev.zvlint.state.Trail;
import dev.zvlint.state.marks.Doubt;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Provenance;
import dev.zvlint.state.marks.Sort;
import dev.zvlint.state.marks.Usage;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Names what went wrong with a value whose books do not balance. */
public final class BalanceChecks {
  private static final int FEWEST_CASES = 3;
  private static final int MOST_CASES = 64;

  private BalanceChecks() {}

  public static void judge(PathMachine m, int id, Occasion occasion) {
    Node node = m.node(id);
    int owned = node.books().owned();
    if (occasion == Occasion.CALLBACK_RETURN && node.has(Location.INPUT)) {
      judgeCallbackInput(m, id);
    } else if (owned > 0 && !node.books().isDead()) {
      surplus(m, id, occasion);
    } else if (owned < 0 && occasion != Occasion.BAILOUT) {
      deficit(m, id);
    }
  }

  /** The engine lends a callback its arguments, though a destructor is meant to release them. */
  private static void judgeCallbackInput(PathMachine m, int id) {
    Node node = m.node(id);
    Step last = lastLowering(TraceBuilder.steps(node));
    boolean released = node.books().isDead() || (last != null && last.action() == Action.RELEASED);
    boolean lent = node.has(Provenance.SCRIPT) && isArgument(node.path());
    if (lent && node.books().owned() > 0) {
      surplus(m, id, Occasion.RETURN);
    } else if (node.books().owned() < 0
        && last != null
        && !(released && !lent && Heuristic.CALLBACK_MAY_RELEASE_ITS_INPUTS.applies())) {
      if (isArgument(node.path()) && m.environment.facts().isEngineCallback(m.function)) {
        m.state.mark(id, Provenance.FROM_OWNER);
      }
      deficit(m, id);
    }
  }

  static void surplus(PathMachine m, int id, Occasion occasion) {
    Node node = m.node(id);

    if ((m.outsideRequests() && Heuristic.STARTUP_LEAK_IS_IDLE.applies())
        || node.has(Doubt.ESCAPED)
        || (isUnfilledTable(m, id) && Heuristic.STACK_TABLE_MAY_BE_EMPTY.applies())
        || (isOwnResource(node) && Heuristic.RESOURCE_ENDS_WITH_THE_REQUEST.applies())) {
      return;
    }
    if ((isPastEveryCase(m) && Heuristic.NO_CALLER_TAKES_THE_DEFAULT.applies())
        || isSetOnceForItsKey(m, node)) {
      return;
    }
    if (occasion == Occasion.BAILOUT) {
      if (node.has(Provenance.ACQUIRED) && !node.has(Doubt.LIBRARY_MAY_KEEP) && !mayEndProcess(m)) {
        boolean persistent = AllocatorChecks.isPersistent(m, node);
        m.hazards.addLoss(
            m,
            persistent ? Kind.PERSISTENT_LOST_IN_BAILOUT : Kind.REQUEST_LOST_IN_BAILOUT,
            id,
            Action.BAILED_OUT);
      }
      return;
    }
    Action end = occasion == Occasion.UNDER_WAY ? Action.OVERWRITTEN : Action.RETURNED;
    if (node.has(Provenance.ACQUIRED)
        || has(TraceBuilder.steps(node), Action.CREATED)
        || has(TraceBuilder.steps(node), Action.ACQUIRED)) {
      m.hazards.addLoss(m, Kind.LOST, id, end);
    } else if (!has(TraceBuilder.steps(node), Action.ADDREF)) {
      m.hazards.addAtLastStep(m, Kind.OWNER_OVERWRITTEN, id);
    } else if (!(node.has(Provenance.SELF | Location.FIELD)
        && node.isOnly(Kinds.OBJECT | Kinds.RESOURCE)
        && Heuristic.SELF_HELD_OBJECT_AWAITS_A_CALLBACK.applies())) {

      m.hazards.addLoss(m, Kind.SURPLUS_REFERENCE, id, end);
    }
  }

  /** A script expects the file or link that it has passed in to close when it lets go. */
  private static boolean isOwnResource(Node node) {
    return node.isOnly(Kinds.RESOURCE)
        && (!node.has(Provenance.SCRIPT) || node.has(Location.FIELD));
  }

  /** A table on the stack allocates nothing until something is put in it. */
  private static boolean isUnfilledTable(PathMachine m, int id) {
    Node node = m.node(id);
    for (int i = 0; node.has(Location.STACK) && i < node.childCount(); i++) {
      int size = m.node(node.child(i)).content();
      if (size != NONE && !m.node(size).range().contains(0)) {
        return false;
      }
    }
    return node.has(Location.STACK);
  }

  /** Reports a reference given up that the code did not have; false if it may have had it. */
  public static boolean deficit(PathMachine m, int id) {
    Node node = m.node(id);
    List<Step> steps = TraceBuilder.steps(node);
    Step last = lastLowering(steps);
    if (last == null) {
      return false;
    }
    Kind kind =
        node.has(Provenance.ACQUIRED)
            ? ownedDeficit(steps, last)
            : borrowedDeficit(m, id, steps, last);
    if (kind != null) {
      m.hazards.addAt(m, kind, id, last);
    }
    return kind != null;
  }

  private static Kind ownedDeficit(List<Step> steps, Step last) {
    if (last.action() != Action.RELEASED) {
      return has(steps, Action.RELEASED) ? Kind.RELEASED_AFTER_HANDOVER : Kind.HANDED_OVER_TWICE;
    }
    boolean given = has(steps, Action.HANDED_OVER) || has(steps, Action.STORED);
    return given ? Kind.RELEASED_AFTER_HANDOVER : Kind.RELEASED_TWICE;
  }

  private static @Nullable Kind borrowedDeficit(
      PathMachine m, int id, List<Step> steps, Step last) {
    Node node = m.node(id);
    if (!node.has(Provenance.FROM_OWNER)
        || (node.has(Provenance.EMBEDDED) && !m.isEntry() && last.action() != Action.RELEASED)) {
      return null;
    }
    if (last.action() == Action.HANDED_OVER) {
      return Kind.BORROWED_HANDED_OVER;
    }
    if (last.action() == Action.STORED) {

      if (isInResult(m, id)) {
        return Kind.BORROWED_RETURNED;
      }
      return node.has(Provenance.FROM_BUFFER)
              && !m.traits.buildsCollection()
              && Heuristic.BUFFER_ELEMENTS_MOVE.applies()
          ? null
          : Kind.BORROWED_STORED;
    }
    if (has(steps, Action.ADDREF)
        && (has(steps, Action.HANDED_OVER) || has(steps, Action.STORED))) {
      return Kind.RELEASED_AFTER_HANDOVER;
    }
    if (node.has(Provenance.FROM_BUFFER) && Heuristic.BUFFER_LENGTH_IS_NOT_FOLLOWED.applies()) {
      return null;
    }
    if (node.has(Usage.COPIED)) {
      return Kind.BORROWED_RELEASED;
    }
    if (node.has(Location.FIELD)) {
      boolean livesOn =
          m.function.role() == Function.Role.SCRIPT_ENTRY
              && Heuristic.OBJECT_OUTLIVES_ITS_METHOD.applies()
              && !(m.function.name().endsWith("__destruct")
                  && Heuristic.DESTRUCT_METHOD_IS_THE_LAST.applies());
      return livesOn && node.books().isDead() ? Kind.LEFT_DANGLING : null;
    }
    if (node.has(
            Provenance.SCRIPT | Provenance.SELF | Provenance.TABLE_KEY | Provenance.FROM_PHP_ARRAY)
        || steps.get(0).action() == Action.IMMUTABLE
        || has(steps, Action.ADDREF)
        || isFromOwnTable(m, node)
        || !Heuristic.FOREIGN_TABLE_MAY_LACK_A_DESTRUCTOR.applies()) {
      return Kind.BORROWED_RELEASED;
    }

    if (node.path() != null) {
      PreconditionChecks.run(m, Precondition.ELEMENT_RELEASE, id, List.of());
    }
    return null;
  }

  private static boolean isFromOwnTable(PathMachine m, Node node) {
    return node.keeper() != NONE
        && m.node(Memory.root(m.state, node.keeper())).has(Provenance.ACQUIRED);
  }

  private static boolean isInResult(PathMachine m, int id) {
    for (int cell = 0; cell < m.state.size(); cell++) {
      if (m.state.exists(cell)
          && m.node(cell).content() == id
          && m.node(cell).has(Location.RESULT)) {
        return true;
      }
    }
    return false;
  }

  /** A value that is already gone is released; its history ends with that release. */
  public static void releasedAgain(PathMachine m, int id) {
    List<Step> steps = TraceBuilder.steps(m.node(id));
    boolean borrowed =
        !m.node(id).has(Provenance.ACQUIRED) && !has(steps, Action.RELEASED, steps.size() - 1);
    Kind kind = has(steps, Action.HANDED_OVER) ? Kind.RELEASED_AFTER_HANDOVER : Kind.RELEASED_TWICE;
    m.hazards.addAtLastStep(
        m, borrowed && !has(steps, Action.ADDREF) ? Kind.BORROWED_RELEASED : kind, id);
  }

  static @Nullable Step lastLowering(List<Step> steps) {
    for (int i = steps.size() - 1; i >= 0; i--) {
      Action action = steps.get(i).action();
      if (action == Action.RELEASED || action == Action.HANDED_OVER || action == Action.STORED) {
        return steps.get(i);
      }
    }
    return null;
  }

  private static boolean has(List<Step> steps, Action action) {
    return has(steps, action, steps.size());
  }

  private static boolean has(List<Step> steps, Action action, int before) {
    for (int i = 0; i < before; i++) {
      if (steps.get(i).action() == action) {
        return true;
      }
    }
    return false;
  }

  /** Whether a path leads to a parameter, or to the value of one that is a zval. */
  private static boolean isArgument(@Nullable Path path) {
    Path from = path != null && path.hop() == Path.Hop.CONTENT ? path.from() : path;
    return from != null && from.hop() == Path.Hop.PARAMETER;
  }

  /**
   * Whether the path takes the default of a switch on a parameter, which no caller should reach.
   */
  private static boolean isPastEveryCase(PathMachine m) {
    for (int i = 0; i < m.state.parameterCount(); i++) {
      Node given = m.node(m.state.parameter(i));
      if (given.has(Sort.NUMBER)
          && given.range().complement().hasBetween(FEWEST_CASES, MOST_CASES)) {
        return true;
      }
    }
    return false;
  }

  /**
   * A loop over a table's keys that fills a variable in one branch overwrites it only if that
   * branch is taken twice, and each key comes once.
   */
  private static boolean isSetOnceForItsKey(PathMachine m, Node node) {
    List<History.Moment> moments = TraceBuilder.moments(node);
    if (moments.isEmpty()
        || moments.get(moments.size() - 1).step().action() != Action.OVERWRITTEN) {
      return false;
    }
    int made = moments.get(0).clock();
    int overwritten = moments.get(moments.size() - 1).clock();
    boolean nextPass = false;
    Trail turn = m.state.trail();
    for (; turn != null && turn.clock() > made; turn = turn.earlier()) {
      nextPass |= turn.clock() < overwritten && turn.site().source() == Site.Source.PRELUDE;
    }
    boolean inBranch = turn != null && turn.site().source() != Site.Source.PRELUDE;
    return nextPass && inBranch && m.traits.readsKeys() && Heuristic.EACH_KEY_COMES_ONCE.applies();
  }

  private static boolean mayEndProcess(PathMachine m) {
    int thrown = Memory.findChild(m.state, State.GLOBALS, Terminator.Unwind.THROWN);
    int exception = thrown == NONE ? NONE : m.node(thrown).content();
    return exception != NONE
        && m.node(exception).range().low() >= Terminator.Unwind.FATAL_IF_UNCAUGHT;
  }
}
