package dev.zvlint.state;

import dev.zvlint.ir.Site;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * The turns a path took, newest first.
 *
 * @param block the block whose branch it was, or {@link #FAILED_CALL}
 */
public record Trail(int block, boolean taken, Site site, int clock, @Nullable Trail earlier) {
  public static final int FAILED_CALL = -1;
}
