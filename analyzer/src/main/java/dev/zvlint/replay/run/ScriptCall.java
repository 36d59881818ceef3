package dev.zvlint.replay.run;

import dev.zvlint.ir.Function;
import dev.zvlint.runtime.CallFrame;
import dev.zvlint.runtime.Slot;
import dev.zvlint.runtime.Zval5;
import java.util.ArrayList;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The script's call that is under way. */
public final class ScriptCall {
  public final CallFrame frame = new CallFrame();
  public final List<Slot<Zval5>> slots5 = new ArrayList<>();

  /** The function called, if it is not the goal's entry. */
  public @Nullable Function callee;

  public @Nullable OpenValue count;
  public @Nullable Object self;

  /** The zval that the function returns its value in. */
  public @Nullable Object result;

  /** The position of the next parameter, and how many the script passed. */
  public int next;

  public int given;

  /** Whether parsing has met an optional parameter that the script left out. */
  public boolean exhausted;
}
