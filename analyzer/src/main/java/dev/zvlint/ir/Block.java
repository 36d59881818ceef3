package dev.zvlint.ir;

import java.util.List;

/**
 * Straight-line code.
 *
 * @param handler the block that a bailout from this one lands in, or {@link #NO_HANDLER}
 */
public record Block(List<Instruction> instructions, Terminator terminator, int handler) {
  public static final int NO_HANDLER = -1;

  /** The call that starts a handler which only runs a destructor, and lets the exception go on. */
  public static final String CLEANUP = "zvlint_cleanup";

  public boolean isCleanup() {
    return !instructions.isEmpty()
        && instructions.get(0) instanceof Instruction.Call call
        && call.name().equals(CLEANUP);
  }
}
