package dev.zvlint.replay;

import dev.zvlint.event.Assumption;
import dev.zvlint.event.Guess;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Verdict;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Program;
import dev.zvlint.model.Model;
import dev.zvlint.replay.goal.ExpectedFault;
import dev.zvlint.replay.goal.Goal;
import dev.zvlint.replay.goal.ProjectIndex;
import dev.zvlint.replay.goal.SharedProgram;
import dev.zvlint.replay.goal.StructField;
import dev.zvlint.script.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Runs hazards on the reference runtime. It interprets the IR and never loads the user's compiled
 * code. A verdict depends on the program and the hazard alone, not on threads or time.
 */
public final class Replay {
  /** The interpreter recurses on calls and on nested expressions. */
  private static final long STACK_BYTES = 16L << 20;

  /** How many callers may fail to reach the fault, or to supply what it needs. */
  private static final int MOST_MISSES = 2;

  private final SharedProgram shared;

  /** The model is asked for only if a path calls something that the runtime does not have. */
  public Replay(Program program, Supplier<Model> model) {
    this(program, model, new ProjectIndex(program), question -> {});
  }

  /** A replay that tells of each question it puts to an index, which others may share. */
  public Replay(
      Program program,
      Supplier<Model> model,
      ProjectIndex index,
      Consumer<ProjectIndex.Question> listener) {
    this.shared = new SharedProgram(program, model, index, listener);
  }

