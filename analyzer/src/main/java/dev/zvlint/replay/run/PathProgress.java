package dev.zvlint.replay.run;

import dev.zvlint.event.Hazard;
import dev.zvlint.event.Step;
import dev.zvlint.event.Witness;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Terminator;
import dev.zvlint.replay.goal.BlockDistances;
import dev.zvlint.replay.goal.CallChain;
import dev.zvlint.replay.goal.Goal;
import dev.zvlint.replay.goal.RunAbandoned;
import dev.zvlint.runtime.Trap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;

/** How far a run has come along the hazard's path, and which way the path wants it to turn. */
public final class PathProgress {
  private static final int NEAR = 6;

  private final Goal goal;
  private final Decisions decisions;
  private final List<Step> steps;

  /** For each step, the longest chain of steps met in order that ends with it. */
  private final int[] chains;

  private final Map<Integer, List<Boolean>> turns = new HashMap<>();
  private final Set<Integer> turnsTaken = new HashSet<>();
  private int longest;
  private boolean atFault;

  /** How many calls of the goal's chain the run has made, and how close it came to the next. */
  private int links;

  private int nearestCall = NEAR;

  /** How close a callee came to its step, which the witness has no turns for. */
  private int nearest = NEAR;

  /** A hash of the turns taken. */
  public long path;

  /** The turns taken in any function before the run went astray, each as a hash. */
  public final List<Integer> edges = new ArrayList<>();

  /** Whether the run has been at the hazard's site. */
  public boolean arrived;

  /** Whether to end the run as soon as it has missed the site. */
  public boolean impatient;

  PathProgress(Goal goal, Decisions decisions) {
    this.goal = goal;
    this.decisions = decisions;
    this.steps = goal.hazard.steps();
    this.chains = new int[steps.size()];
    for (Witness.Turn turn : goal.hazard.witness().turns()) {
      List<Boolean> outcomes = turns.getOrDefault(turn.block(), new ArrayList<>());
      outcomes.add(turn.taken());
      turns.put(turn.block(), outcomes);
    }
  }

  public int score() {
    return (NEAR + 3) * links
        + NEAR
        - nearestCall
        + 3 * longest
        + turnsTaken.size()
        + Math.max(0, NEAR - nearest);
  }

  /** Notes that a function is entered. */
  public void enter(Function function) {
    // A handler that leaves something out is reported at its name.
    arrived |= goal.life.isPresent() && function.span().equals(goal.hazard.site().span());
    if (goal.linkOf(function) == links + 1) {
      links++;
      nearestCall = NEAR;
      decisions.astray = false;
    }
  }

  /** Whether the run has been at the hazard's site and at every step of its trace. */
  public boolean isThrough() {
    for (int chain : chains) {
      if (chain == 0) {
        return false;
      }
    }
    return arrived;
  }

  /** Whether the run has been where the trace takes up its value. */
  public boolean hasAcquired() {
    Hazard.Kind kind = goal.hazard.kind();
    boolean atSite = kind == Hazard.Kind.LOST || kind == Hazard.Kind.SURPLUS_REFERENCE;
    return arrived || (!atSite && chains.length > 0 && chains[0] > 0);
  }

  public void visit(Site site) {
    if (atFault && !CallChain.same(site, goal.lastSite())) {
      // The fault did not come, so the inputs that its operation met are the ones to change.
      atFault = false;
      decisions.stray();
    }
    if (!goal.mayBeStep(site)) {
      return;
    }
    arrived |= CallChain.same(site, goal.hazard.site());
    for (int i = 0; i < chains.length; i++) {
      if (CallChain.same(steps.get(i).site(), site) && !isTurn(steps.get(i))) {
        meet(i);
      }
    }
    atFault = !goal.fault.showsAs(Trap.Kind.LEAK) && CallChain.same(site, goal.lastSite());
  }

