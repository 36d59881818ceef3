package dev.zvlint.engine.heap;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.checks.AllocatorChecks;
import dev.zvlint.engine.checks.BalanceChecks;
import dev.zvlint.engine.checks.HelperExitChecks;
import dev.zvlint.engine.checks.Occasion;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Step.Action;
import dev.zvlint.ir.Function;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Cells;
import dev.zvlint.state.Condenser;
import dev.zvlint.state.Heuristic;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.Reach;
import dev.zvlint.state.State;
import dev.zvlint.state.marks.Doubt;
import dev.zvlint.state.marks.Holding;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Provenance;
import dev.zvlint.state.marks.Usage;
import java.util.BitSet;
import java.util.List;

/** Closes the books on what goes out of view. */
public final class Settlement {
  private static final BitSet NO_VARIABLES = new BitSet();

  private Settlement() {}

  public static void collect(PathMachine m, BitSet live) {
    Reach reach = Reach.of(m.state, live, true);
    close(m, reach, Occasion.UNDER_WAY);
    reach.sweep();
  }

  /** Ends tracking of the structs that a loop may be linking into a list. */
  public static void bound(PathMachine m) {
    if (!Heuristic.LIST_ENDS_TRACKING.applies()) {
      return;
    }

    for (int id = 0; id < m.state.size(); id++) {
      if (m.state.exists(id)
          && m.node(id).isOverwritten()
          && m.node(id).has(Location.FIELD)
          && !m.node(id).has(Location.STACK)) {
        int content = m.node(id).content();
        if (m.node(content).childCount() > 0 && m.node(content).isOnly(Kinds.BLOCK)) {
          Memory.lose(m.state, content);
        }
      }
    }
  }

  /** The function ends and nothing is left to a caller. */
  public static void finish(PathMachine m, Occasion occasion) {
    int result = m.state.result();
    if (result != NONE) {
      Node returned = m.node(result);
      if (returned.type().isZval()
          && returned.isOverwritten()
          && returned.parent() == NONE
          && m.environment.facts().isEngineCallback(m.function)
          && Heuristic.RETURNED_SCRATCH_ZVAL_IS_THE_ENGINES.applies()) {
        m.state.mark(result, Holding.OWNING | Location.RESULT);
      }
      if (returned.type().isZval()
          && returned.content() != NONE
          && !returned.isOverwritten()
          && m.node(returned.content()).books().owned() > 0) {
        // A reference added to its value goes to the caller with the zval.
        Memory.escape(m.state, returned.content());
      }
      Memory.escape(m.state, Memory.root(m.state, result));
    }
    close(m, Reach.nothing(m.state), occasion);
  }

  /** The function ends; what its inputs and result lead to is left to the caller. */
  public static void leave(PathMachine m, Occasion occasion) {
    OwnCounts.leave(m);
    Condenser.dropIndexed(m.state);
    Reach reach = Reach.of(m.state, NO_VARIABLES, false);
    close(m, reach, occasion);
    for (int id = 0; id < m.state.size(); id++) {
      if (m.state.exists(id) && reach.contains(id)) {
        dropStackAddress(m, id);
      }
    }
    if (occasion == Occasion.RETURN) {
      HelperExitChecks.check(m, reach);
    }
    if (m.state.result() != NONE && m.node(m.state.result()).has(Location.STACK)) {
      keptStackZval(m, m.state.result());
      m.state.setResult(m.state.add());
    }
    Reach.of(m.state, NO_VARIABLES, false).sweep();
  }

  private static void dropStackAddress(PathMachine m, int cell) {
    Node node = m.node(cell);
    if (!node.has(Location.STACK)
        && node.content() != NONE
        && m.node(node.content()).has(Location.STACK)) {
      if (node.has(Holding.OWNING | Location.PROCESS)) {
        keptStackZval(m, node.content());
        // The zval was meant to live on, so its value is no second mistake.
        Memory.forget(m.state, node.content());
      }
      m.state.setContent(cell, m.state.add());
    }
  }

  private static void keptStackZval(PathMachine m, int id) {
    if (m.node(id).type().isZval()) {
      m.hazards.add(m, Kind.STACK_ZVAL_KEPT, id, Action.RETURNED, List.of());
    }
  }

  private static void close(PathMachine m, Reach reach, Occasion occasion) {
    int size = m.state.size();
    for (int id = 0; id < size; id++) {
      if (m.state.exists(id) && !reach.contains(id)) {
        Node node = m.node(id);
        if (!node.has(Location.STACK) && (node.content() != NONE || node.entry() != NONE)) {
          retireOutOfView(m, id, occasion);
        }
      }
    }
    for (int id = 0; id < size; id++) {
      if (m.state.exists(id) && !reach.contains(id) && m.node(id).isOpen()) {
        BalanceChecks.judge(m, id, occasion);
      }
    }
  }

