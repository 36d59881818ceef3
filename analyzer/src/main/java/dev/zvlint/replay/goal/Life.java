package dev.zvlint.replay.goal;

import dev.zvlint.ir.Function;
import java.util.List;
import java.util.Optional;

/**
 * What a script does with one real object, which its class's own handlers make and free.
 *
 * @param struct the struct around the object
 * @param creator its create_object
 * @param calls the PHP functions and methods that are called, in order
 * @param intruder a method that the script calls while the last of those is running
 */
public record Life(
    String struct, Function creator, List<Function> calls, Act act, Optional<Function> intruder) {

  /** What the script does besides its calls. In the end it lets go of everything. */
  public enum Act {
    NOTHING,
    /** Has the engine build the table of properties. */
    READ_PROPERTIES,
    /** Makes what the object keeps point back to it. */
    CLOSE_CYCLE,
    CLONE,
    /** Clones the object before the last call, and makes that call on the clone. */
    USE_CLONE
  }
}
