package dev.zvlint.replay;

import dev.zvlint.event.Hazard;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Verdict;
import dev.zvlint.ir.Program;
import dev.zvlint.model.Model;
import dev.zvlint.replay.goal.ExpectedFault;
import dev.zvlint.replay.goal.Goal;
import dev.zvlint.replay.goal.SharedProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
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
    this.shared = new SharedProgram(program, model);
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
      return new Search(new Goal(shared, hazard, fault)).run();
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError error) {
      return new Verdict.Unconfirmed("internal error in replay: " + error);
    }
  }
}
