package dev.zvlint.replay.api;

import dev.zvlint.replay.goal.CallChain;
import dev.zvlint.replay.goal.ExpectedFault;
import dev.zvlint.replay.goal.RunAbandoned;
import dev.zvlint.replay.memory.TypedPointers;
import dev.zvlint.replay.run.RunState;
import dev.zvlint.runtime.CallFrame;
import dev.zvlint.runtime.Zend;
import dev.zvlint.runtime.Zend5;
import dev.zvlint.runtime.Zval;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The runtime's functions by their C names. Its public static methods are the whole list. */
public final class RuntimeApi {
  /** Other names for what the runtime has. Surplus arguments at the end are dropped. */
  private static final Map<String, String> SYNONYMS =
      Map.ofEntries(
          Map.entry("php_error", "zend_error"),
          Map.entry("php_error_docref0", "php_error_docref"),
          Map.entry("strndup", "zend_strndup"),
          Map.entry("efree_size", "efree"),
          Map.entry("zval_ptr_dtor_wrapper", "zval_ptr_dtor"),
          Map.entry("zval_internal_dtor", "zval_internal_ptr_dtor"),
          Map.entry("zval_addref_p", "Z_ADDREF_P"),
          Map.entry("zval_delref_p", "Z_DELREF_P"),
          Map.entry("zval_refcount_p", "Z_REFCOUNT_P"),
          Map.entry("zend_spprintf", "spprintf"),
          Map.entry("slprintf", "snprintf"),
          Map.entry("ap_php_snprintf", "snprintf"),
          Map.entry("php_string_tolower", "zend_string_tolower"),
          Map.entry("php_string_toupper", "zend_string_toupper"),
          Map.entry("tolower", "zend_tolower_ascii"),
          Map.entry("toupper", "zend_toupper_ascii"),
          Map.entry("zend_hash_find_ex", "zend_hash_find"),
          Map.entry("zend_hash_graceful_destroy", "zend_hash_destroy"),
          Map.entry("zend_hash_find_ind", "zend_hash_find"),
          Map.entry("zend_hash_find_known_hash", "zend_hash_find"),
          Map.entry("zend_hash_str_find_ind", "zend_hash_str_find"),
          Map.entry("zend_hash_update_ind", "zend_hash_update"),
          Map.entry("zend_symtable_update_ind", "zend_symtable_update"),
          Map.entry("zend_hash_str_update_ind", "zend_hash_str_update"),
          Map.entry("zend_symtable_add_new", "zend_symtable_update"),
          Map.entry("convert_to_boolean_ex", "convert_to_boolean"),
          Map.entry("convert_to_array_ex", "convert_to_array"),
          Map.entry("call_user_function_ex", "call_user_function"),
          Map.entry("zvlint_hash_fill", "zend_hash_next_index_insert"),
          Map.entry("array_init_size", "array_init"),
          Map.entry("ZSTR_HASH", "zend_string_hash_val"),
          Map.entry("ZSTR_H", "zend_string_hash_val"),
          Map.entry("zend_hash_index_add_new_ptr", "zend_hash_index_add_ptr"),
          Map.entry("STR_FREE", "efree"),
          Map.entry("str_efree", "efree"));

  /** Each table is built when its class is first used. */
  private static final class Modern {
    static final Map<String, List<Form>> TABLE = methodsOf(Zend.class);
  }

  private static final class Legacy {
    static final Map<String, List<Form>> TABLE = methodsOf(Zend5.class);
  }

  /** One overload, with what every call would otherwise work out again. */
  static final class Form {
    final Method method;
    final List<Class<?>> parameters;
    final boolean mayLookUp;

    Form(Method method) {
      this.method = method;
      this.parameters = Arrays.asList(method.getParameterTypes());
      this.mayLookUp = KeysOnDemand.concerns(method.getName());
    }
  }

  private RuntimeApi() {}

  private static Map<String, List<Form>> table(boolean php5) {
    return php5 ? Legacy.TABLE : Modern.TABLE;
  }

