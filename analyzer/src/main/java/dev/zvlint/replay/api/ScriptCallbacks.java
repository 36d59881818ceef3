package dev.zvlint.replay.api;

import dev.zvlint.ir.Type;
import dev.zvlint.replay.goal.RunAbandoned;
import dev.zvlint.replay.inputs.Concretiser;
import dev.zvlint.replay.inputs.InputShapes;
import dev.zvlint.replay.inputs.Php7Inputs;
import dev.zvlint.replay.memory.Arithmetic;
import dev.zvlint.replay.memory.CMemory;
import dev.zvlint.replay.memory.StructMembers;
import dev.zvlint.replay.memory.TypedPointers;
import dev.zvlint.replay.run.Cell;
import dev.zvlint.replay.run.Input;
import dev.zvlint.replay.run.OpenValue;
import dev.zvlint.replay.run.RunState;
import dev.zvlint.runtime.FunctionBody;
import dev.zvlint.runtime.Inspector;
import dev.zvlint.runtime.Zend;
import dev.zvlint.runtime.Zval;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Calls into the script, whose functions and methods are inputs: each is defined when called. */
final class ScriptCallbacks {
  private static final int MOST_PARAMETERS = 64;

  private ScriptCallbacks() {}

  /** The call's result; null if it is not a call into the script. */
  static @Nullable Object call(RunState m, String name, List<Object> a) {
    if (name.startsWith("zend_call_method") && RuntimeApi.has(m, name)) {
      String method = TypedPointers.text(m, a.get(3)).toString();
      if (!isNull(a.get(1))) {
        ClassEntries.of(m, a.get(1)).method(method, body(m, method + "()"));
      } else if (isNull(a.get(0))) {
        m.runtime.define(method, body(m, method + "()"));
      } else {
        TypedPointers.object(m, a.get(0)).ce().method(method, body(m, method + "()"));
      }
      return null;
    }
    return switch (name) {
      case "call_user_function" ->
          invoke(m, isNull(a.get(1)) ? null : TypedPointers.zval(m, a.get(1)), a.subList(2, 6));
      case "zend_call_function" -> callInfo(m, info(m, a));
      case "zend_is_callable" -> isNull(a.get(2)) ? (isCallable(m, a.get(0)) ? 1L : 0L) : null;
      case "zend_is_callable_ex" -> checkCallable(m, a);
      case "zend_fcall_info_init" -> initialise(m, a);
      case "zend_fcall_info_args" -> setArguments(m, info(m, a), a.get(1));
      case "zend_fcall_info_args_clear" -> setArguments(m, info(m, a), 0L);
      case "zend_fcall_info_call" -> isNull(a.get(3)) ? callInto(m, info(m, a), a.get(2)) : null;
      case "zend_call_known_function" -> known(m, a.subList(3, 6));
      case "zend_call_known_instance_method" -> known(m, a.subList(2, 5));
      case "zend_call_known_instance_method_with_0_params" -> known(m, List.of(a.get(2), 0L, 0L));
      case "zend_call_known_instance_method_with_1_params" ->
          known(m, List.of(a.get(2), 1L, a.get(3)));
      default -> null;
    };
  }

  private static boolean isNull(Object value) {
    return OpenValue.valueOf(value) instanceof Long;
  }

  private static Cell info(RunState m, List<Object> arguments) {
    return CMemory.cell(m, Concretiser.pointer(m, arguments.get(0)));
  }

  private static boolean isCallable(RunState m, Object pointer) {
    Zval callable = TypedPointers.zval(m, pointer);
    m.decisions.useValue(callable);
    define(m, null, Zend.ZVAL_DEREF(callable));
    return Zend.zend_is_callable(callable, 0, null);
  }

  /** Null if a name or an error text is called for, since the runtime does not make those. */
  private static @Nullable Long checkCallable(RunState m, List<Object> a) {
    boolean valid = isCallable(m, a.get(0));
    if (!isNull(a.get(3)) || (!valid && !isNull(a.get(5)))) {
      return null;
    } else if (!isNull(a.get(5))) {
      Php7Arguments.store(m, a.get(5), null);
    }
    if (valid && !isNull(a.get(4))) {
      describe(
          m,
          TypedPointers.zval(m, a.get(0)),
          Cell.root(m.statics.block(0)),
          info(m, a.subList(4, 5)));
    }
    return valid ? 1L : 0L;
  }

  private static @Nullable Object initialise(RunState m, List<Object> a) {
    Long valid = checkCallable(m, List.of(a.get(0), 0L, 0L, a.get(4), 0L, a.get(5)));
    if (valid == null) {
      return null;
    } else if (valid == 0) {
      return (long) Zend.FAILURE;
    }
    describe(
        m, TypedPointers.zval(m, a.get(0)), info(m, a.subList(2, 3)), info(m, a.subList(3, 4)));
    return (long) Zend.SUCCESS;
  }

  /** Fills a zend_fcall_info and its cache, which borrow the callable, or marks them empty. */
  static void describe(RunState m, @Nullable Zval callable, Cell info, Cell cache) {
    CMemory.zero(m, info, false);
    cache.mark(new Cell.Unknown("&fcc", Input.Origin.CALLER, ""));
    cache.member("function_handler").set(callable == null ? 0L : StructMembers.annex(m, callable));
    if (callable != null) {
      info.member("size").set(1L);
      Zend.ZVAL_COPY_VALUE(StructMembers.zval(m, info.member("function_name")), callable);
    }
  }

