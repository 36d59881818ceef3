package dev.zvlint.runtime;

import java.util.ArrayList;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * The PHP 7/8 API under its C names: {@code import static dev.zvlint.runtime.Zend.*}. This class
 * adds calls to and from scripts; the other topics are in its superclasses.
 */
public final class Zend extends ObjectApi {
  private Zend() {}

  public static int ZEND_NUM_ARGS() {
    return Calls.arguments().size();
  }

  /**
   * Takes one {@link Slot} for each C out-pointer, and the class entry of an {@code O}. Supports
   * {@code l d b s p S P a A h H o O r z f * +} and the modifiers {@code | / !}.
   */
  public static int zend_parse_parameters(long count, CharSequence format, Object... out) {
    List<Zval> arguments = Calls.arguments();
    return status(
        new ParameterParser(arguments.subList(0, (int) Math.min(count, arguments.size())), out)
            .parse(Text.read(format)));
  }

  public static int zend_parse_parameters_none() {
    return zend_parse_parameters(ZEND_NUM_ARGS(), "");
  }

  public static boolean zend_is_callable(Zval callable, int flags, @Nullable Object name) {
    return Calls.resolve(null, callable) != null;
  }

  /** As in PHP 8.2, a call that fails leaves the result undefined and an exception pending. */
  public static int call_user_function(
      @Nullable HashTable functions,
      @Nullable Zval object,
      Zval callable,
      Zval result,
      long count,
      Zval @Nullable [] parameters) {
    FunctionBody body = Calls.resolve(object, callable);
    int given = parameters == null ? 0 : parameters.length;
    if (count < 0 || count > given) {
      throw Trap.of(Trap.Kind.OUT_OF_BOUNDS, count + " parameters are read of " + given);
    }
    if (body == null) {
      ZVAL_UNDEF(result);
      zend_throw_error(null, "Invalid callback");
    } else {
      Calls.callBack(
          body,
          parameters == null ? List.of() : List.of(parameters).subList(0, (int) count),
          result);
    }
    return SUCCESS;
  }

  public static int zend_call_function(CallInfo fci, @Nullable Object cache) {
    Zval result = fci.retval;
    if (result == null) {
      throw Trap.of(Trap.Kind.UNSET_READ, "fci.retval was not set");
    }
    return call_user_function(null, null, fci.function_name, result, fci.param_count, fci.params);
  }

  /** Leaves an owned result in {@code result}, or releases it if that is NULL. */
  public static @Nullable Zval zend_call_method(
      @Nullable ZendObject object,
      @Nullable ZendClass ce,
      @Nullable Object cache,
      CharSequence name,
      long nameLength,
      @Nullable Zval result,
      long count,
      @Nullable Zval first,
      @Nullable Zval second) {
    ZendClass scope = ce == null && object != null ? object.ce() : ce;
    String method = Text.lower(Text.read(name, nameLength));
    FunctionBody body =
        (scope == null ? ZendRuntime.current().functions : scope.methods).get(method);
    if (body == null) {
      throw new Bailout("there is no function or method " + method);
    }
    List<Zval> arguments = new ArrayList<>();
    for (int i = 0; i < Math.min(count, 2); i++) {
      Zval argument = i == 0 ? first : second;
      arguments.add(argument == null ? new Zval() : argument);
    }
    Zval target = result == null ? new Zval() : result;
    Calls.callBack(body, arguments, target);
    if (result == null) {
      zval_ptr_dtor(target);
    }
    return result;
  }

  public static @Nullable Zval zend_call_method_with_0_params(
      @Nullable ZendObject object,
      @Nullable ZendClass ce,
      @Nullable Object cache,
      CharSequence name,
      @Nullable Zval result) {
    return zend_call_method(object, ce, cache, name, strlen(name), result, 0, null, null);
  }

  public static @Nullable Zval zend_call_method_with_1_params(
      @Nullable ZendObject object,
      @Nullable ZendClass ce,
      @Nullable Object cache,
      CharSequence name,
      @Nullable Zval result,
      Zval first) {
    return zend_call_method(object, ce, cache, name, strlen(name), result, 1, first, null);
  }

  public static @Nullable Zval zend_call_method_with_2_params(
      @Nullable ZendObject object,
      @Nullable ZendClass ce,
      @Nullable Object cache,
      CharSequence name,
      @Nullable Zval result,
      Zval first,
      Zval second) {
    return zend_call_method(object, ce, cache, name, strlen(name), result, 2, first, second);
  }
}
