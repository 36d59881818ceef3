package dev.zvlint.engine;

import dev.zvlint.engine.Requirements.Requirement;
import dev.zvlint.ir.Function;
import dev.zvlint.state.Path;
import dev.zvlint.state.State;

/** Checks a callee's requirements at a call. Nothing that this learns is kept. */
final class Demands {
  private Demands() {}

  static void check(Machine m, Function callee, Summary summary) {
    int[] arguments = Arguments.of(m, callee);
    State before = m.state;
    Resolver shared = new Resolver(m, arguments);
    for (Requirement requirement : summary.requirements()) {
      if (!m.running()
          || !Checks.concerns(m, requirement.check(), shared.resolve(requirement.subject()))) {
        continue;
      }
      m.state = before.copy();
      Resolver resolver = new Resolver(m, arguments);
      int subject = resolver.resolve(requirement.subject());
      resolver.assume(requirement.guards());
      if (requirement.check() != Check.WRITE
          || !m.node(subject).isHeldTwice()
          || !mayUnshare(summary, resolver, requirement)) {
        Checks.run(m, requirement.check(), subject, requirement.steps());
      }
      m.end();
      m.outcome = Machine.Outcome.CONTINUES;
      m.state = before;
    }
  }

  /** A callee that is given a value twice may let go of the one before it writes to the other. */
  private static boolean mayUnshare(Summary summary, Resolver resolver, Requirement requirement) {
    int subject = resolver.resolve(requirement.subject());
    for (State exit : summary.returns()) {
      for (int id = 0; id < exit.size(); id++) {
        Path path =
            exit.exists(id) && exit.node(id).books().owned() < 0 ? exit.node(id).path() : null;
        if (path != null
            && !Path.alike(path, requirement.subject())
            && resolver.resolve(path) == subject) {
          return true;
        }
      }
    }
    return false;
  }
}
