package dev.zvlint.engine.summary;

import dev.zvlint.state.Heuristic;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.State;
import java.util.ArrayList;
import java.util.List;

/**
 * What a function does, for its callers. Each case is a state at exit: the facts on its inputs are
 * the condition, and their books and cells are the effects.
 *
 * @param provisional it is for the function's own recursive group
 */
public record Summary(
    List<State> returns,
    List<State> bailouts,
    List<Requirement> requirements,
    List<LatentHazard> latents,
    boolean provisional) {
  /** For a recursive call that has not been explored yet: no path goes through it. */
  public static final Summary PENDING =
      new Summary(List.of(), List.of(), List.of(), List.of(), true);

  /**
   * This summary for a recursive call. Recursion mostly follows a grammar that rules out many
   * nestings, so what it does to shared structs is not believed. It makes demands only of values,
   * which a script is free to nest as it likes.
   */
  public Summary forRecursion() {
    if (!Heuristic.RECURSION_MAKES_NO_DEMANDS.applies()) {
      return this;
    }
    List<Requirement> onTypes = new ArrayList<>();
    for (Requirement requirement : requirements) {
      if (requirement.check() == Precondition.PAYLOAD
          || requirement.check() == Precondition.TYPE_TEST
          || requirement.check() == Precondition.COUNT
          || requirement.check() == Precondition.OUTLASTS_SCRIPT) {
        onTypes.add(requirement);
      }
    }
    return new Summary(returns, List.of(), onTypes, List.of(), true);
  }

  public Summary with(List<LatentHazard> ways) {
    return new Summary(returns, bailouts, requirements, ways, provisional);
  }

  public static Summary of(
      List<State> returns, List<State> bailouts, List<Requirement> requirements) {
    for (State giving : returns) {
      for (State other : returns) {
        spreadEscapes(giving, other);
      }
    }
    returns.forEach(State::forgetPath);
    bailouts.forEach(State::forgetPath);
    return new Summary(returns, bailouts, requirements, List.of(), false);
  }

  /**
   * A function that passes an argument on in one case and not in another, with nothing to tell a
   * caller which, most likely always does: the other case is one that lost facts let through.
   */
  private static void spreadEscapes(State giving, State other) {
    if (!Heuristic.PASSED_ON_ONCE_IS_PASSED_ON_ALWAYS.applies()) {
      return;
    }

    if (!overlap(giving.node(giving.result()), other.node(other.result()))) {
      return;
    }
    for (int i = 0; i < giving.parameterCount(); i++) {
      if (!overlap(giving.node(giving.parameter(i)), other.node(other.parameter(i)))) {
        return;
      }
    }
    for (int i = 0; i < giving.parameterCount(); i++) {
      Node kept = other.node(other.parameter(i));
      if (!giving.node(giving.parameter(i)).books().isTracked()
          && kept.isCounted()
          && !kept.isOpen()) {
        Memory.escape(other, other.parameter(i));
      }
    }
  }

  private static boolean overlap(Node first, Node second) {
    return !first.range().intersect(second.range()).isEmpty();
  }
}
