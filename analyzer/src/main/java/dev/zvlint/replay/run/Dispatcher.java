package dev.zvlint.replay.run;

import java.util.List;

/** Runs calls for the layers that lie below the API and the interpreter. */
public interface Dispatcher {
  /** Calls one of the runtime's functions by its C name. */
  Object callRuntime(RunState m, String name, List<Object> arguments);

  /** A call from the runtime, or from replay, through a function pointer. */
  Object callPointer(RunState m, Object pointer, List<Object> arguments);
}
