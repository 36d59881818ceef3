package dev.zvlint.replay.interpreter;

import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Step;
import dev.zvlint.ir.Contract;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Local;
import dev.zvlint.replay.api.ParameterParsing;
import dev.zvlint.replay.api.ScriptFunction;
import dev.zvlint.replay.goal.ExpectedFault;
import dev.zvlint.replay.goal.Goal;
import dev.zvlint.replay.goal.RunAbandoned;
import dev.zvlint.replay.inputs.InputShapes;
import dev.zvlint.replay.memory.ForgottenFieldSetup;
import dev.zvlint.replay.memory.StructMembers;
import dev.zvlint.replay.run.Cell;
import dev.zvlint.replay.run.Evidence;
import dev.zvlint.replay.run.Input;
import dev.zvlint.replay.run.OpenValue;
import dev.zvlint.replay.run.RunState;
import dev.zvlint.replay.run.ScriptCall;
import dev.zvlint.replay.run.Transcript;
import dev.zvlint.runtime.Allocation;
import dev.zvlint.runtime.HashTable;
import dev.zvlint.runtime.Inspector;
import dev.zvlint.runtime.MemoryBlock;
import dev.zvlint.runtime.Slot;
import dev.zvlint.runtime.Zend;
import dev.zvlint.runtime.Zend5;
import dev.zvlint.runtime.ZendObject;
import dev.zvlint.runtime.ZendResource;
import dev.zvlint.runtime.ZendString;
import dev.zvlint.runtime.Zval;
import dev.zvlint.runtime.Zval5;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Plays the function's caller: supplies its parameters, then lets go of what it is left with. */
public final class SimulatedCaller {
  private SimulatedCaller() {}

  public static List<Object> arguments(RunState m, Function function) {
    List<Object> arguments = new ArrayList<>();
    for (Local parameter : function.parameters()) {
      if (parameter.name().equals("return_value")) {
        arguments.add(InputShapes.result(m));
      } else if (function.role() == Function.Role.SCRIPT_ENTRY && m.goal.php5) {
        arguments.add(parameter.slot() == 0 ? ParameterParsing.count(m) : unknown(m, parameter));
      } else {
        arguments.add(unknown(m, parameter));
      }
    }
    return arguments;
  }

  private static Object unknown(RunState m, Local parameter) {
    String name = parameter.name();
    if (name.endsWith("_globals") && parameter.type().pointee().isStruct("zend_" + name)) {
      StartUp.consult(m, name);
      return Cell.root(m.moduleGlobals).member(name);
    }
    OpenValue value =
        new OpenValue(m.decisions.input(name, Input.Origin.CALLER, ""), parameter.type());
    m.lend(value);
    return value;
  }

  /** Runs the request. Start-up functions run before it, as they do in PHP. */
  public static void serve(RunState m) {
    Function function = m.goal.entry;
    boolean early = function.role() == Function.Role.MODULE_STARTUP && m.goal.life.isEmpty();
    if (early) {
      Interpreter.run(m, function, arguments(m, function));
    }
    if (m.goal.php5) {
      m.script5 = m.runtime.startRequest5();
    } else {
      m.script = m.runtime.startRequest();
    }
    m.runtime.finishRequest(
        () -> {
          ScriptFunction.handleErrors(m);
          if (m.goal.life.isPresent()) {
            ObjectLife.play(m, m.goal.life.get());
            return;
          }
          if (m.goal.preparation.isPresent()) {
            prepare(m, m.goal.preparation.get());
          }
          boolean destroys =
              m.goal.preparation.isPresent() && m.goal.hazard.kind() == Kind.FIELD_FORGOTTEN;
          for (int call = 0; !early && !destroys && call < m.goal.calls; call++) {
            if (call > 0) {
              callAgain(m);
            }
            takeResult(m, call(m, function));
          }
          afterwards(m);
        });
  }

  static Object call(RunState m, Function function) {
    Transcript transcript = m.transcript;
    if (transcript != null) {
      transcript.begin(m, function.name());
    }
    Object result = Interpreter.run(m, function, arguments(m, function));
    if (transcript != null && transcript.lenient && m.call.result instanceof Zval returned) {
      transcript.result = transcript.value(m, returned);
    }
    ParameterParsing.leave(m);
    return result;
  }

  /** Calls the method that fills a field. A destructor then runs when the script lets go. */
  private static void prepare(RunState m, Goal.Preparation preparation) {
    m.call.callee = preparation.method();
    call(m, preparation.method());
    ZendObject object = m.self;
    if (object == null
        || Zend.EG_exception() != null
        || !preparation.field().struct().equals(m.hosts.get(object))) {
      throw RunAbandoned.deadEnd("the first call does not fill the object");
    }
    callAgain(m);
    if (m.goal.hazard.kind() == Kind.FIELD_FORGOTTEN) {
      object
          .ce()
          .onFree(
              freed -> {
                ForgottenFieldSetup.adopt(m, StructMembers.annex(m, freed));
                Interpreter.run(m, m.goal.function, List.of(freed));
              });
    }
  }

  /** The script catches what the last call threw, and calls again on the same object. */
  private static void callAgain(RunState m) {
    if (!m.goal.php5) {
      Zend.zend_clear_exception();
    }
    Object self = m.call.self;
    m.call = new ScriptCall();
    m.call.self = self;
  }

