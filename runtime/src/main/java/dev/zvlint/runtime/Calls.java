package dev.zvlint.runtime;

import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Call frames, as the VM builds them. */
final class Calls {
  private Calls() {}

  static List<Zval> arguments() {
    List<Zval> frame = ZendRuntime.current().frames.peek();
    if (frame == null) {
      throw new IllegalStateException("no PHP function is being called");
    }
    return frame;
  }

  /** Takes over the arguments, and releases them afterwards unless the body bails out. */
  static void run(FunctionBody body, List<Zval> owned, Zval result) {
    Deque<List<Zval>> frames = ZendRuntime.current().frames;
    CallFrame frame = new CallFrame();
    try {
      for (Zval argument : owned) {
        frame.pass(argument);
      }
      Zend.ZVAL_NULL(result);
      frames.push(frame.arguments());
      try {
        body.call(arguments(), result);
      } finally {
        frames.pop();
      }
      frame.leave();
    } finally {
      frame.close();
    }
    result.checkUsable();
  }

  /** A call from C into a script: the arguments are lent, and an exception leaves no result. */
  static void callBack(FunctionBody body, List<Zval> lent, Zval result) {
    Zend.ZVAL_UNDEF(result);
    if (Zend.EG_exception() != null) {
      return;
    }
    List<Zval> owned = new ArrayList<>();
    lent.forEach(
        argument -> owned.add(Zend.temporary(copy -> Zend.ZVAL_COPY_DEREF(copy, argument))));
    run(body, owned, result);
    if (Zend.EG_exception() != null) {
      result.replace(Zend.temporary(ZvalApi::ZVAL_UNDEF));
    }
  }

  /** An error inside the handler does not call it again. */
  static void handleError(int level, String message) {
    ZendRuntime runtime = ZendRuntime.current();
    FunctionBody handler = runtime.errorHandler;
    if (handler != null) {
      Zval text = Zend.temporary(zval -> Zend.ZVAL_STRINGL(zval, message, message.length()));
      Zval result = new Zval();
      runtime.errorHandler = null;
      callBack(handler, List.of(Zend.temporary(zval -> Zend.ZVAL_LONG(zval, level)), text), result);
      runtime.errorHandler = runtime.errorHandler == null ? handler : runtime.errorHandler;
      result.release(true);
      text.release(true);
    }
  }

  /** Calls a method that takes and returns nothing, if the object has it. */
  static void magic(ZendObject object, String name) {
    FunctionBody method = object.ce().methods.get(name);
    if (method != null) {
      Zval result = new Zval();
      object.addRef();
      callBack(method, List.of(), result);
      result.release(true);
      object.release(true);
    }
  }

  static @Nullable FunctionBody resolve(@Nullable Zval object, Zval callable) {
    Zval value = callable.deref();
    if (value.is(Zend.IS_OBJECT)) {
      return Zend.Z_OBJCE_P(value).methods.get("__invoke");
    }
    if (value.is(Zend.IS_ARRAY)) {
      Zval receiver = Zend.zend_hash_index_find_deref(Zend.Z_ARR_P(value), 0);
      Zval name = Zend.zend_hash_index_find_deref(Zend.Z_ARR_P(value), 1);
      boolean isPair = receiver != null && receiver.is(Zend.IS_OBJECT);
      return isPair && name != null && name.is(Zend.IS_STRING) ? resolve(receiver, name) : null;
    }
    if (!value.is(Zend.IS_STRING)) {
      return null;
    }
    Map<String, FunctionBody> table =
        object != null && object.is(Zend.IS_OBJECT)
            ? Zend.Z_OBJCE_P(object).methods
            : ZendRuntime.current().functions;
    return table.get(Text.lower(Zend.Z_STR_P(value).text()));
  }
}
