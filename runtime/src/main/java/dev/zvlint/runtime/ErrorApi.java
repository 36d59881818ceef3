package dev.zvlint.runtime;

import org.checkerframework.checker.nullness.qual.Nullable;

/** Errors, exceptions and bailout, in every PHP version. */
public abstract class ErrorApi extends TextApi {
  public static final int E_ERROR = 1;
  public static final int E_WARNING = 2;
  public static final int E_NOTICE = 8;
  public static final int E_CORE_ERROR = 16;
  public static final int E_COMPILE_ERROR = 64;
  public static final int E_USER_ERROR = 256;
  public static final int E_RECOVERABLE_ERROR = 4096;
  public static final int E_DEPRECATED = 8192;

  private static final int FATAL =
      E_ERROR | E_CORE_ERROR | E_COMPILE_ERROR | E_USER_ERROR | E_RECOVERABLE_ERROR;

  ErrorApi() {}

  @SuppressWarnings("DoNotCallSuggester") // Never returning is its purpose.
  public static void zend_bailout() {
    throw new Bailout("zend_bailout");
  }

  /** Records the message, and bails out if the level is fatal; else calls the script's handler. */
  public static void zend_error(int level, CharSequence format, @Nullable Object... values) {
    String message = Printf.format(format, values);
    ZendRuntime.current().diagnostics.add(message);
    if ((level & FATAL) != 0) {
      throw new Bailout(message);
    }
    Calls.handleError(level, message);
  }

  public static void zend_error_noreturn(
      int level, CharSequence format, @Nullable Object... values) {
    zend_error(level | E_ERROR, format, values);
  }

  public static void php_error_docref(
      @Nullable CharSequence page, int level, CharSequence format, @Nullable Object... values) {
    zend_error(level, format, values);
  }

  /** {@code EG(exception)}. */
  public static @Nullable ZendObject EG_exception() {
    return ZendRuntime.current().exception;
  }

  public static ZendObject zend_throw_exception(
      @Nullable ZendClass ce, CharSequence message, long code) {
    ZendRuntime runtime = ZendRuntime.current();
    runtime.diagnostics.add(Text.read(message));
    zend_clear_exception();
    ZendObject thrown =
        new ZendObject(null).initialise(ce == null ? new ZendClass("Exception") : ce);
    runtime.exception = thrown;
    return thrown;
  }

  public static ZendObject zend_throw_exception_ex(
      @Nullable ZendClass ce, long code, CharSequence format, @Nullable Object... values) {
    return zend_throw_exception(ce, Printf.format(format, values), code);
  }

  public static void zend_throw_error(
      @Nullable ZendClass ce, CharSequence format, @Nullable Object... values) {
    zend_throw_exception_ex(ce == null ? new ZendClass("Error") : ce, 0, format, values);
  }

  public static void zend_type_error(CharSequence format, @Nullable Object... values) {
    zend_throw_error(new ZendClass("TypeError"), format, values);
  }

  public static void zend_value_error(CharSequence format, @Nullable Object... values) {
    zend_throw_error(new ZendClass("ValueError"), format, values);
  }

  public static void zend_argument_type_error(
      long position, CharSequence format, @Nullable Object... values) {
    zend_type_error("Argument #" + position + " " + Text.read(format), values);
  }

  public static void zend_argument_value_error(
      long position, CharSequence format, @Nullable Object... values) {
    zend_value_error("Argument #" + position + " " + Text.read(format), values);
  }

  public static void zend_clear_exception() {
    ZendRuntime runtime = ZendRuntime.current();
    ZendObject pending = runtime.exception;
    runtime.exception = null;
    if (pending != null) {
      pending.release(true);
    }
  }
}
