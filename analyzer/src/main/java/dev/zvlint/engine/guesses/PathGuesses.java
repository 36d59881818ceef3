package dev.zvlint.engine.guesses;

import dev.zvlint.event.Assumption;
import dev.zvlint.event.Guess;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Hazard.Noun;
import dev.zvlint.event.HazardFamily;
import dev.zvlint.event.Step;
import dev.zvlint.event.Step.Action;
import dev.zvlint.ir.Site;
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
  public static List<Assumption> of(
      Hazard hazard, Premises before, Premises since, Optional<Site> mergedAt) {
    Kind kind = hazard.kind();
    List<Assumption> all = new ArrayList<>();
    boolean testsAgain = false;
    boolean helperDecides = false;
    for (Premise premise : since.list()) {
      if (premise.turn() == Premise.Turn.FINDS_OTHER_CLASS) {
        // Code that tests an object which it has just made has reason to doubt its class.
        if (premise.inCallee() && isAboutNewObject(hazard)) {
          all.add(assume(guess(kind, premise, false), premise));
        }
        continue;
      }
      if (premise.turn() == Premise.Turn.CATCHES && !HazardFamily.isLoss(kind)) {
        continue;
      }
      all.add(assume(guess(kind, premise, helperDecides), premise));
      helperDecides |= premise.inCallee();
      testsAgain |=
          !premise.inCallee()
              && (premise.source().kind() == Source.Kind.PARAMETER
                  || premise.source().kind() == Source.Kind.FIELD);
    }
    for (Premise premise : before.list()) {
      if (runsOutOfMemory(premise)) {
        all.add(assume(Guess.MEMORY_RUNS_OUT, premise));
      }
    }
    // A merge forgets how inputs go together, which matters only if one is tested afterwards.
    if (testsAgain && mergedAt.isPresent()) {
      all.add(new Assumption(Guess.MERGED_PATH, "", mergedAt.get()));
    }
    return all;
  }

  private static boolean isAboutNewObject(Hazard hazard) {
    for (Step step : hazard.steps()) {
      if (step.action() != Action.CALLED) {
        return hazard.noun() == Noun.OBJECT && step.action() == Action.CREATED;
      }
    }
    return false;
  }

  private static Assumption assume(Guess guess, Premise premise) {
    return new Assumption(guess, premise.source().name(), premise.site());
  }

  /**
   * {@code afterHelper}: whether a helper has taken a turn on trust since the value came into view.
   */
  private static Guess guess(Kind kind, Premise premise, boolean afterHelper) {
    if (afterHelper
        && !premise.inCallee()
        && premise.turn() == Premise.Turn.LEAVES
        && !HazardFamily.isOverRelease(kind)) {
      return Guess.TEST_IS_UNRELATED;
    }
    if (kind == Kind.UNSET_ZVAL_READ
        && premise.inCallee()
        && premise.turn() == Premise.Turn.SKIPS) {
      return Guess.HELPER_FALLS_THROUGH;
    }

    return switch (premise.turn()) {
      case LEAVES_UNNOTICED -> Guess.FAILURE_IS_IGNORED;
      case FINDS_OTHER_CLASS -> Guess.CLASS_IS_ANOTHER;
      case CATCHES -> Guess.REQUEST_GOES_ON;
      case SKIPS_LOOP -> Guess.LOOP_IS_SKIPPED;
      case MATCHES_NO_CASE -> Guess.NO_CASE_MATCHES;

      case FAILS ->
          switch (premise.source().kind()) {
            case API -> Guess.CALL_CAN_FAIL;
            case NAMED_TARGET -> Guess.NAMED_TARGET_FAILS;
            default -> Guess.MEMORY_RUNS_OUT;
          };
      case LEAVES, ENTERS, SKIPS -> ofBranch(premise);
    };
  }

  private static Guess ofBranch(Premise premise) {
    boolean leaves = premise.turn() == Premise.Turn.LEAVES;
    return switch (premise.source().kind()) {
      case PARAMETER, ELEMENT -> Guess.ANY_CALLER;
      case LAST_PASS -> Guess.PASS_IS_ANY;
      case UNREAD_CONSTANT -> Guess.CONSTANT_DIFFERS;
      case API -> leaves ? Guess.CALL_CAN_FAIL : Guess.ANY_STATE;
      case LIBRARY -> leaves ? Guess.LIBRARY_CAN_FAIL : Guess.ANY_STATE;
      case CLEANUP -> leaves ? Guess.CLEANUP_CAN_FAIL : Guess.ANY_STATE;
      case GETTER -> leaves ? Guess.GETTER_CAN_FAIL : Guess.ANY_STATE;
      case CONSTRUCTOR -> leaves ? Guess.MEMORY_RUNS_OUT : Guess.ANY_STATE;
      default -> Guess.ANY_STATE;
    };
  }

  private static boolean runsOutOfMemory(Premise premise) {
    return premise.source().kind() == Source.Kind.ALLOCATION
        && premise.turn() == Premise.Turn.FAILS;
  }
}
