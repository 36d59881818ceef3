package dev.zvlint.engine.checks;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.findings.TraceBuilder;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Step;
import dev.zvlint.event.Step.Action;
import dev.zvlint.model.Entry;
import dev.zvlint.state.Cells;
import dev.zvlint.state.Heuristic;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.Reach;
import dev.zvlint.state.marks.Doubt;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Provenance;
import dev.zvlint.state.marks.Usage;
import java.util.List;

/** Checks a helper's books at its exit, as far as they do not depend on its caller. */
public final class HelperExitChecks {
  private HelperExitChecks() {}

  /** What this function made or borrowed for itself must add up, whoever the caller is. */
  public static void check(PathMachine m, Reach reach) {
    int size = m.state.size();
    int[] possible = new int[size];
    int[] certain = new int[size];
    if (m.state.result() != NONE) {
      count(m, m.state.result(), possible);
      Node returned = m.node(m.state.result());
      if (returned.isCounted()
          && returned.books().isDead()
          && returned.has(Provenance.ACQUIRED)
          && m.environment.facts().isCalledIndirectly(m.function)) {
        // No caller in sight will show the use.
        m.hazards.add(m, Kind.USED_AFTER_RELEASE, m.state.result(), Action.FAULT, List.of());
      }
      if (returned.type().isZval() && returned.content() != NONE && !returned.isOverwritten()) {
        // A reference added to a zval's value goes to the caller with the pointer to that zval.
        count(m, returned.content(), possible);
      }
    }
    for (int id = 0; id < size; id++) {
      if (m.state.exists(id) && reach.contains(id) && m.node(id).isOverwritten()) {
        Node cell = m.node(id);
        if (!Cells.isFreed(m.state, id) && !cell.has(Location.STACK)) {
          count(m, cell.content(), possible);
          certain[cell.content()] += Cells.owns(cell, m.node(cell.content())) ? 1 : 0;
        }
      }
    }
    for (int id = 0; id < size; id++) {
      if (m.state.exists(id)
          && reach.contains(id)
          && m.node(id).entry() != NONE
          && (m.node(id).isOverwritten() || Cells.isFreed(m.state, id))) {
        certain[m.node(id).entry()]--;
      }
    }
    for (int id = 0; id < size; id++) {
      if (!m.state.exists(id) || !reach.contains(id) || !m.node(id).isCounted()) {
        continue;
      }
      if (m.node(id).has(Doubt.LENT) && possible[id] > 0) {
        // The callers cannot tell whether any path releases it here.
        Memory.escape(m.state, id);
        continue;
      }
      int owned = m.node(id).books().owned();
      boolean input = m.node(id).has(Location.INPUT);
      if (owned > possible[id]
          && (!input
              || isCopiedToLocal(m, id)
              || isResultOfACall(m, id)
              || !Heuristic.ADDREF_ON_INPUT_IS_FOR_THE_CALLER.applies())) {
        m.state.setBooks(id, m.node(id).books().changed(-possible[id], possible[id]));
        BalanceChecks.surplus(m, id, Occasion.RETURN);
        Memory.escape(m.state, id);
      } else if ((!input
              || (isGivenAway(m, id) && Heuristic.HELPER_PAYS_FOR_A_FIELD_IT_GIVES_AWAY.applies()))
          && owned < certain[id]
          && (!m.node(id).books().isDead()
              || m.node(id).has(Usage.COPIED)
              || (isReleasedElsewhere(m, id)
                  && Heuristic.RELEASE_THROUGH_A_LOCAL_IS_NO_TEARDOWN.applies()))) {
        m.state.setBooks(id, m.node(id).books().changed(-certain[id], certain[id]));
        BalanceChecks.deficit(m, id);
        Memory.escape(m.state, id);
      }
    }
  }

  private static void count(PathMachine m, int value, int[] holders) {
    holders[value]++;
    int root = Memory.root(m.state, value);
    holders[root] += root == value ? 0 : 1;
  }

  /** Whether a reference came from a conversion, which on other paths gives a new value. */
  private static boolean isResultOfACall(PathMachine m, int value) {
    for (Step step : TraceBuilder.steps(m.node(value))) {
      if (step.action() == Action.ADDREF
          && step.depth() == 0
          && m.environment
              .model()
              .entry(step.site().spelling())
              .filter(Entry::mayCreate)
              .isPresent()) {
        return true;
      }
    }
    return false;
  }

  /** A reference added to an input may be meant for the caller, but not one kept in a local. */
  private static boolean isCopiedToLocal(PathMachine m, int value) {
    for (int id = 0; id < m.state.size(); id++) {
      if (m.state.exists(id) && m.node(id).content() == value && m.node(id).has(Location.STACK)) {
        Node cell = m.node(id);
        if (cell.type().isZval()
            || (!cell.name().isEmpty() && !cell.name().equals(m.node(value).label()))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether a value still lies in the field it came from, and another owner has it too. */
  private static boolean isGivenAway(PathMachine m, int value) {
    Node node = m.node(value);
    Step last = BalanceChecks.lastLowering(TraceBuilder.steps(node));
    return node.has(Location.FIELD)
        && node.has(Provenance.FROM_OWNER)
        && last != null
        && (last.action() != Action.RELEASED || node.has(Usage.COPIED));
  }

  /** Releasing a field by its own name may be the start of tearing its struct down. */
  private static boolean isReleasedElsewhere(PathMachine m, int value) {
    Node node = m.node(value);
    Step last = BalanceChecks.lastLowering(TraceBuilder.steps(node));
    for (int id = 0; id < m.state.size() && last != null && node.has(Provenance.ACQUIRED); id++) {
      if (m.state.exists(id)
          && m.node(id).has(Location.STACK)
          && m.node(id).content() == value
          && m.node(id).name().equals(last.subject())) {
        return true;
      }
    }
    return false;
  }
}
