package dev.zvlint.engine;

import dev.zvlint.state.State;
import java.util.List;

/**
 * What a function does, for its callers. Each case is a state at exit: the facts on its inputs are
 * the condition, and their books and cells are the effects.
 *
 * @param provisional it is for the function's own recursive group
 */
record Summary(
    List<State> returns,
    List<State> bailouts,
    List<Requirements.Requirement> requirements,
    boolean provisional) {
  /** For a recursive call that has not been explored yet: no path goes through it. */
  static final Summary PENDING = new Summary(List.of(), List.of(), List.of(), true);

  /**
   * This summary for a recursive call. Recursion mostly follows a grammar that rules out many
   * nestings, so it makes no demands, and what it does to shared structs is not believed.
   */
  Summary forRecursion() {
    return new Summary(returns, List.of(), List.of(), true);
  }
}
