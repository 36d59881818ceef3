package dev.zvlint.replay;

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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
    ExpectedFault fault = ExpectedFault.of(hazard.kind());
    if (fault == ExpectedFault.NONE) {
      return new Verdict.Unconfirmed(
          hazard.kind() == Kind.WHOLE_ZVAL_ASSIGNED
              ? "the runtime's zvals have no u2"
              : "not a run-time fault");
    }
    try {
      return search(hazard, fault);
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError error) {
      return new Verdict.Unconfirmed("internal error in replay: " + error);
    }
  }

  /**
   * The function is first run alone, which is cheap. If its fault then rests on an invention, its
   * callers may supply the real thing, and so may an earlier call that fills what it overwrites.
   */
  private Verdict search(Hazard hazard, ExpectedFault fault) {
    Function function = hazard.witness().function();
    Search.Outcome alone = new Search(new Goal(shared, hazard, fault, List.of(function), 1)).run();
    if (alone.verdict() instanceof Verdict.Confirmed || !alone.faulted()) {
      return alone.verdict();
    }
    boolean overwrites = hazard.kind() == Kind.OWNER_OVERWRITTEN;
    List<List<Function>> chains =
        function.role() == Function.Role.HELPER
            ? shared.chainsTo(function)
            : overwrites && function.role() == Function.Role.SCRIPT_ENTRY
                ? List.of(List.of(function))
                : List.of();
    Verdict fromScript = null;
    for (List<Function> chain : chains) {
      boolean script = chain.get(0).role() == Function.Role.SCRIPT_ENTRY;
      int calls = script && overwrites ? 2 : 1;
      Search.Outcome called = new Search(new Goal(shared, hazard, fault, chain, calls)).run();
      if (called.verdict() instanceof Verdict.Confirmed) {
        return called.verdict();
      } else if (fromScript == null && script && called.faulted()) {
        fromScript = called.verdict();
      }
    }
    return fromScript == null ? alone.verdict() : fromScript;
  }
}
