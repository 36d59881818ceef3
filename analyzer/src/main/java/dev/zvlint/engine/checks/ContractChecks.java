package dev.zvlint.engine.checks;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Step.Action;
import dev.zvlint.event.Step.Outside;
import dev.zvlint.ir.Contract;
import dev.zvlint.ir.Local;
import dev.zvlint.state.Books;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.marks.Holding;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Provenance;
import dev.zvlint.state.marks.Sort;
import java.util.List;

/** Holds a body to its declared ownership, and makes its summary say what was declared. */
public final class ContractChecks {
  private ContractChecks() {}

  /** Reads the values that contracts speak of, so that they are there to be judged at exit. */
  public static void enter(PathMachine m) {
    for (Local parameter : m.function.parameters()) {
      if (parameter.contract() != Contract.INFERRED && !m.isEntry()) {
        int value = subject(m, parameter);
        m.state.setLabel(value, parameter.name());
        m.state.mark(value, Provenance.FROM_OWNER);
      }
    }
  }

  public static void leave(PathMachine m) {
    int result = m.state.result();
    Contract declared = m.function.resultContract();
    int returned = result == NONE || declared == Contract.INFERRED ? NONE : held(m, result);
    for (Local parameter : m.function.parameters()) {
      if (parameter.contract() != Contract.INFERRED) {
        int value = subject(m, parameter);
        int expected = parameter.contract() == Contract.OWNING ? -1 : 0;
        boolean hasOneToPass = expected < 0 || m.node(value).books().owned() > holders(m, value);
        boolean passedOn = value == returned && declared == Contract.OWNING && hasOneToPass;
        checkParameter(m, value, expected + holders(m, value) + (passedOn ? 1 : 0));
      }
    }
    if (returned != NONE && m.node(returned).isCounted()) {
      checkResult(m, returned, declared);
    }
  }

  private static int subject(PathMachine m, Local parameter) {
    int given = m.state.parameter(parameter.slot());
    boolean zval = parameter.type().pointee().isZval() && !m.environment.heapZvals();
    return zval ? Memory.entry(m.state, given) : given;
  }

  private static int held(PathMachine m, int pointer) {
    Node node = m.node(pointer);
    return node.type().isZval() && !m.environment.heapZvals() && !node.has(Sort.NUMBER)
        ? Memory.load(m.state, pointer)
        : pointer;
  }

  /** The cells outside this function that the value has been stored in. */
  private static int holders(PathMachine m, int value) {
    int holders = 0;
    for (int id = 0; id < m.state.size(); id++) {
      if (m.state.exists(id) && m.node(id).isOverwritten() && m.node(id).content() == value) {
        holders += m.node(id).has(Location.STACK | Holding.BORROWING) ? 0 : 1;
      }
    }
    return holders;
  }

  private static void checkParameter(PathMachine m, int value, int expected) {
    Node node = m.node(value);
    Books books = node.books();
    if (!node.isCounted() || books.owned() == expected) {
      return;
    }
    if (books.owned() > expected) {
      m.hazards.addLoss(m, Kind.LOST, value, Action.RETURNED);
    } else {
      m.state.mark(value, Provenance.SELF);
      BalanceChecks.deficit(m, value);
      m.state.unmark(value, Provenance.SELF);
    }
    m.state.setBooks(
        value,
        new Books(
            Books.Status.LIVE,
            expected,
            1 + Math.max(0, -expected),
            books.outside(),
            books.history()));
  }

  private static void checkResult(PathMachine m, int value, Contract declared) {
    Node node = m.node(value);
    int spare = node.books().owned() - holders(m, value);
    if (declared == Contract.OWNING
        && spare < 1
        && !isOwnedParameter(m, value)
        && !isMovedOut(m, value)) {
      m.hazards.add(m, Kind.BORROWED_RETURNED, value, Action.RETURNED, List.of());
      m.state.setBooks(value, node.books().changed(1 - spare, 0));
    } else if (declared == Contract.NOT_OWNING && spare > 0) {
      BalanceChecks.surplus(m, value, Occasion.RETURN);
      m.state.setBooks(value, node.books().changed(-spare, spare).with(Outside.UNKNOWN));
    }
  }

  private static boolean isOwnedParameter(PathMachine m, int value) {
    for (Local parameter : m.function.parameters()) {
      if (parameter.contract() == Contract.OWNING && subject(m, parameter) == value) {
        return true;
      }
    }
    return false;
  }

  private static boolean isMovedOut(PathMachine m, int value) {
    int cell = m.node(value).keeper();
    return cell != NONE && m.node(cell).entry() == value && m.node(cell).isOverwritten();
  }
}
