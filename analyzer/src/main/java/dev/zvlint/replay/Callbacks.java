package dev.zvlint.replay;

import dev.zvlint.ir.Type;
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
final class Callbacks {
  private Callbacks() {}

  /** The call's result; null if it is not a call into the script. */
  static @Nullable Object call(Machine m, String name, List<Object> a) {
    if (name.startsWith("zend_call_method") && Api.has(m, name)) {
      String method = Marshal.text(m, a.get(3)).toString();
      if (!isNull(a.get(1))) {
        Classes.of(m, a.get(1)).method(method, body(m, method + "()"));
      } else if (isNull(a.get(0))) {
        m.runtime.define(method, body(m, method + "()"));
      } else {
        Marshal.object(m, a.get(0)).ce().method(method, body(m, method + "()"));
      }
      return null;
    }
    return switch (name) {
      case "call_user_function" ->
          invoke(m, isNull(a.get(1)) ? null : Marshal.zval(m, a.get(1)), a.subList(2, 6));
      case "zend_call_function" -> callInfo(m, Memory.cell(m, Unknowns.pointer(m, a.get(0))));
      case "zend_call_known_function" -> known(m, a.subList(3, 6));
      case "zend_call_known_instance_method" -> known(m, a.subList(2, 5));
      case "zend_call_known_instance_method_with_0_params" -> known(m, List.of(a.get(2), 0L, 0L));
      case "zend_call_known_instance_method_with_1_params" ->
          known(m, List.of(a.get(2), 1L, a.get(3)));
      default -> null;
    };
  }

  private static boolean isNull(Object value) {
    return Open.valueOf(value) instanceof Long;
  }

  private static Object callInfo(Machine m, Cell info) {
    Object count = Memory.load(m, info.member("param_count"), Type.Basic.NUMBER);
    Object parameters = Memory.load(m, info.member("params"), Marshal.ZVAL_POINTER);
    Object result = Memory.load(m, info.member("retval"), Marshal.ZVAL_POINTER);
    Cell name = info.member("function_name");
    // With a cache, the name may be unset or a method's; any callable stands for that.
    Zval callable = name.get() instanceof Zval set && Inspector.isSet(set) ? set : closure(m);
    return invoke(
        m,
        null,
        List.of(Zend.Z_ISUNDEF_P(callable) ? closure(m) : callable, result, count, parameters));
  }

  private static Object known(Machine m, List<Object> resultCountAndParameters) {
    List<Object> a = new ArrayList<>(resultCountAndParameters);
    Zval unwanted = new Zval();
    a.set(0, isNull(a.get(0)) ? unwanted : a.get(0));
    a.add(0, closure(m));
    Object status = invoke(m, null, a);
    if (Inspector.isSet(unwanted)) {
      Zend.zval_ptr_dtor(unwanted);
    }
    return status;
  }

  private static Zval closure(Machine m) {
    return m.script().callable(body(m, "the callback"));
  }

  /** Takes the callable, the result, the count and the parameters. */
  private static Object invoke(Machine m, @Nullable Zval object, List<Object> a) {
    Zval callable = Marshal.zval(m, a.get(0));
    m.choices.useValue(callable);
    define(m, object, Zend.ZVAL_DEREF(callable));
    long count = Unknowns.number(m, a.get(2));
    if (count < 0 || count > 64) {
      throw Stuck.deadEnd("too many parameters");
    }
    Zval[] parameters = new Zval[(int) count];
    for (int i = 0; i < parameters.length; i++) {
      Object first = Unknowns.pointerTo(m, a.get(3), Marshal.ZVAL);
      parameters[i] = Marshal.zval(m, Arithmetic.element(m, first, i, Marshal.ZVAL));
    }
    Zval result = Marshal.zval(m, a.get(1));
    long status = Zend.call_user_function(null, object, callable, result, count, parameters);
    if (m.evidence.watches(m.where.site)) {
      m.evidence.noteAfter(m.where.site, List.of(result), new IdentityHashMap<>());
    }
    return status;
  }

  private static void define(Machine m, @Nullable Zval object, Zval callable) {
    Input input = m.choices.inputOf(Inspector.target(callable));
    if (Zend.Z_TYPE_P(callable) == Zend.IS_STRING) {
      String name = Zend.Z_STRVAL_P(callable).toString();
      FunctionBody body = body(m, input == null ? name + "()" : input.name);
      if (object != null && Zend.Z_TYPE_P(object) == Zend.IS_OBJECT) {
        Zend.Z_OBJCE_P(object).method(name, body);
      } else {
        m.runtime.define(name, body);
      }
    } else if (Zend.Z_TYPE_P(callable) == Zend.IS_OBJECT && input != null) {
      Zend.Z_OBJCE_P(callable).method("__invoke", body(m, input.name));
    }
  }

  static FunctionBody body(Machine m, String name) {
    return (arguments, result) -> answer(m, name, result);
  }

  /** Ends a script's function: with a value, an exception or a fatal error. */
  static void answer(Machine m, String name, Zval result) {
    Input call = m.choices.input(name, Input.Origin.SCRIPT, "");
    List<String> endings = new ArrayList<>(List.of("", "throws", "ends in a fatal error"));
    if (m.progress.wantsFailure(m.where.site)) {
      Collections.swap(endings, 0, 1);
    }
    call.summary = m.choices.choose(call, "ending", endings);
    call.notable = true;
    if (call.summary.isEmpty()) {
      Input value = m.choices.input("the result of " + name, Input.Origin.SCRIPT, "");
      Zend.ZVAL_COPY_VALUE(
          result, Values7.make(m, value, Values.results(m), Values.Holder.RESULT, 0));
    } else if (call.summary.equals("throws")) {
      Zend.zend_throw_exception(null, name, 0);
    } else {
      Zend.zend_error(Zend.E_ERROR, "fatal error");
    }
  }
}
