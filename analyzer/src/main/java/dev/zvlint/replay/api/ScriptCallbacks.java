package dev.zvlint.replay.api;

import dev.zvlint.ir.Type;
import dev.zvlint.replay.goal.RunAbandoned;
import dev.zvlint.replay.inputs.Concretiser;
import dev.zvlint.replay.memory.Arithmetic;
import dev.zvlint.replay.memory.CMemory;
import dev.zvlint.replay.memory.StructMembers;
import dev.zvlint.replay.memory.TypedPointers;
import dev.zvlint.replay.run.Cell;
import dev.zvlint.replay.run.Input;
import dev.zvlint.replay.run.OpenValue;
import dev.zvlint.replay.run.RunState;
import dev.zvlint.replay.run.Whole;
import dev.zvlint.runtime.Inspector;
import dev.zvlint.runtime.Zend;
import dev.zvlint.runtime.ZendClass;
import dev.zvlint.runtime.ZendString;
import dev.zvlint.runtime.Zval;
import java.util.ArrayList;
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
      if (isNull(a.get(1)) && isNull(a.get(0))) {
        ScriptFunction.function(m, method, method + "()", Input.Origin.CALLER);
      } else {
        ZendClass scope =
            isNull(a.get(1))
                ? TypedPointers.object(m, a.get(0)).ce()
                : ClassEntries.of(m, a.get(1));
        ScriptFunction.method(m, scope, method, method + "()", author(m, scope));
      }
      return null;
    }
    return switch (name) {
      case "call_user_function" ->
          invoke(m, isNull(a.get(1)) ? null : TypedPointers.zval(m, a.get(1)), a.subList(2, 6));
      case "zend_call_function" -> callInfo(m, info(m, a));
      case "zend_is_callable" -> checkCallable(m, List.of(a.get(0), 0L, 0L, a.get(2), 0L, 0L));
      case "zend_is_callable_ex" -> checkCallable(m, a);
      case "zend_fcall_info_init" -> initialise(m, a);
      case "zend_fcall_info_args" -> setArguments(m, info(m, a), elements(m, a.get(1)));
      case "zend_fcall_info_argp" ->
          setArguments(m, info(m, a), List.of(parameters(m, a.get(2), a.get(1))));
      case "ZEND_FCI_INITIALIZED" -> size(m, a.get(0));
      case "zend_fcall_info_args_clear" -> setArguments(m, info(m, a), List.of());
      case "zend_fcall_info_call" -> callWith(m, info(m, a), a.get(2), a.get(3));
      case "zend_call_known_function" -> known(m, a.get(0), a.subList(3, 6));
      case "zend_call_known_instance_method" -> known(m, a.get(0), a.subList(2, 5));
      case "zend_call_known_instance_method_with_0_params" ->
          known(m, a.get(0), List.of(a.get(2), 0L, 0L));
      case "zend_call_known_instance_method_with_1_params" ->
          known(m, a.get(0), List.of(a.get(2), 1L, a.get(3)));
      case "zend_call_known_instance_method_with_2_params" ->
          known(m, a.get(0), List.of(a.get(2), 2L, pair(m, a.get(3), a.get(4))));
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

  /** The caller owns the name and the error text, if it asks for them. */
  private static long checkCallable(RunState m, List<Object> a) {
    boolean valid = isCallable(m, a.get(0));
    if (!isNull(a.get(3))) {
      Php7Arguments.store(m, a.get(3), nameOf(Zend.ZVAL_DEREF(TypedPointers.zval(m, a.get(0)))));
    }
    if (!isNull(a.get(5))) {
      Php7Arguments.store(m, a.get(5), valid ? null : Zend.estrdup("not callable"));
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

  private static ZendString nameOf(Zval callable) {
    int type = Zend.Z_TYPE_P(callable);
    if (type == Zend.IS_ARRAY && Zend.zend_hash_num_elements(Zend.Z_ARR_P(callable)) != 2) {
      return Zend.ZSTR_KNOWN("Array");
    }
    return type == Zend.IS_ARRAY || type == Zend.IS_OBJECT
        ? Zend.zend_string_init("Class::method", false)
        : Zend.zval_get_string(callable);
  }

  private static Object initialise(RunState m, List<Object> a) {
    long valid = checkCallable(m, List.of(a.get(0), 0L, 0L, a.get(4), 0L, a.get(5)));
    if (valid == 0) {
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

  /** The size of a zend_fcall_info that is passed by value, which is 0 until it is filled. */
  private static @Nullable Object size(RunState m, Object info) {
    return info instanceof Whole whole && whole.content() instanceof Cell cell
        ? CMemory.load(m, cell.member("size"), Type.Basic.NUMBER)
        : null;
  }

  private static List<Zval> elements(RunState m, Object array) {
    List<Zval> values = new ArrayList<>();
    if (!isNull(array)) {
      Zend.ZEND_HASH_FOREACH_VAL(Zend.Z_ARR_P(TypedPointers.zval(m, array)), values::add);
    }
    return values;
  }

  /** An array's elements, if one is given, stand in for the parameters during this call. */
  private static Object callWith(RunState m, Cell info, Object result, Object array) {
    if (isNull(array)) {
      return callInto(m, info, result);
    }
    Object parameters = info.member("params").get();
    Object count = info.member("param_count").get();
    info.member("params").set(0L);
    setArguments(m, info, elements(m, array));
    Object status = callInto(m, info, result);
    setArguments(m, info, List.of());
    info.member("params").set(parameters);
    info.member("param_count").set(count);
    return status;
  }

  /** Releases the parameters of a zend_fcall_info, and copies others in. */
  private static Object setArguments(RunState m, Cell info, List<Zval> values) {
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
    Object fresh = values.isEmpty() ? 0L : Zend.emalloc(16L * values.size());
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

  private static Object pair(RunState m, Object first, Object second) {
    Cell array = Cell.root(m.statics.block(0));
    CMemory.copyZval(m, array, first);
    CMemory.copyZval(m, array.plus(1), second);
    return array.block;
  }

  /** Only a function that a callable was resolved to is the script's. */
  private static Object known(RunState m, Object function, List<Object> resultCountAndParameters) {
    Cell info = Cell.root(m.statics.block(0));
    if (function instanceof OpenValue open && !open.input.name.endsWith("function_handler")) {
      Zval callable = ScriptFunction.closure(m, open.input.name, Input.Origin.CALLER);
      Zend.ZVAL_COPY_VALUE(StructMembers.zval(m, info.member("function_name")), callable);
    }
    info.member("param_count").set(resultCountAndParameters.get(1));
    info.member("params").set(resultCountAndParameters.get(2));
    return callInto(m, info, resultCountAndParameters.get(0));
  }

  private static Zval closure(RunState m) {
    return ScriptFunction.closure(m, "the callback", Input.Origin.SCRIPT);
  }

  /** Takes the callable, the result, the count and the parameters. */
  private static Object invoke(RunState m, @Nullable Zval object, List<Object> a) {
    Zval callable = TypedPointers.zval(m, a.get(0));
    m.decisions.useValue(callable);
    Input stored = m.decisions.inputOf(callable);
    stored = stored == null ? m.decisions.inputOf(Inspector.target(callable)) : stored;
    if (stored != null && stored.origin == Input.Origin.CALLER && object == null) {
      // What the code keeps in order to call it came from a script, which can pass any callable.
      callable = ScriptFunction.closure(m, stored.name, Input.Origin.SCRIPT);
      m.beyondTests("a callback that the code stored earlier");
    }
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
      ZendClass scope =
          object != null && Zend.Z_TYPE_P(object) == Zend.IS_OBJECT ? Zend.Z_OBJCE_P(object) : null;
      Input.Origin origin =
          scope != null ? author(m, scope) : input == null ? Input.Origin.CALLER : input.origin;
      String label = input == null ? name + "()" : input.name;
      if (scope != null) {
        ScriptFunction.method(m, scope, name, label, origin);
      } else if (!name.isEmpty()) {
        ScriptFunction.function(m, name, label, origin);
      }
    } else if (Zend.Z_TYPE_P(callable) == Zend.IS_OBJECT && input != null) {
      ScriptFunction.method(m, Zend.Z_OBJCE_P(callable), "__invoke", input.name, input.origin);
    } else if (Zend.Z_TYPE_P(callable) == Zend.IS_ARRAY && object == null) {
      Zval receiver = Zend.zend_hash_index_find_deref(Zend.Z_ARR_P(callable), 0);
      Zval method = Zend.zend_hash_index_find_deref(Zend.Z_ARR_P(callable), 1);
      if (receiver != null && method != null) {
        define(m, receiver, method);
      }
    }
  }

  /** Who decides what a method does. That of an internal class is code that replay cannot run. */
  private static Input.Origin author(RunState m, ZendClass type) {
    return m.isScripts(type) ? Input.Origin.SCRIPT : Input.Origin.CALLER;
  }
}