  public void turn(Frame frame, int block, Terminator.Branch branch, boolean taken) {
    Site site = branch.site();
    if (!decisions.astray) {
      edges.add(frame.function.name().hashCode() * 8191 + 2 * block + (taken ? 1 : 0));
    }
    if (!frame.root) {
      int[] distances = goal.distances.toStep(frame.function);
      int distance = distances[taken ? branch.ifTrue() : branch.ifFalse()];
      int link = goal.linkOf(frame.function);
      if (link < 0 || link == goal.chain.size() - 1) {
        nearest = Math.min(nearest, distance);
      } else if (link == links && distance != BlockDistances.NEVER) {
        nearestCall = Math.min(nearestCall, distance);
      } else if (link == links && distances[block] != BlockDistances.NEVER) {
        decisions.stray();
      }
    }
    path = path * 31 + 2L * block + (taken ? 1 : 0);
    for (int i = goal.mayBeStep(site) ? 0 : chains.length; i < chains.length; i++) {
      if (isTurn(steps.get(i)) && CallChain.same(steps.get(i).site(), site)) {
        if (taken == (steps.get(i).action() == Step.Action.BRANCH_TRUE)) {
          meet(i);
        }
      }
    }
    List<Boolean> wanted = frame.root ? turns.get(block) : null;
    if (wanted != null && !wanted.contains(taken)) {
      decisions.stray();
    } else if (wanted != null && turnsTaken.add(2 * block + (taken ? 1 : 0))) {
      decisions.astray = false;
    }
    if (impatient
        && frame.root
        && !arrived
        && goal.isMissedAt(taken ? branch.ifTrue() : branch.ifFalse())) {
      decisions.stray();
      throw RunAbandoned.deadEnd("the site is missed");
    }
  }

  private void meet(int step) {
    int chain = 1;
    for (int i = 0; i < step; i++) {
      chain = Math.max(chain, chains[i] + 1);
    }
    chains[step] = Math.max(chains[step], chain);
    if (chain > longest) {
      longest = chain;
      decisions.astray = false;
    }
  }

  private static boolean isTurn(Step step) {
    return step.action() == Step.Action.BRANCH_TRUE || step.action() == Step.Action.BRANCH_FALSE;
  }

  /** Whether the path takes a call to fail. */
  public boolean wantsFailure(Site call) {
    for (Site failed : goal.hazard.witness().failedCalls()) {
      if (CallChain.same(failed, call)) {
        return true;
      }
    }
    return false;
  }

  /**
   * The outcome to try first for a branch that an input still leaves open.
   *
   * @param usual the likelier outcome, if the operand's type suggests one
   */
  public boolean preferred(
      Frame frame, int block, Terminator.Branch branch, @Nullable Boolean usual) {
    int visit = frame.visits[block] - 1;
    List<Boolean> wanted = frame.root ? turns.get(block) : null;
    if (wanted != null && visit < wanted.size()) {
      return wanted.get(visit);
    }
    int[] toStep = goal.distances.toStep(frame.function);
    boolean trueLeads = toStep[branch.ifTrue()] != BlockDistances.NEVER;
    // Steering every level of a recursion to the step would never let it end.
    if (trueLeads != (toStep[branch.ifFalse()] != BlockDistances.NEVER)
        && visit < 2
        && frame.nesting < 2) {
      return trueLeads;
    }
    int[] toExit = goal.distances.toSuccess(frame.function);
    if (toExit[branch.ifTrue()] == BlockDistances.NEVER
        && toExit[branch.ifFalse()] == BlockDistances.NEVER) {
      toExit = goal.distances.toReturn(frame.function);
    }
    int ifTrue = toExit[branch.ifTrue()];
    int ifFalse = toExit[branch.ifFalse()];
    boolean free =
        visit == 0
            && frame.nesting < 2
            && ifTrue != BlockDistances.NEVER
            && ifFalse != BlockDistances.NEVER;
    return (free && usual != null) ? usual : ifTrue < ifFalse;
  }
}
