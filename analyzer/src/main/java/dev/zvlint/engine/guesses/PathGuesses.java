package dev.zvlint.engine.guesses;

import dev.zvlint.event.Assumption;
import dev.zvlint.event.Guess;
import dev.zvlint.state.premises.Premise;
import dev.zvlint.state.premises.Premises;
import dev.zvlint.state.premises.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Names the guesses behind the turns that a hazard's path takes on trust. */
public final class PathGuesses {
  private PathGuesses() {}

  /**
   * The way to a value counts only if it is far-fetched: an author writes no code that cannot be
   * reached.
   */
  public static List<Assumption> of(Premises before, Premises since) {
    List<Assumption> all = new ArrayList<>();
    for (Premise premise : before.list()) {
      if (runsOutOfMemory(premise)) {
        all.add(assume(Guess.MEMORY_RUNS_OUT, premise));
      }
    }
    for (Premise premise : since.list()) {
      guess(premise).ifPresent(guess -> all.add(assume(guess, premise)));
    }
    return all;
  }

  private static Assumption assume(Guess guess, Premise premise) {
    return new Assumption(guess, premise.source().name(), premise.site());
  }

  private static Optional<Guess> guess(Premise premise) {

    return switch (premise.turn()) {
      case LEAVES_UNNOTICED -> Optional.of(Guess.FAILURE_IS_IGNORED);
      case SKIPS_LOOP -> Optional.of(Guess.LOOP_IS_SKIPPED);
      case MATCHES_NO_CASE -> Optional.of(Guess.NO_CASE_MATCHES);
      case MERGES -> premise.inCallee() ? Optional.empty() : Optional.of(Guess.MERGED_PATH);
      case FAILS ->
          Optional.of(runsOutOfMemory(premise) ? Guess.MEMORY_RUNS_OUT : Guess.CALL_CAN_FAIL);
      case LEAVES, ENTERS, SKIPS -> Optional.of(ofBranch(premise));
    };
  }

  private static Guess ofBranch(Premise premise) {
    return switch (premise.source().kind()) {
      case PARAMETER -> Guess.ANY_CALLER;
      case LIBRARY, API ->
          premise.turn() == Premise.Turn.LEAVES ? Guess.CALL_CAN_FAIL : Guess.ANY_STATE;
      default -> Guess.ANY_STATE;
    };
  }

  private static boolean runsOutOfMemory(Premise premise) {
    return premise.source().kind() == Source.Kind.ALLOCATION
        && premise.turn() == Premise.Turn.FAILS;
  }
}
