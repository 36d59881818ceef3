package dev.zvlint.engine.calls;

import dev.zvlint.engine.checks.PreconditionChecks;
import dev.zvlint.engine.findings.HazardReview;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.engine.summary.LatentHazard;
import dev.zvlint.engine.summary.Precondition;
import dev.zvlint.engine.summary.Requirement;
import dev.zvlint.engine.summary.Summary;
import dev.zvlint.ir.Function;
import dev.zvlint.state.Heuristic;
import dev.zvlint.state.Node;
import dev.zvlint.state.Path;
import dev.zvlint.state.State;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Checks a callee's requirements at a call. Nothing that this learns is kept. */
final class CalleeRequirements {
  private CalleeRequirements() {}

  static void check(PathMachine m, Function callee, Summary summary) {
    int[] arguments = CallArguments.of(m, callee);
    State before = m.state;
    InputResolver shared = new InputResolver(m, arguments);
    for (Requirement requirement : summary.requirements()) {
      if (!m.running()
          || !PreconditionChecks.concerns(
              m, requirement.check(), shared.resolve(requirement.subject()))) {
        continue;
      }
      m.state = before.copy();
      InputResolver resolver = new InputResolver(m, arguments);
      int subject = resolver.resolve(requirement.subject());
      resolver.assume(requirement.guards());
      CallPremises.adopt(m, requirement);
      if (requirement.check() != Precondition.WRITE
          || !m.node(subject).isHeldTwice()
          || !mayUnshare(summary, resolver, requirement)) {
        PreconditionChecks.run(m, requirement.check(), subject, requirement.steps());
      }
      m.end();
      m.outcome = PathMachine.Outcome.CONTINUES;
      m.state = before;
    }
  }

  /** A callee that is given a value twice may let go of the one before it writes to the other. */
  private static boolean mayUnshare(
      Summary summary, InputResolver resolver, Requirement requirement) {
    if (!Heuristic.CALLEE_MAY_UNSHARE.applies()) {
      return false;
    }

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

  /** Tries each way to a callee's hazards on the arguments of the current call. */
  static void review(
      PathMachine m, HazardReview review, Function callee, List<LatentHazard> latents) {
    int[] arguments = CallArguments.of(m, callee);
    m.end();
    State before = m.state;
    for (LatentHazard latent : latents) {
      m.state = before.copy();
      m.outcome = PathMachine.Outcome.CONTINUES;
      InputResolver resolver = new InputResolver(m, arguments);
      resolver.assume(latent.guards());
      LatentHazard.Excuse unless = passOn(m, resolver, latent.unless());
      if (m.running()) {
        review.reaches(m, latent.fault(), unless);
      }
      m.end();
    }
  }

  /** Rules the call out if this function has a reference to spare, or leaves that to its caller. */
  private static LatentHazard.@Nullable Excuse passOn(
      PathMachine m, InputResolver resolver, LatentHazard.@Nullable Excuse unless) {
    if (unless == null) {
      return null;
    }
    Node given = m.node(resolver.resolve(unless.input()));
    m.require(!unless.spare().isAtHand(given));
    Path input = given.path();
    return input != null && unless.spare().isUpToCaller(m.closed, given)
        ? new LatentHazard.Excuse(unless.spare(), input)
        : null;
  }
}
