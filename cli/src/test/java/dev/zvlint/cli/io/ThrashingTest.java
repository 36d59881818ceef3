package dev.zvlint.cli.io;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class ThrashingTest {
  private final Thrashing thrashing = new Thrashing();

  @Test
  void secondsOfLittleButCollectionEndTheRunHoweverWellItBegan() {
    assertFalse(thrashing.goesOn(0, 0, 0));
    assertFalse(thrashing.goesOn(60_000, 30_000, 40));
    assertFalse(thrashing.goesOn(61_000, 30_950, 45));
    assertTrue(thrashing.goesOn(63_000, 32_900, 50));
  }

  @Test
  void oneLongCollectionDoesNot() {
    assertFalse(thrashing.goesOn(0, 0, 0));
    assertFalse(thrashing.goesOn(9_000, 9_000, 1));
  }

  @Test
  void roomInTheHeapStartsTheCountAgain() {
    assertFalse(thrashing.goesOn(0, 0, 0));
    thrashing.relieved();
    assertFalse(thrashing.goesOn(4_000, 4_000, 9));
  }
}
