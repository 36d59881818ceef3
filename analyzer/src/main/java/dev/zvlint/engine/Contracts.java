package dev.zvlint.engine;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Step.Action;
import dev.zvlint.event.Step.Outside;
import dev.zvlint.ir.Contract;
import dev.zvlint.ir.Local;
import dev.zvlint.state.Books;
import dev.zvlint.state.Marks;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import java.util.List;

/** Holds a body to its declared ownership, and makes its summary say what was declared. */
final class Contracts {
  private Contracts() {}

  /** Reads the values that contracts speak of, so that they are there to be judged at exit. */
  static void enter(Machine m) {
    for (Local parameter : m.function.parameters()) {
      if (parameter.contract() != Contract.INFERRED && !m.isEntry()) {
        int value = subject(m, parameter);
        m.state.setLabel(value, parameter.name());
        m.state.mark(value, Marks.LOANED);
      }
    }
  }

  static void leave(Machine m) {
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

  private static int subject(Machine m, Local parameter) {
    int given = m.state.parameter(parameter.slot());
    boolean zval = parameter.type().pointee().isZval() && !m.environment.heapZvals();
    return zval ? Memory.entry(m.state, given) : given;
  }

  private static int held(Machine m, int pointer) {
    Node node = m.node(pointer);
    return node.type().isZval() && !m.environment.heapZvals() && !node.has(Marks.NUMBER)
        ? Memory.load(m.state, pointer)
        : pointer;
  }

  /** The cells outside this function that the value has been stored in. */
  private static int holders(Machine m, int value) {
    int holders = 0;
    for (int id = 0; id < m.state.size(); id++) {
      if (m.state.exists(id) && m.node(id).isOverwritten() && m.node(id).content() == value) {
        holders += m.node(id).has(Marks.STACK | Marks.BORROWING) ? 0 : 1;
      }
    }
    return holders;
  }

  private static void checkParameter(Machine m, int value, int expected) {
    Node node = m.node(value);
    Books books = node.books();
    if (!node.isCounted() || books.owned() == expected) {
      return;
    }
    if (books.owned() > expected) {
      m.reports.addLoss(m, Kind.LOST, value, Action.RETURNED);
    } else {
      m.state.mark(value, Marks.SELF);
      Verdicts.deficit(m, value);
      m.state.unmark(value, Marks.SELF);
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

  private static void checkResult(Machine m, int value, Contract declared) {
    Node node = m.node(value);
    int spare = node.books().owned() - holders(m, value);
    if (declared == Contract.OWNING
        && spare < 1
        && !isOwnedParameter(m, value)
        && !isMovedOut(m, value)) {
      m.reports.add(m, Kind.BORROWED_RETURNED, value, Action.RETURNED, List.of());
      m.state.setBooks(value, node.books().changed(1 - spare, 0));
    } else if (declared == Contract.NOT_OWNING && spare > 0) {
      Verdicts.surplus(m, value, Occasion.RETURN);
      m.state.setBooks(value, node.books().changed(-spare, spare).with(Outside.UNKNOWN));
    }
  }

  private static boolean isOwnedParameter(Machine m, int value) {
    for (Local parameter : m.function.parameters()) {
      if (parameter.contract() == Contract.OWNING && subject(m, parameter) == value) {
        return true;
      }
    }
    return false;
  }

  private static boolean isMovedOut(Machine m, int value) {
    int cell = m.node(value).keeper();
    return cell != NONE && m.node(cell).entry() == value && m.node(cell).isOverwritten();
  }
}
