package dev.zvlint.engine;

import dev.zvlint.state.State;
import java.util.List;

/**
 * What a function does, for its callers. Each case is a state at exit: the facts on its inputs are
 * the condition, and their books and cells are the effects.
 */
record Summary(List<State> returns, List<State> bailouts, List<Requirements.Requirement> requirements) {
  /** For a recursive call that has not been explored yet: no path goes through it. */
  static final Summary PENDING = new Summary(List.of(), List.of(), List.of());
}
