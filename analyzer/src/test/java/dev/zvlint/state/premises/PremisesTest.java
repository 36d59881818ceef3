package dev.zvlint.state.premises;

import static dev.zvlint.state.premises.Premise.Turn.ENTERS;
import static dev.zvlint.state.premises.Premise.Turn.FAILS;
import static dev.zvlint.state.premises.Premise.Turn.LEAVES;
import static dev.zvlint.state.premises.Premise.Turn.SKIPS;
import static dev.zvlint.state.premises.Premise.Turn.SKIPS_LOOP;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.zvlint.ir.Site;
import dev.zvlint.ir.Span;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PremisesTest {
  private static Site line(int line) {
    return new Site(new Span("/a.c", line, 1, line, 2), "", Site.Source.WRITTEN);
  }

  /** The line serves as the clock too. */
  private static Premise at(int line, Premise.Turn turn) {
    return new Premise(turn, Source.UNKNOWN, line(line), line, false);
  }

  private static Premises path(Premise... premises) {
    Premises path = Premises.EMPTY;
    for (Premise premise : premises) {
      path = path.with(premise);
    }
    return path;
  }

  private static void assertEither(Premises one, Premises other, Premise... needed) {
    assertEquals(List.of(needed), one.or(other).list());
    assertEquals(List.of(needed), other.or(one).list());
  }

  @Test
  void aTurnThatIsTakenAgainCountsOnceAsTheNewest() {
    Premise again = new Premise(ENTERS, Source.UNKNOWN, line(1), 9, false);
    assertEquals(List.of(at(2, FAILS), again), path(at(1, ENTERS), at(2, FAILS), again).list());
  }

  @Test
  void theOldestGiveWay() {
    Premise[] many = IntStream.range(0, 14).mapToObj(i -> at(i, ENTERS)).toArray(Premise[]::new);
    assertEquals(List.of(many).subList(2, 14), path(many).list());
  }

  @Test
  void betweenIncludesBothEnds() {
    Premises path = path(at(1, ENTERS), at(2, SKIPS), at(3, FAILS), at(4, LEAVES));
    assertEquals(List.of(at(2, SKIPS), at(3, FAILS)), path.between(2, 3).list());
  }

  @Test
  void withoutMatchesBothTheTurnAndThePlace() {
    Premises path = path(at(1, SKIPS_LOOP), at(2, ENTERS));
    assertEquals(List.of(at(2, ENTERS)), path.without(SKIPS_LOOP, line(1)).list());
    assertEquals(path.list(), path.without(SKIPS_LOOP, line(2)).list());
  }

  @Test
  void aPathThatNeedsNothingSpeaksForBoth() {
    assertEither(Premises.EMPTY, path(at(1, FAILS)));
  }

  @Test
  void whatBothNeedStays() {
    Premise[] both = {at(1, ENTERS), at(2, FAILS)};
    assertEither(path(both), path(both), both);
  }

  @Test
  void theTwoArmsOfATestCancelOut() {
    assertEither(path(at(1, ENTERS)), path(at(1, SKIPS)));
    assertEither(
        path(at(1, ENTERS), at(2, ENTERS)), path(at(1, ENTERS), at(2, SKIPS)), at(1, ENTERS));
  }

  @Test
  void aFailureOnOnePathAloneIsNotNeeded() {
    assertEither(path(at(1, ENTERS), at(2, FAILS)), path(at(1, ENTERS)), at(1, ENTERS));
  }

  @Test
  void anOrdinaryTurnIsLessThanAFailureElsewhere() {
    assertEither(path(at(1, ENTERS)), path(at(2, FAILS)), at(1, ENTERS));
  }

  @Test
  void fewerFailuresAreLess() {
    assertEither(path(at(1, FAILS)), path(at(2, FAILS), at(3, LEAVES)), at(1, FAILS));
  }

  @Test
  void aFailureOutlastsTheArmsThatCancelOut() {
    assertEither(
        path(at(1, ENTERS), at(2, FAILS)),
        path(at(1, SKIPS), at(3, FAILS), at(4, FAILS)),
        at(2, FAILS));
  }

  @Test
  void ofTwoEqualsTheFirstStands() {
    assertEquals(List.of(at(1, FAILS)), path(at(1, FAILS)).or(path(at(2, FAILS))).list());
  }
}