  private static Map<String, List<Form>> methodsOf(Class<?> api) {
    Map<String, List<Form>> table = new HashMap<>();
    for (Method method : api.getMethods()) {
      if (Modifier.isStatic(method.getModifiers())) {
        List<Form> overloads = table.getOrDefault(method.getName(), new ArrayList<>(1));
        overloads.add(new Form(method));
        table.put(method.getName(), overloads);
      }
    }
    return table;
  }

  public static boolean has(RunState m, String name) {
    return table(m.goal.php5).containsKey(name);
  }

  /** The runtime's name for a function; the name as written if it has no such function. */
  public static String spelling(RunState m, String name) {
    if (has(m, name)) {
      return name;
    }
    String other = SYNONYMS.getOrDefault(name, name);
    if (name.startsWith("Z_")) {
      other = name.endsWith("_PP") ? name.substring(0, name.length() - 1) : name + "_P";
    } else if (m.goal.php5 && name.startsWith("smart_str_")) {
      other = "smart_string_" + name.substring("smart_str_".length());
    } else if (name.startsWith("ZEND_TRY_ASSIGN_")) {
      other = "ZEND_TRY_ASSIGN_REF_" + name.substring("ZEND_TRY_ASSIGN_".length());
    }
    return has(m, other) ? other : name;
  }

  public static Object call(RunState m, String name, List<Object> arguments) {
    Form form = overload(m, name, arguments.size());
    m.need = name;
    m.decisions.latestZval = null;
    Marshal marshal = new Marshal(m, name);
    @Nullable Object[] converted = marshal.arguments(form, arguments);
    if (name.startsWith("Z_") && converted.length == 1 && converted[0] instanceof Zval zval) {
      m.beliefs.inspect(zval);
      if (m.transcript != null
          && m.transcript.lenient
          && CallChain.passes(m.where, m.goal.hazard.site())
          && !name.contains("REF")
          && !name.startsWith("Z_TYPE")) {
        converted[0] = Zend.ZVAL_DEREF(zval);
      }
    }
    if (m.goal.fault == ExpectedFault.BROKEN_REFERENCE
        && name.startsWith("ZVAL_")
        && converted.length > 0
        && converted[0] instanceof Zval slot
        && !name.equals("ZVAL_DEREF")
        && !CallChain.passes(m.where, m.goal.hazard.site())) {
      // PHP goes on after such a fault, so one elsewhere must not hide the one that is sought.
      CallFrame.unguard(slot);
    }
    if (form.mayLookUp) {
      KeysOnDemand.before(m, name, converted);
    }
    m.latestCall = m.where;
    Object result = invoke(form.method, converted);
    marshal.writeBack();
    KeysOnDemand.after(m, name, converted);
    m.spend(1);
    return TypedPointers.fromJava(m, result);
  }

  /** The form that takes the most of the arguments. */
  private static Form overload(RunState m, String name, int given) {
    Form best = null;
    for (Form form : table(m.goal.php5).getOrDefault(name, List.of())) {
      int needed = form.parameters.size() - (form.method.isVarArgs() ? 1 : 0);
      if (needed <= given && (best == null || needed > best.parameters.size())) {
        best = form;
      }
    }
    if (best == null) {
      throw has(m, name) ? CallArguments.tooFew(name) : RunAbandoned.lacking(name);
    }
    return best;
  }

  // The checker's JDK annotations allow neither the null receiver nor null arguments.
  @SuppressWarnings("nullness:argument")
  private static @Nullable Object invoke(Method method, @Nullable Object[] arguments) {
    try {
      return method.invoke(null, arguments);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException("cannot call " + method, e);
    } catch (InvocationTargetException e) {
      Throwable cause = e.getCause();
      if (cause instanceof NullPointerException && Arrays.asList(arguments).contains(null)) {
        throw RunAbandoned.nullPassed(method.getName());
      } else if (cause instanceof IllegalArgumentException
          || cause instanceof IllegalStateException) {
        // These two are how the runtime refuses a call.
        throw RunAbandoned.lacking("this use of " + method.getName());
      } else if (cause instanceof Error error) {
        throw error;
      }
      throw cause instanceof RuntimeException thrown ? thrown : new IllegalStateException(e);
    }
  }
}
