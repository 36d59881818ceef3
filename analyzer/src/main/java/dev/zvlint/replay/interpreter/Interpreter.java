package dev.zvlint.replay.interpreter;

import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.ir.Block;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Terminator;
import dev.zvlint.replay.goal.CallChain;
import dev.zvlint.replay.goal.ExpectedFault;
import dev.zvlint.replay.goal.RunAbandoned;
import dev.zvlint.replay.inputs.Concretiser;
import dev.zvlint.replay.memory.ObjectHandlers;
import dev.zvlint.replay.run.Frame;
import dev.zvlint.replay.run.OpenValue;
import dev.zvlint.replay.run.RunState;
import dev.zvlint.replay.run.Whole;
import dev.zvlint.runtime.Bailout;
import dev.zvlint.runtime.Zend;
import dev.zvlint.runtime.ZendClass;
import java.util.Collections;
import java.util.List;

/** Executes functions of the IR. */
public final class Interpreter {
  private static final int DEEPEST = 40;

  private Interpreter() {}

  public static Object run(RunState m, Function function, List<Object> arguments) {
    if (m.stack.size() >= DEEPEST) {
      throw RunAbandoned.deadEnd("too deep a recursion");
    }
    boolean root = !m.inGoal && m.goal.linkOf(function) == m.goal.chain.size() - 1;
    Frame frame = new Frame(function, root);
    m.frames.add(frame);
    m.progress.enter(function);
    for (int i = 0; i < Math.min(arguments.size(), function.parameterCount()); i++) {
      Place parameter = new Place.Variable(function.locals().get(i));
      Evaluator.store(m, frame, parameter, arguments.get(i));
    }
    frame.surplus =
        arguments.subList(Math.min(arguments.size(), function.parameterCount()), arguments.size());
    CallChain caller = m.where;
    frame.nesting = Collections.frequency(m.stack, function.name());
    m.stack.add(function.name());
    m.inGoal |= root;
    try {
      return blocks(m, frame, caller);
    } finally {
      m.stack.remove(m.stack.size() - 1);
      m.inGoal &= !root;
      frame.scope.close();
      m.where = caller;
    }
  }

  private static Object blocks(RunState m, Frame frame, CallChain caller) {
    int at = 0;

    while (true) {
      Block block = frame.function.blocks().get(at);
      frame.visits[at]++;
      try {
        for (Instruction instruction : block.instructions()) {
          enter(m, instruction.site(), caller);
          execute(m, frame, instruction);
        }
        Terminator end = block.terminator();
        enter(m, end.site(), caller);
        if (end instanceof Terminator.Jump jump) {
          at = jump.target();
        } else if (end instanceof Terminator.Branch branch) {
          boolean taken = Branches.decide(m, frame, at, branch);
          m.progress.turn(frame, at, branch, taken);
          at = taken ? branch.ifTrue() : branch.ifFalse();
        } else if (end instanceof Terminator.Return exit) {
          return result(m, frame, exit);
        } else {
          Zend.zend_bailout();
        }
      } catch (Bailout bailout) {
        if (block.handler() == Block.NO_HANDLER) {
          throw bailout;
        }

        at = block.handler();
      }
    }
  }

  private static void enter(RunState m, Site site, CallChain caller) {
    m.spend(1);
    m.where = new CallChain(site, caller);
    m.need = "";
    m.progress.visit(site);
  }

  private static Object result(RunState m, Frame frame, Terminator.Return exit) {
    Expr expr = exit.value();
    Object value = expr == null ? 0L : Evaluator.value(m, frame, expr);
    if (expr != null && m.evidence.watches(exit.site())) {
      m.evidence.operands = List.of(value);
      m.evidence.note(exit.site(), List.of(value));
    }
    return value;
  }

  private static void execute(RunState m, Frame frame, Instruction instruction) {
    if (instruction instanceof Instruction.Declare declare) {
      frame.values[declare.local().slot()] = null;
      frame.cells[declare.local().slot()] = null;
      if (m.goal.fault == ExpectedFault.STACK_ESCAPE
          && declare.local().type().isZval()
          && m.evidence.watches(declare.site())) {
        m.evidence.note(
            declare.site(),
            List.of(Evaluator.address(m, frame, new Place.Variable(declare.local()))));
      }
    } else if (instruction instanceof Instruction.Store store) {
      Object value = Evaluator.value(m, frame, store.value());
      if (m.evidence.watches(store.site())) {
        noteStore(m, frame, store, value);
      }
      Evaluator.store(m, frame, store.target(), value);
      if (m.goal.life.isPresent()) {
        noteClass(m, frame, store);
      }
    } else if (instruction instanceof Instruction.Call call) {
      Object result = CallDispatch.make(m, frame, call);
      Local temporary = call.result();
      if (temporary != null) {
        Evaluator.store(m, frame, new Place.Variable(temporary), result);
      }
    }
  }

  private static void noteClass(RunState m, Frame frame, Instruction.Store store) {
    if (store.target() instanceof Place.Field member
        && member.base() instanceof Place.Deref entry
        && entry.type().isStruct("zend_class_entry")
        && OpenValue.valueOf(Evaluator.value(m, frame, entry.pointer()))
            instanceof ZendClass type) {
      if (member.name().equals("ce_flags")) {
        ObjectHandlers.noteFlags(m, type, store.value());
      } else if (!m.classes.contains(type)) {
        m.classes.add(type);
      }
    }
  }

  private static void noteStore(RunState m, Frame frame, Instruction.Store store, Object value) {
    Object subject = value;
    if (m.goal.hazard.kind() == Kind.OWNER_OVERWRITTEN
        && !(store.target() instanceof Place.Variable)) {
      // What the store is said to lose has to be there, though the code never reads it.
      subject = Evaluator.value(m, frame, new Expr.Load(store.target()));
    }
    if (subject instanceof OpenValue open && open.isPointer() && open.admits(1)) {
      Concretiser.pointer(m, open);
    }
    Object noted = subject instanceof Whole whole ? whole.content() : subject;
    m.evidence.operands = List.of(noted);
    m.evidence.note(store.site(), List.of(noted));
  }
}
