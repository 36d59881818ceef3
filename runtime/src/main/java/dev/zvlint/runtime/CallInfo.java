package dev.zvlint.runtime;

import org.checkerframework.checker.nullness.qual.Nullable;

/** A {@code zend_fcall_info}. It borrows all it points to. */
public final class CallInfo {
  public final Zval function_name = new Zval();
  public @Nullable Zval retval;
  public Zval @Nullable [] params;
  public long param_count;
}