  /** The verdicts, in the order of the hazards. */
  public List<Verdict> verdicts(List<Hazard> hazards, int threads) {
    Verdict[] verdicts = new Verdict[hazards.size()];
    Arrays.fill(verdicts, new Verdict.Unconfirmed("replay was interrupted"));
    AtomicInteger next = new AtomicInteger();
    Runnable work =
        () -> {
          for (int i = next.getAndIncrement(); i < verdicts.length; i = next.getAndIncrement()) {
            verdicts[i] = verdict(hazards.get(i));
          }
        };
    List<Thread> workers = new ArrayList<>();
    for (int i = 0; i < Math.min(Math.max(threads, 1), verdicts.length); i++) {
      Thread worker = new Thread(null, work, "zvlint-replay-" + i, STACK_BYTES);
      worker.setDaemon(true);
      worker.start();
      workers.add(worker);
    }
    try {
      for (Thread worker : workers) {
        worker.join();
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
    return List.of(verdicts);
  }

  public Verdict verdict(Hazard hazard) {
    try {
      return search(hazard).verdict();
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError error) {
      return new Verdict.Unconfirmed("internal error in replay: " + error);
    }
  }

  /** What a script can do to bring about a hazard that replay confirms. */
  public Scenario scenario(Hazard hazard) {
    if (shared.program.php().major() < 7) {
      return new Scenario.None("tests are written for PHP 7 and later");
    }
    try {
      Search.Outcome outcome = search(hazard);
      if (outcome.verdict() instanceof Verdict.Unconfirmed doubt) {
        return new Scenario.None("unconfirmed: " + doubt.reason());
      }
      Search.Proof proof = outcome.proof().orElseThrow();
      return proof.goal().startsFromScript()
          ? Staging.of(proof)
          : fromScripts(hazard, proof.goal().fault);
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError error) {
      return new Scenario.None("internal error in replay: " + error);
    }
  }

  /** A helper's fault has been confirmed for any caller, but a test needs a particular one. */
  private Scenario fromScripts(Hazard hazard, ExpectedFault fault) {
    Function function = hazard.witness().function();
    List<List<Function>> chains = shared.scriptChainsTo(function);
    if (chains.isEmpty()) {
      return new Scenario.None(
          "no PHP function or method leads to " + function.name() + " by direct calls");
    }
    Scenario nearest = null;
    String objection = "";
    for (List<Function> chain : chains) {
      Goal goal =
          new Goal(shared, hazard, fault, chain, hazard.kind() == Kind.OWNER_OVERWRITTEN ? 2 : 1);
      Search.Outcome outcome = new Search(goal).runPatiently();
      outcome = outcome.confirmed() ? outcome : prepared(goal, outcome);
      if (outcome.proof().isPresent()) {
        Scenario scenario = Staging.of(outcome.proof().get());
        if (scenario instanceof Scenario.Calls calls && !calls.guarded()) {
          return scenario;
        }
        nearest = nearest instanceof Scenario.Calls ? nearest : scenario;
      } else if (objection.isEmpty() && outcome.verdict() instanceof Verdict.Unconfirmed doubt) {
        objection = "from " + goal.entry.name() + ", " + doubt.reason();
      }
    }
    return nearest == null ? new Scenario.None(objection) : nearest;
  }

  /** What the path alone does not show is sought in the life of a real object. */
  private Search.Outcome search(Hazard hazard) {
    ExpectedFault fault = ExpectedFault.of(hazard.kind());
    if (fault == ExpectedFault.NONE) {
      String reason =
          hazard.kind() == Kind.WHOLE_ZVAL_ASSIGNED
              ? "the runtime's zvals have no u2"
              : hazard.kind().isAdvice()
                  ? "not a run-time fault"
                  : "the runtime has no trap for this fault";
      return Search.Outcome.untried(reason);
    }
    Search.Outcome outcome =
        fault.needsAnObject()
            ? Search.Outcome.untried("replay cannot follow the set-up of the class")
            : onPath(hazard, fault);
    if (outcome.confirmed()
        || shared.program.php().major() < 7
        || !(fault.needsAnObject()
            || borrowsFromAField(hazard)
            || hazard.kind() == Kind.FIELD_FORGOTTEN)) {
      return outcome;
    }
    boolean untried = fault.needsAnObject();
    for (Goal life : Lives.of(shared, hazard, fault)) {
      Search.Outcome lived = new Search(life).run();
      if (lived.confirmed()) {
        return lived;
      }
      outcome = untried || (lived.faulted() && !outcome.faulted()) ? lived : outcome;
      untried = false;
      if (lived.verdict() instanceof Verdict.Unconfirmed doubt
          && doubt.reason().equals(CrossExamination.TOO_MANY)) {
        break;
      }
    }
    return outcome;
  }

  private static boolean borrowsFromAField(Hazard hazard) {
    for (Assumption assumption : hazard.assumptions()) {
      if (assumption.guess() == Guess.FIELD_IS_REPLACED) {
        return true;
      }
    }
    return false;
  }

  /**
   * The function is first run alone, which is cheap. If its fault then rests on an invention, its
   * callers may supply the real thing, and so may an earlier call on the same object.
   */
  private Search.Outcome onPath(Hazard hazard, ExpectedFault fault) {
    Function function = hazard.witness().function();
    Goal goal = new Goal(shared, hazard, fault, List.of(function), 1);
    Search.Outcome alone = new Search(goal).run();
    if (alone.confirmed()) {
      return alone;
    } else if (hazard.kind() == Kind.FIELD_FORGOTTEN) {
      return prepared(goal, alone);
    } else if (!alone.callersMayHelp() && fault != ExpectedFault.REENTRY) {
      return alone;
    }
    boolean overwrites = hazard.kind() == Kind.OWNER_OVERWRITTEN;
    List<List<Function>> chains =
        function.role() == Function.Role.HELPER
            ? shared.chainsTo(function)
            : overwrites && function.role() == Function.Role.SCRIPT_ENTRY
                ? List.of(List.of(function))
                : List.of();
    Search.Outcome nearest = alone;
    int misses = 0;
    for (List<Function> chain : chains) {
      boolean script = chain.get(0).role() == Function.Role.SCRIPT_ENTRY;
      Goal called = new Goal(shared, hazard, fault, chain, script && overwrites ? 2 : 1);
      Search.Outcome outcome = new Search(called).run();
      if (outcome.confirmed()) {
        return outcome;
      } else if (goal.chain.size() == 1 && goal.calls == 1 && script && outcome.faulted()) {
        goal = called;
        nearest = outcome;
      }
      misses += outcome.callersMayHelp() ? 0 : 1;
      if (misses == MOST_MISSES) {
        break;
      }
    }
    return prepared(goal, nearest);
  }

  /** Tries again after each method that fills the field at issue. */
  private Search.Outcome prepared(Goal goal, Search.Outcome unprepared) {
    Hazard hazard = goal.hazard;
    Optional<StructField> field = unprepared.field();
    if (hazard.kind() == Kind.FIELD_FORGOTTEN) {
      List<Function> handlers = shared.freeHandlers(hazard.holder());
      // With two handlers for a struct, a method's class might have the other.
      boolean sole = handlers.size() == 1 && goal.linkOf(handlers.get(0)) == 0;
      field =
          sole ? Optional.of(new StructField(hazard.holder(), hazard.subject())) : Optional.empty();
    } else if (goal.entry.role() != Function.Role.SCRIPT_ENTRY) {
      return unprepared;
    }
    if (field.isPresent() && !goal.php5) {
      for (Function method : shared.writers(field.get(), goal.entry)) {
        Search.Outcome outcome = new Search(goal.after(method, field.get())).run();
        if (outcome.confirmed()) {
          return outcome;
        }
      }
    }
    return unprepared;
  }
}
