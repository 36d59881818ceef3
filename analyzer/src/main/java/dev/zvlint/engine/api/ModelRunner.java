package dev.zvlint.engine.api;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.checks.PreconditionChecks;
import dev.zvlint.engine.heap.CellAccess;
import dev.zvlint.engine.heap.Evaluator;
import dev.zvlint.engine.heap.Headers;
import dev.zvlint.engine.heap.Refcounts;
import dev.zvlint.engine.machine.Operand;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.engine.summary.Precondition;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Type;
import dev.zvlint.model.Entry;
import dev.zvlint.model.Primitive;
import dev.zvlint.model.Term;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.marks.Sort;
import java.util.Arrays;
import java.util.List;

/** Runs a model entry on the current call's arguments. */
public final class ModelRunner {
  private final PathMachine m;

  /** The arguments after those the entry names. */
  private final List<Operand> rest;

  private ModelRunner(PathMachine m, List<Operand> rest) {
    this.m = m;
    this.rest = rest;
  }

  /** Runs a call and returns its result, or with {@code asPlace} the address of that. */
  public static Operand call(PathMachine m, Entry entry, boolean asPlace) {
    List<Operand> arguments = m.operands;
    int named = Math.min(entry.parameters(), arguments.size());
    for (int i = 0; i < arguments.size(); i++) {
      Operand argument = arguments.get(i);
      boolean mayPoint =
          !(argument.source instanceof Expr.Int || argument.source instanceof Expr.Text);
      if (mayPoint && !entry.takesAddress(i)) {
        int value = Evaluator.value(m, argument);
        if (!entry.releases(i) && !entry.isNumeric(i)) {
          Refcounts.use(m, value);
        }
      }
    }
    Operand[] frame = frame(entry);
    for (int i = 0; i < named; i++) {
      frame[i] = arguments.get(i);
    }
    ModelRunner runner = new ModelRunner(m, arguments.subList(named, arguments.size()));
    return asPlace
        ? Operand.of(runner.place(entry.body(), frame))
        : runner.run(entry.body(), frame);
  }

  /** Runs an entry that only notes something about the call, and so uses none of its arguments. */
  public static void note(PathMachine m, Entry entry) {
    Operand[] frame = frame(entry);
    for (int i = 0; i < Math.min(entry.parameters(), m.operands.size()); i++) {
      frame[i] = m.operands.get(i);
    }
    new ModelRunner(m, List.of()).run(entry.body(), frame);
  }

  private static Operand[] frame(Entry entry) {
    Operand[] frame = new Operand[entry.names()];
    Arrays.setAll(frame, index -> Operand.unknown());
    return frame;
  }

  private Operand run(Term term, Operand[] frame) {
    if (!m.running()) {
      return Operand.unknown();
    }
    if (term instanceof Term.Name name) {
      return frame[name.index()];
    }
    if (term instanceof Term.Apply apply) {
      Operand[] arguments = runAll(apply.arguments(), frame, new Operand[apply.arguments().size()]);
      return m.running()
          ? Operand.of(PrimitiveEffects.apply(m, apply.primitive(), arguments, rest))
          : Operand.unknown();
    }
    if (term instanceof Term.Content content) {
      return Operand.of(CellAccess.read(m, Evaluator.value(m, run(content.cell(), frame))));
    }
    if (term instanceof Term.Invoke invoke) {
      return run(invoke.entry().body(), runAll(invoke.arguments(), frame, frame(invoke.entry())));
    }
    if (term instanceof Term.Sequence sequence) {
      return run(allButLast(sequence, frame), frame);
    }
    if (term instanceof Term.Choice choice) {
      return run(choice.cases().get(m.choose(choice.cases().size())), frame);
    }
    if (term instanceof Term.Bind bind) {
      frame[bind.index()] = run(bind.value(), frame);
      return frame[bind.index()];
    }
    if (term instanceof Term.Field field) {
      return Operand.of(field(Evaluator.value(m, run(field.base(), frame)), field.name()));
    }
    if (term instanceof Term.Address address) {
      return frame[address.parameter()].source instanceof Expr.Load load
              && !m.names.isCallResult(load.place())
          ? Operand.written(new Expr.Address(load.place()))
          : Operand.unknown();
    }
    if (term instanceof Term.KindSet kinds) {
      return Operand.kindSet(kinds.kinds());
    }
    return Operand.written(
        term instanceof Term.Int number
            ? new Expr.Int(number.value())
            : new Expr.Text(((Term.Text) term).value()));
  }

  private Term allButLast(Term.Sequence sequence, Operand[] frame) {
    List<Term> steps = sequence.steps();
    for (int i = 0; i < steps.size() - 1; i++) {
      run(steps.get(i), frame);
    }
    return steps.get(steps.size() - 1);
  }

  private Operand[] runAll(List<Term> terms, Operand[] frame, Operand[] into) {
    for (int i = 0; i < terms.size(); i++) {
      into[i] = run(terms.get(i), frame);
    }
    return into;
  }

  private int field(int base, String name) {
    Node node = m.node(base);
    if (node.has(Sort.NUMBER)) {
      return m.state.add();
    }
    int known = Memory.findChild(m.state, base, name);
    return known != NONE ? known : Memory.child(m.state, base, name, Type.Basic.UNKNOWN, 0);
  }

  /** The cell that a macro stands for when the code assigns to it. */
  private int place(Term term, Operand[] frame) {
    if (term instanceof Term.Content content) {
      return Evaluator.value(m, run(content.cell(), frame));
    }
    if (term instanceof Term.Sequence sequence) {
      // Reading such a macro only ends tracking, as the store will once it is checked.
      if (sequence.steps().get(sequence.steps().size() - 1) instanceof Term.Apply last
          && last.primitive() == Primitive.UNKNOWN) {
        return unknownPlace();
      }
      return place(allButLast(sequence, frame), frame);
    }
    if (term instanceof Term.Invoke invoke) {
      return place(invoke.entry().body(), runAll(invoke.arguments(), frame, frame(invoke.entry())));
    }
    if (term instanceof Term.Apply apply && !apply.arguments().isEmpty()) {
      int subject = Evaluator.value(m, run(apply.arguments().get(0), frame));
      if (apply.primitive() == Primitive.AS
          || apply.primitive() == Primitive.NUMBER
          || apply.primitive() == Primitive.TYPE) {
        // A zval put together piece by piece is not followed.
        PreconditionChecks.run(m, Precondition.OVERWRITE, subject);
        Memory.forget(m.state, subject);
      } else {
        Headers.storeTo(m, subject);
        Memory.escape(m.state, subject);
      }
      return m.state.add();
    }
    return term instanceof Term.Field ? Evaluator.value(m, run(term, frame)) : unknownPlace();
  }

  private int unknownPlace() {
    if (!m.operands.isEmpty()) {
      Headers.storeTo(m, Evaluator.value(m, m.operands.get(0)));
    }
    for (Operand operand : m.operands) {
      Memory.lose(m.state, Evaluator.value(m, operand));
    }
    return m.state.add();
  }
}
