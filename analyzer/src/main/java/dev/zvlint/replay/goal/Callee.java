package dev.zvlint.replay.goal;

import dev.zvlint.ir.Function;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * Where a call goes.
 *
 * @param name as the runtime spells it
 * @param body the project's own function of that name
 */
public record Callee(String name, Kind kind, boolean inRuntime, @Nullable Function body) {
  /** How the arguments are passed. */
  public enum Kind {
    PLAIN,
    /** One of the va_list macros. */
    VARIADIC,
    /** A macro that assigns to its first argument. The runtime returns the new value. */
    ASSIGNING,
    /**
     * The runtime takes a pointer to the first argument: of Z_TYPE's forms it has only Z_TYPE_P.
     */
    RESPELT
  }
}
