package dev.zvlint.ir;

import java.util.List;

/**
 * Straight-line code.
 *
 * @param handler the block that a bailout from this one lands in, or {@link #NO_HANDLER}
 */
public record Block(List<Instruction> instructions, Terminator terminator, int handler) {
  public static final int NO_HANDLER = -1;
}
