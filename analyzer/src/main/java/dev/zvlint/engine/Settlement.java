package dev.zvlint.engine;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Step.Action;
import dev.zvlint.ir.Function;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Condenser;
import dev.zvlint.state.Marks;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.Reach;
import dev.zvlint.state.State;
import java.util.BitSet;
import java.util.List;

/** Closes the books on what goes out of view. */
final class Settlement {
  private static final BitSet NO_VARIABLES = new BitSet();

  private Settlement() {}

  static void collect(Machine m, BitSet live) {
    Reach reach = Reach.of(m.state, live, true);
    close(m, reach, Occasion.UNDER_WAY);
    reach.sweep();
  }

  /** Ends tracking of the structs that a loop may be linking into a list. */
  static void bound(Machine m) {
    for (int id = 0; id < m.state.size(); id++) {
      if (m.state.exists(id)
          && m.node(id).isOverwritten()
          && m.node(id).has(Marks.FIELD)
          && !m.node(id).has(Marks.STACK)) {
        int content = m.node(id).content();
        if (m.node(content).childCount() > 0 && m.node(content).isOnly(Kinds.BLOCK)) {
          Memory.lose(m.state, content);
        }
      }
    }
  }

  /** The function ends and nothing is left to a caller. */
  static void finish(Machine m, Occasion occasion) {
    int result = m.state.result();
    if (result != NONE) {
      Node returned = m.node(result);
      if (returned.type().isZval()
          && returned.isOverwritten()
          && returned.parent() == NONE
          && m.environment.facts().isEngineCallback(m.function)) {
        // A handler that returns the scratch zval it was given leaves its content to the engine.
        m.state.mark(result, Marks.OWNING | Marks.RESULT);
      }
      Memory.escape(m.state, Memory.root(m.state, result));
    }
    close(m, Reach.nothing(m.state), occasion);
  }

  /** The function ends; what its inputs and result lead to is left to the caller. */
  static void leave(Machine m, Occasion occasion) {
    Condenser.dropIndexed(m.state);
    Reach reach = Reach.of(m.state, NO_VARIABLES, false);
    close(m, reach, occasion);
    if (occasion == Occasion.RETURN) {
      ExitBalance.check(m, reach);
    }
    for (int id = 0; id < m.state.size(); id++) {
      if (m.state.exists(id) && reach.contains(id)) {
        dropStackAddress(m, id);
      }
    }
    if (m.state.result() != NONE && m.node(m.state.result()).has(Marks.STACK)) {
      keptStackZval(m, m.state.result());
      m.state.setResult(m.state.add());
    }
    Reach.of(m.state, NO_VARIABLES, false).sweep();
  }

  private static void dropStackAddress(Machine m, int cell) {
    Node node = m.node(cell);
    if (!node.has(Marks.STACK)
        && node.content() != NONE
        && m.node(node.content()).has(Marks.STACK)) {
      if (node.has(Marks.OWNING | Marks.PROCESS)) {
        keptStackZval(m, node.content());
      }
      m.state.setContent(cell, m.state.add());
    }
  }

  private static void keptStackZval(Machine m, int id) {
    if (m.node(id).type().isZval()) {
      m.reports.add(m, Kind.STACK_ZVAL_KEPT, id, Action.RETURNED, List.of());
    }
  }

  private static void close(Machine m, Reach reach, Occasion occasion) {
    int size = m.state.size();
    for (int id = 0; id < size; id++) {
      if (m.state.exists(id) && !reach.contains(id)) {
        Node node = m.node(id);
        if (!node.has(Marks.STACK) && (node.content() != NONE || node.entry() != NONE)) {
          retireOutOfView(m, id, occasion);
        }
      }
    }
    for (int id = 0; id < size; id++) {
      if (m.state.exists(id) && !reach.contains(id) && m.node(id).isOpen()) {
        Verdicts.judge(m, id, occasion);
      }
    }
  }