  private static void retireOutOfView(PathMachine m, int id, Occasion occasion) {
    Node cell = m.node(id);
    if (Cells.isFreed(m.state, id)) {
      // Freeing a struct hands its references to the code, which must have released them.
      int entry = cell.entry();
      if (entry != NONE && m.node(entry).isCounted()) {
        if (m.node(entry).books().owned() < 0 || cell.isOnly(Kinds.CELLS)) {
          m.state.setBooks(entry, m.node(entry).books().changed(1, -1));
        } else {
          Memory.escape(m.state, entry);
        }
      }
    } else if (cell.isOverwritten()) {
      checkReturned(m, cell);
      if (cell.isOnly(Kinds.CELLS) && cell.books().owned() > 0 && !isHeld(m, id)) {
        // The zval itself is lost, so it will release nothing.
        Memory.escape(m.state, cell.content());
      }
      if (occasion != Occasion.BAILOUT && cell.has(Location.FIELD)) {
        checkLasting(m, id, occasion);
      }
      retire(m, id);
    } else if (cell.entry() != NONE
        && cell.has(Location.FIELD)
        && !cell.has(Location.OBJECT_STATE | Location.PROCESS)) {

      if (m.node(cell.entry()).books().isDead()
          && m.node(cell.entry()).isCounted()
          && Heuristic.RELEASED_FIELD_MAY_BE_TEARDOWN.applies()) {
        m.state.unmark(cell.entry(), Provenance.FROM_OWNER);
      }
    }
  }

  private static void checkLasting(PathMachine m, int id, Occasion occasion) {
    Node cell = m.node(id);
    Node content = m.node(cell.content());
    if (content.has(Location.STACK)
        && cell.has(Holding.OWNING | Location.PROCESS)
        && occasion != Occasion.UNDER_WAY) {
      keptStackZval(m, cell.content());
    } else if (occasion != Occasion.CALLBACK_RETURN
        && cell.has(Location.PROCESS)
        && !m.outsideRequests()) {
      int root = Memory.root(m.state, cell.content());
      if (AllocatorChecks.isRequest(m, m.node(root)) && !m.node(root).books().isDead()) {
        m.hazards.addAtLastStep(m, Kind.REQUEST_MEMORY_KEPT, root);
        Memory.escape(m.state, root);
      } else {
        AllocatorChecks.checkFields(m, root);
      }
    }
  }

  /**
   * Books an overwritten cell: it has taken a reference to its content and given up the old one.
   */
  static void retire(PathMachine m, int id) {
    Node cell = m.node(id);
    int content = cell.content();
    int entry = cell.entry();
    m.state.settle(id);
    if (m.node(content).has(Doubt.LENT)) {
      Memory.escape(m.state, content);
    } else if (Cells.owns(cell, m.node(content))) {
      if (m.node(content).isCounted()) {
        m.state.setBooks(content, m.node(content).books().changed(-1, 1));
        m.state.setKeeper(content, id);
      }
    } else if (cell.type().isZval()
        && m.node(content).isCounted()
        && m.node(content).books().owned() > 1
        && !cell.has(Holding.BORROWING)) {
      // Whether or not it owns what it holds, a zval accounts for one reference at most.
      m.state.setBooks(content, m.node(content).books().changed(-1, 1));
    } else if (!cell.has(Holding.BORROWING)) {
      Memory.escape(m.state, content);
      Memory.escapeBlock(m.state, content);
    }
    if (entry == NONE || !m.node(entry).isCounted() || cell.has(Holding.BORROWING)) {
      return;
    }
    Node old = m.node(entry);
    boolean filled =
        !cell.has(Location.FIELD)
            || !Heuristic.UNREAD_FIELD_MAY_BE_EMPTY.applies()
            || old.books().owned() < 0
            || old.has(Usage.USED)
            || (!cell.type().isZval() && !old.range().contains(0))
            || (old.has(Usage.TESTED) && !old.mayBe(Kinds.UNDEF | Kinds.NULL));
    if (Cells.owns(cell, old) && filled && old.has(Provenance.FROM_OWNER | Provenance.ACQUIRED)) {
      m.state.setBooks(entry, old.books().changed(1, -1));
      m.state.setKeeper(entry, NONE);
    } else {
      Memory.escape(m.state, entry);
    }
  }

  /** The engine frees what a function or session handler returns as request memory. */
  private static void checkReturned(PathMachine m, Node cell) {
    boolean hookResult =
        m.function.role() == Function.Role.HOOK
            && cell.has(Location.INPUT)
            && cell.parent() == NONE
            && !cell.has(Location.FIELD);
    Node value = m.node(cell.content());
    if ((cell.has(Location.RESULT) || hookResult)
        && !m.environment.heapZvals()
        && value.isOnly(Kinds.STRING)
        && value.has(Provenance.ACQUIRED)
        && value.books().owned() == 1
        && AllocatorChecks.isPersistent(m, value)) {
      m.hazards.addAtLastStep(m, Kind.PERSISTENT_FREED_AS_REQUEST, cell.content());
    }
  }

  /** Makes a state that {@link #leave} has settled into a case of the summary. */
  public static State condensed(State exit) {
    Condenser.condense(exit);
    Reach.dropGarbage(exit);
    return exit;
  }

  private static boolean isHeld(PathMachine m, int value) {
    for (int id = 0; id < m.state.size(); id++) {
      if (m.state.exists(id) && m.node(id).content() == value && !m.node(id).has(Location.STACK)) {
        return true;
      }
    }
    return false;
  }
}
