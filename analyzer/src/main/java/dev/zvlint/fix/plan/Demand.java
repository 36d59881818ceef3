package dev.zvlint.fix.plan;

import dev.zvlint.event.Probe;
import dev.zvlint.event.Standing;
import dev.zvlint.fix.text.Statement;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/**
 * What must hold of an argument on every path that reaches a call.
 *
 * @param statement the old statement that holds the call; empty if the call is in the new code
 * @param beforeEdit whether it is asked of the function as it was
 */
public record Demand(
    String callee,
    int argument,
    Probe.Reach reach,
    Set<Standing> allowed,
    Optional<Statement> statement,
    boolean beforeEdit) {

  static Demand onNew(String callee, int argument, Probe.Reach reach, Set<Standing> allowed) {
    return new Demand(callee, argument, reach, allowed, Optional.empty(), false);
  }

  Demand in(Statement old) {
    return new Demand(callee, argument, reach, allowed, Optional.of(old), false);
  }

  /** For a call that the author makes on the same value, so that they vouch for the unknown. */
  Demand vouchedFor() {
    Set<Standing> more = EnumSet.of(Standing.UNKNOWN);
    more.addAll(allowed);
    return new Demand(callee, argument, reach, more, statement, beforeEdit);
  }

  /** That no path to a call owns the value, so that none loses it once the call is gone. */
  Demand unownedIn(Statement old) {
    Set<Standing> unowned =
        Set.of(Standing.BORROWED, Standing.GONE, Standing.NULL, Standing.UNCOUNTED);
    return new Demand(callee, argument, reach, unowned, Optional.of(old), true);
  }

  /** That the engine knows the value on every path to a call, so that it can judge its removal. */
  Demand trackedIn(Statement old) {
    Set<Standing> tracked =
        Set.of(Standing.OWNED, Standing.BORROWED, Standing.GONE, Standing.NULL, Standing.UNCOUNTED);
    return new Demand(callee, argument, reach, tracked, Optional.of(old), true);
  }
}