  /** Releases the parameters of a zend_fcall_info, and copies those of an array in. */
  private static Object setArguments(RunState m, Cell info, Object array) {
    Object old = CMemory.load(m, info.member("params"), TypedPointers.ZVAL_POINTER);
    if (old instanceof OpenValue open && open.value == null && open.admits(0)) {
      open.value = 0L;
    }
    if (!isNull(old)) {
      for (Zval parameter :
          parameters(m, old, CMemory.load(m, info.member("param_count"), Type.Basic.NUMBER))) {
        Zend.zval_ptr_dtor(parameter);
      }
      Zend.efree(Concretiser.pointer(m, old));
    }
    List<Zval> values = new ArrayList<>();
    if (!isNull(array)) {
      Zend.ZEND_HASH_FOREACH_VAL(Zend.Z_ARR_P(TypedPointers.zval(m, array)), values::add);
    }
    Object fresh = isNull(array) ? 0L : Zend.emalloc(16L * values.size());
    info.member("params").set(fresh);
    info.member("param_count").set((long) values.size());
    Zval[] copies = parameters(m, fresh, (long) values.size());
    for (int i = 0; i < copies.length; i++) {
      Zend.ZVAL_COPY(copies[i], values.get(i));
    }
    return (long) Zend.SUCCESS;
  }

  private static Object callInto(RunState m, Cell info, Object result) {
    Zval unwanted = new Zval();
    info.member("retval").set(isNull(result) ? unwanted : result);
    Object status = callInfo(m, info);
    if (Inspector.isSet(unwanted)) {
      Zend.zval_ptr_dtor(unwanted);
    }
    return status;
  }

  private static Zval[] parameters(RunState m, Object first, Object number) {
    long count = Concretiser.number(m, number);
    if (count < 0 || count > MOST_PARAMETERS) {
      throw RunAbandoned.deadEnd("too many parameters");
    }
    Zval[] parameters = new Zval[(int) count];
    for (int i = 0; i < parameters.length; i++) {
      Object base = Concretiser.pointerTo(m, first, TypedPointers.ZVAL);
      parameters[i] = TypedPointers.zval(m, Arithmetic.element(m, base, i, TypedPointers.ZVAL));
    }
    return parameters;
  }

  private static Object callInfo(RunState m, Cell info) {
    Object count = CMemory.load(m, info.member("param_count"), Type.Basic.NUMBER);
    Object parameters = CMemory.load(m, info.member("params"), TypedPointers.ZVAL_POINTER);
    Object result = CMemory.load(m, info.member("retval"), TypedPointers.ZVAL_POINTER);
    Cell name = info.member("function_name");
    // With a cache, the name may be unset or a method's; any callable stands for that.
    Zval callable = name.get() instanceof Zval set && Inspector.isSet(set) ? set : closure(m);
    return invoke(
        m,
        null,
        List.of(Zend.Z_ISUNDEF_P(callable) ? closure(m) : callable, result, count, parameters));
  }

  private static Object known(RunState m, List<Object> resultCountAndParameters) {
    Cell info = Cell.root(m.statics.block(0));
    info.member("param_count").set(resultCountAndParameters.get(1));
    info.member("params").set(resultCountAndParameters.get(2));
    return callInto(m, info, resultCountAndParameters.get(0));
  }

  private static Zval closure(RunState m) {
    return m.script().callable(body(m, "the callback"));
  }

  /** Takes the callable, the result, the count and the parameters. */
  private static Object invoke(RunState m, @Nullable Zval object, List<Object> a) {
    Zval callable = TypedPointers.zval(m, a.get(0));
    m.decisions.useValue(callable);
    define(m, object, Zend.ZVAL_DEREF(callable));
    Zval[] parameters = parameters(m, a.get(3), a.get(2));
    Zval result = TypedPointers.zval(m, a.get(1));
    long status =
        Zend.call_user_function(null, object, callable, result, parameters.length, parameters);
    if (m.evidence.watches(m.where.site)) {
      m.evidence.noteAfter(m.where.site, List.of(result), new IdentityHashMap<>());
    }
    return status;
  }

  private static void define(RunState m, @Nullable Zval object, Zval callable) {
    Input input = m.decisions.inputOf(Inspector.target(callable));
    if (Zend.Z_TYPE_P(callable) == Zend.IS_STRING) {
      String name = Zend.Z_STRVAL_P(callable).toString();
      FunctionBody body = body(m, input == null ? name + "()" : input.name);
      if (object != null && Zend.Z_TYPE_P(object) == Zend.IS_OBJECT) {
        Zend.Z_OBJCE_P(object).method(name, body);
      } else if (!name.isEmpty()) {
        m.runtime.define(name, body);
      }
    } else if (Zend.Z_TYPE_P(callable) == Zend.IS_OBJECT && input != null) {
      Zend.Z_OBJCE_P(callable).method("__invoke", body(m, input.name));
    }
  }

  static FunctionBody body(RunState m, String name) {
    return (arguments, result) -> answer(m, name, result);
  }

  /** Ends a script's function: with a value, an exception or a fatal error. */
  static void answer(RunState m, String name, Zval result) {
    Input call = m.decisions.input(name, Input.Origin.SCRIPT, "");
    List<String> endings = new ArrayList<>(List.of("", "throws", "ends in a fatal error"));
    if (m.progress.wantsFailure(m.where.site)) {
      Collections.swap(endings, 0, 1);
    }
    call.summary = m.decisions.choose(call, "ending", endings);
    call.notable = true;
    if (call.summary.isEmpty()) {
      Input value = m.decisions.input("the result of " + name, Input.Origin.SCRIPT, "");
      Zend.ZVAL_COPY_VALUE(
          result, Php7Inputs.make(m, value, InputShapes.results(m), InputShapes.Holder.RESULT, 0));
    } else if (call.summary.equals("throws")) {
      Zend.zend_throw_exception(null, name, 0);
    } else {
      Zend.zend_error(Zend.E_ERROR, "fatal error");
    }
  }
}
