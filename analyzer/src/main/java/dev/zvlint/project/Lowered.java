package dev.zvlint.project;

import dev.zvlint.ir.PhpVersion;
import dev.zvlint.ir.Unit;

/** A unit, and whether it is written for the other side of the break between PHP 5 and 7. */
record Lowered(Unit unit, boolean forOtherMajor) {
  static Lowered of(Unit unit, PhpVersion php) {
    return new Lowered(unit, Dialect.isForOtherMajor(unit, php));
  }
}
