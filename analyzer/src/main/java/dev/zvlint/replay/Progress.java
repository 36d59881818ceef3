package dev.zvlint.replay;

import dev.zvlint.event.Step;
import dev.zvlint.event.Witness;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Terminator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;

/** How far a run has come along the hazard's path, and which way the path wants it to turn. */
final class Progress {
  private static final int NEAR = 6;

  private final Quest quest;
  private final Choices choices;
  private final List<Step> steps;

  /** For each step, the longest chain of steps met in order that ends with it. */
  private final int[] chains;

  private final Map<Integer, List<Boolean>> turns = new HashMap<>();
  private final Set<Integer> turnsTaken = new HashSet<>();
  private int longest;

  /** How close a callee came to its step, which the witness has no turns for. */
  private int nearest = NEAR;

  /** A hash of the turns taken. */
  long path;

  /** The turns taken in any function before the run went astray, each as a hash. */
  final List<Integer> edges = new ArrayList<>();

  /** Whether the run has been at the hazard's site. */
  boolean arrived;

  Progress(Quest quest, Choices choices) {
    this.quest = quest;
    this.choices = choices;
    this.steps = quest.hazard.steps();
    this.chains = new int[steps.size()];
    for (Witness.Turn turn : quest.hazard.witness().turns()) {
      List<Boolean> outcomes = turns.getOrDefault(turn.block(), new ArrayList<>());
      outcomes.add(turn.taken());
      turns.put(turn.block(), outcomes);
    }
  }

  int score() {
    return 3 * longest + turnsTaken.size() + Math.max(0, NEAR - nearest);
  }

  /** Whether the run has been at the hazard's site and at every step of its trace. */
  boolean isThrough() {
    for (int chain : chains) {
      if (chain == 0) {
        return false;
      }
    }
    return arrived;
  }

  void visit(Site site) {
    arrived |= Where.same(site, quest.hazard.site());
    for (int i = 0; i < chains.length; i++) {
      if (Where.same(steps.get(i).site(), site) && !isTurn(steps.get(i))) {
        meet(i);
      }
    }
  }

  void turn(Frame frame, int block, Terminator.Branch branch, boolean taken) {
    Site site = branch.site();
    if (!choices.astray) {
      edges.add(frame.function.name().hashCode() * 8191 + 2 * block + (taken ? 1 : 0));
    }
    if (!frame.root) {
      int target = taken ? branch.ifTrue() : branch.ifFalse();
      nearest = Math.min(nearest, quest.routes.toStep(frame.function)[target]);
    }
    path = path * 31 + 2L * block + (taken ? 1 : 0);
    for (int i = 0; i < chains.length; i++) {
      if (isTurn(steps.get(i)) && Where.same(steps.get(i).site(), site)) {
        if (taken == (steps.get(i).action() == Step.Action.BRANCH_TRUE)) {
          meet(i);
        }
      }
    }
    List<Boolean> wanted = frame.root ? turns.get(block) : null;
    if (wanted != null && !wanted.contains(taken)) {
      choices.stray();
    } else if (wanted != null && turnsTaken.add(2 * block + (taken ? 1 : 0))) {
      choices.astray = false;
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
      choices.astray = false;
    }
  }

  private static boolean isTurn(Step step) {
    return step.action() == Step.Action.BRANCH_TRUE || step.action() == Step.Action.BRANCH_FALSE;
  }

  /** Whether the path takes a call to fail. */
  boolean wantsFailure(Site call) {
    for (Site failed : quest.hazard.witness().failedCalls()) {
      if (Where.same(failed, call)) {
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
  boolean preferred(Frame frame, int block, Terminator.Branch branch, @Nullable Boolean usual) {
    int visit = frame.visits[block] - 1;
    List<Boolean> wanted = frame.root ? turns.get(block) : null;
    if (wanted != null && visit < wanted.size()) {
      return wanted.get(visit);
    }
    int[] toStep = quest.routes.toStep(frame.function);
    boolean trueLeads = toStep[branch.ifTrue()] != Routes.NEVER;
    if (trueLeads != (toStep[branch.ifFalse()] != Routes.NEVER) && visit < 2) {
      return trueLeads;
    }
    int[] toExit = quest.routes.toSuccess(frame.function);
    if (toExit[branch.ifTrue()] == Routes.NEVER && toExit[branch.ifFalse()] == Routes.NEVER) {
      toExit = quest.routes.toReturn(frame.function);
    }
    int ifTrue = toExit[branch.ifTrue()];
    int ifFalse = toExit[branch.ifFalse()];
    boolean free = visit == 0 && ifTrue != Routes.NEVER && ifFalse != Routes.NEVER;
    return (free && usual != null) ? usual : ifTrue < ifFalse;
  }
}