  private static void takeResult(RunState m, Object result) {
    boolean owned =
        m.goal.hazard.kind() == Kind.BORROWED_RETURNED
            && m.goal.chain.size() == 1
            && m.goal.entry.resultContract() != Contract.NOT_OWNING;
    if (owned && m.evidence.isSuspect(Inspector.target(OpenValue.valueOf(result)))) {
      if (m.goal.entry.resultContract() != Contract.OWNING) {
        m.beliefs.owns("the caller of " + m.goal.entry.name(), result);
      }
      release(m, OpenValue.valueOf(result));
    } else {
      m.lend(result);
    }
  }

  private static void afterwards(RunState m) {
    switch (m.goal.fault) {
      case OVER_RELEASE, STACK_ESCAPE -> revisit(m);
      case KEPT -> {
        for (Function hook : m.shared.hooks(Function.Role.REQUEST_SHUTDOWN, m.goal.entry)) {
          Interpreter.run(m, hook, arguments(m, hook));
        }
        keepPersistent(m);
      }
      default -> {}
    }
  }

  /** Goes through what the surroundings hold, as their destructors would. */
  private static void revisit(RunState m) {
    Set<OpenValue> released = new HashSet<>();
    boolean storesOwn = m.goal.hasStep(Step.Action.STORED);
    List<MemoryBlock> holders = new ArrayList<>(m.outside);
    if (m.goal.fault == ExpectedFault.OVER_RELEASE) {
      holders.removeAll(installFreeHandlers(m));
    }
    for (MemoryBlock block : holders) {
      for (String name : Inspector.members(block)) {
        Object held = block.isFreed() ? null : block.field(name);
        Object value = held == null ? 0L : OpenValue.valueOf(held);
        if (m.goal.fault == ExpectedFault.STACK_ESCAPE) {
          read(value);
        } else if (m.evidence.isSuspect(Inspector.target(value)) && !isLoan(m, block, held)) {
          // An input is released once, however many copies of its pointer the code made.
          boolean supplied =
              held instanceof OpenValue open
                  ? released.add(open)
                  : value instanceof Zval && m.decisions.inputOf(value) != null;
          if (storesOwn || supplied) {
            m.beliefs.owns(holder(name), value);
            block.setField(name, 0L);
            release(m, value);
          }
        }
      }
    }
  }

  /** Gives the script's objects their real free_obj, and returns the structs that now have one. */
  private static List<MemoryBlock> installFreeHandlers(RunState m) {
    List<MemoryBlock> handled = new ArrayList<>();
    for (Map.Entry<ZendObject, String> host : m.hosts.entrySet()) {
      ZendObject object = host.getKey();
      Input input = m.decisions.inputOf(object);
      List<Function> handlers = m.shared.freeHandlers(host.getValue());
      if (input != null && !input.isInvented() && !object.isFreed() && !handlers.isEmpty()) {
        Input type = m.decisions.input("the class of " + input.name, Input.Origin.CALLER, "");
        Function handler = m.decisions.choose(type, "free_obj", handlers);
        object.ce().onFree(freed -> Interpreter.run(m, handler, List.of(freed)));
        handled.add(StructMembers.annex(m, object));
      }
    }
    return handled;
  }

  private static String holder(String key) {
    String member = key.substring(key.lastIndexOf('.') + 1);
    return !member.isEmpty() && Character.isLetter(member.charAt(0)) ? member : "the caller";
  }

  /** A struct owns no zval it only points to, no object it is part of, and no returned value. */
  @SuppressWarnings("ReferenceEquality") // Blocks are compared as pointers.
  private static boolean isLoan(RunState m, MemoryBlock block, @Nullable Object held) {
    if (held != null && OpenValue.valueOf(held) instanceof Zval zval) {
      Cell home = m.homes.get(zval);
      return held instanceof OpenValue || home == null || home.block != block;
    }
    Cell home = held == null ? null : m.homes.get(held);
    boolean embedded = home != null && home.block == block;
    return embedded || (block == m.lent && !(held instanceof OpenValue));
  }

  private static void read(Object value) {
    if (value instanceof Zval zval && Inspector.isSet(zval)) {
      Zend.Z_TYPE_P(zval);
    } else if (value instanceof Zval5 zval) {
      Zend5.Z_REFCOUNT_P(zval);
    }
  }

  private static void release(RunState m, Object value) {
    if (value instanceof Zval zval) {
      Zend.zval_ptr_dtor(zval);
    } else if (value instanceof Zval5 zval) {
      Zend5.zval_ptr_dtor(new Slot<>(zval));
    } else if (value instanceof ZendString string) {
      Zend.zend_string_release(string);
    } else if (value instanceof HashTable table) {
      Zend.zend_hash_release(table);
    } else if (value instanceof ZendObject object) {
      Zend.OBJ_RELEASE(object);
    } else if (value instanceof ZendResource resource) {
      Zend.zend_list_delete(resource);
    } else if (value instanceof MemoryBlock block) {
      Zend.pefree(block, block.isPersistent());
    }
    m.spend(1);
  }

  /** Persistent memory that the caller was given is there to outlive the request. */
  private static void keepPersistent(RunState m) {
    List<Allocation> kept = new ArrayList<>();
    for (MemoryBlock block : m.outside) {
      for (Object content : Inspector.contents(block)) {
        Allocation target = Evidence.target(content);
        if (target != null && target.isPersistent() && !m.evidence.isInvented(target)) {
          kept.add(target);
        }
      }
    }
    m.runtime.globals().setField("kept", kept);
  }
}
