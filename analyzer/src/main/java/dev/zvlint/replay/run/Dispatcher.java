package dev.zvlint.replay.run;

import dev.zvlint.runtime.ZendClass;
import java.util.List;

/** Runs calls for the layers that lie below the API and the interpreter. */
public interface Dispatcher {
  /** Calls one of the runtime's functions by its C name. */
  Object callRuntime(RunState m, String name, List<Object> arguments);

  /** Gives a class of the script's the magic methods by which it can interfere. */
  void equip(RunState m, ZendClass type);

  /** Has the script take away what it can from the code that called it. */
  void interfere(RunState m);

  /** A call from the runtime, or from replay, through a function pointer. */
  Object callPointer(RunState m, Object pointer, List<Object> arguments);
}