  private static void retireOutOfView(Machine m, int id, Occasion occasion) {
    Node cell = m.node(id);
    if (Memory.isFreed(m.state, id)) {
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
      if (occasion != Occasion.BAILOUT && cell.has(Marks.FIELD)) {
        checkLasting(m, id, occasion);
      }
      retire(m, id);
    } else if (cell.entry() != NONE
        && cell.has(Marks.FIELD)
        && !cell.has(Marks.OBJECT_STATE | Marks.PROCESS)) {
      // The struct may be on its way out, so a released field is not known to dangle.
      if (m.node(cell.entry()).books().isDead() && m.node(cell.entry()).isCounted()) {
        m.state.unmark(cell.entry(), Marks.LOANED);
      }
    }
  }

  private static void checkLasting(Machine m, int id, Occasion occasion) {
    Node cell = m.node(id);
    Node content = m.node(cell.content());
    if (content.has(Marks.STACK)
        && cell.has(Marks.OWNING | Marks.PROCESS)
        && occasion != Occasion.UNDER_WAY) {
      keptStackZval(m, cell.content());
    } else if (occasion != Occasion.CALLBACK_RETURN
        && cell.has(Marks.PROCESS)
        && !m.outsideRequests()) {
      int root = Memory.root(m.state, cell.content());
      if (Allocators.isRequest(m, m.node(root)) && !m.node(root).books().isDead()) {
        m.reports.addAtLastStep(m, Kind.REQUEST_MEMORY_KEPT, root);
        Memory.escape(m.state, root);
      } else {
        Allocators.checkFields(m, root);
      }
    }
  }

  /**
   * Books an overwritten cell: it has taken a reference to its content and given up the old one.
   */
  static void retire(Machine m, int id) {
    Node cell = m.node(id);
    int content = cell.content();
    int entry = cell.entry();
    m.state.settle(id);
    if (Memory.owns(cell, m.node(content))) {
      if (m.node(content).isCounted()) {
        m.state.setBooks(content, m.node(content).books().changed(-1, 1));
        m.state.setKeeper(content, id);
      }
    } else if (!cell.has(Marks.BORROWING)) {
      Memory.escape(m.state, content);
      Memory.escapeBlock(m.state, content);
    }
    if (entry == NONE || !m.node(entry).isCounted() || cell.has(Marks.BORROWING)) {
      return;
    }
    Node old = m.node(entry);
    boolean filled =
        !cell.has(Marks.FIELD)
            || old.books().owned() < 0
            || old.has(Marks.USED)
            || (!cell.type().isZval() && !old.range().contains(0))
            || (old.has(Marks.TESTED) && !old.mayBe(Kinds.UNDEF | Kinds.NULL));
    if (Memory.owns(cell, old) && filled && old.has(Marks.LOANED | Marks.ACQUIRED)) {
      m.state.setBooks(entry, old.books().changed(1, -1));
      m.state.setKeeper(entry, NONE);
    } else {
      Memory.escape(m.state, entry);
    }
  }

  /** The engine frees what a function or session handler returns as request memory. */
  private static void checkReturned(Machine m, Node cell) {
    boolean hookResult =
        m.function.role() == Function.Role.HOOK
            && cell.has(Marks.ANCHORED)
            && cell.parent() == NONE
            && !cell.has(Marks.FIELD);
    Node value = m.node(cell.content());
    if ((cell.has(Marks.RESULT) || hookResult)
        && !m.environment.heapZvals()
        && value.isOnly(Kinds.STRING)
        && value.has(Marks.ACQUIRED)
        && value.books().owned() == 1
        && Allocators.isPersistent(m, value)) {
      m.reports.addAtLastStep(m, Kind.PERSISTENT_FREED_AS_REQUEST, cell.content());
    }
  }

  /** Makes a state that {@link #leave} has settled into a case of the summary. */
  static State condensed(State exit) {
    Condenser.condense(exit);
    Reach.dropGarbage(exit);
    return exit;
  }

  private static boolean isHeld(Machine m, int value) {
    for (int id = 0; id < m.state.size(); id++) {
      if (m.state.exists(id) && m.node(id).content() == value && !m.node(id).has(Marks.STACK)) {
        return true;
      }
    }
    return false;
  }
}
