package dev.zvlint.engine.explore;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.api.ModelRunner;
import dev.zvlint.engine.checks.Occasion;
import dev.zvlint.engine.heap.Evaluator;
import dev.zvlint.engine.heap.Settlement;
import dev.zvlint.engine.machine.Operand;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.event.Step.Action;
import dev.zvlint.event.Step.Outside;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Site;
import dev.zvlint.model.Entry;
import dev.zvlint.state.Books;
import dev.zvlint.state.State;
import dev.zvlint.state.marks.Provenance;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Holds a function that the engine calls to its slot: what is passed, and what is expected. */
final class SlotContracts {
  /** Starts the name of an entry that says what a handler's arguments are. */
  private static final String GIVEN = "zvlint_given_";

  /** Starts the name of an entry whose arguments are a handler's result and then its own. */
  private static final String ANSWER = "zvlint_answer_";

  private SlotContracts() {}

  /** What the entry marks as a script's is only lent to the function. */
  static void enter(PathMachine m) {
    Optional<Entry> given = contract(m, GIVEN);
    if (given.isEmpty()) {
      return;
    }
    for (int i = 0; i < m.state.parameterCount(); i++) {
      m.operands.add(Operand.of(m.state.parameter(i)));
    }
    ModelRunner.note(m, given.get());
    m.operands.clear();
    for (Local parameter : m.function.parameters()) {
      int argument = m.state.parameter(parameter.slot());
      int content = m.node(argument).content();
      int value = m.node(argument).type().isZval() && content != NONE ? content : argument;
      if (m.node(value).has(Provenance.SCRIPT)) {
        m.state.mark(value, Provenance.FROM_OWNER);
        m.state.setLabel(value, parameter.name());
        m.state.setBooks(value, Books.borrowed(Outside.SOME));
        m.state.record(value, Action.RECEIVED, parameter.name(), "", null);
      }
    }
  }

  /** The exit state itself is left for the function's summary. */
  static void finish(PathMachine m, State exit, Site site) {
    Optional<Entry> answer = contract(m, ANSWER);
    if (answer.isEmpty()) {
      m.state = exit.copy();
      Settlement.finish(m, Occasion.CALLBACK_RETURN);
      return;
    }
    m.end();
    do {
      m.begin(exit.copy(), site);
      m.operands.add(Operand.of(exit.result()));
      for (int i = 0; i < exit.parameterCount(); i++) {
        m.operands.add(Operand.of(exit.parameter(i)));
      }
      m.state.setResult(Evaluator.value(m, ModelRunner.call(m, answer.get(), false)));
      if (m.running()) {
        Settlement.finish(m, Occasion.CALLBACK_RETURN);
      }
      m.end();
    } while (m.backtrack());
    m.outcome = PathMachine.Outcome.CONTINUES;
  }

  private static Optional<Entry> contract(PathMachine m, String part) {
    for (String slot : slotNames(m)) {
      Optional<Entry> entry = m.environment.model().entry(part + slot);
      if (entry.isPresent()) {
        return entry;
      }
    }
    return Optional.empty();
  }

  /** A slot may go by its table's type too. A hook goes by how its macro starts its name. */
  private static List<String> slotNames(PathMachine m) {
    Function function = m.function;
    List<String> names = new ArrayList<>();
    String slot = m.environment.facts().slotOf(function);
    if (!slot.isEmpty()) {
      names.add(slot.replace('.', '_'));
      names.add(slot.substring(slot.indexOf('.') + 1));
    }
    if (function.role() == Function.Role.HOOK) {
      String name = function.name();
      for (int end = name.indexOf('_'); end > 0; end = name.indexOf('_', end + 1)) {
        names.add(name.substring(0, end));
      }
      if (takesFirst(function, "zend_ini_entry") && function.parameterCount() > 2) {
        names.add("on_modify");
      }
    }
    // An iterator's table may be of a type that extends the engine's.
    if (takesFirst(function, "zend_object_iterator")
        && function.parameterCount() == 2
        && function.parameters().get(1).type().pointee().isZval()
        && m.environment.facts().isCallback(function)) {
      names.add("get_current_key");
    }
    return names;
  }

  private static boolean takesFirst(Function function, String struct) {
    return function.parameterCount() > 0
        && function.parameters().get(0).type().pointee().isStruct(struct);
  }
}
