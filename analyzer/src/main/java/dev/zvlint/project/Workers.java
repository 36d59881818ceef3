package dev.zvlint.project;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Runs one job on several threads, the caller's among them. */
final class Workers {
  /** Parsers and the engine recurse on deeply nested input. */
  private static final long STACK_BYTES = 16L << 20;

  @FunctionalInterface
  interface Job {
    void run() throws InterruptedException;
  }

  private Workers() {}

  /** Runs a job for each number below a count, starting them in order. */
  static void forEach(int count, int threads, IntConsumer job) {
    AtomicInteger next = new AtomicInteger();
    run(
        Math.min(threads, count),
        () -> {
          for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
            job.accept(i);
          }
        });
  }

  static void run(int threads, Job job) {
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    Runnable guarded =
        () -> {
          try {
            job.run();
          } catch (InterruptedException | RuntimeException | Error thrown) {
            failure.compareAndSet(null, thrown);
          }
        };
    List<Thread> others = new ArrayList<>();
    for (int i = 1; i < threads; i++) {
      others.add(spawn(guarded, i));
    }
    guarded.run();
    try {
      for (Thread thread : others) {
        thread.join();
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      failure.compareAndSet(null, interrupted);
    }
    Throwable thrown = failure.get();
    if (thrown != null) {
      throw unchecked(thrown);
    }
  }

  /** Runs a task beside the caller, if more than one thread is allowed. */
  static void start(int threads, FutureTask<?> task) {
    if (threads > 1) {
      spawn(task, 0);
    } else {
      task.run();
    }
  }

  static <T> T await(FutureTask<T> task) {
    try {
      return task.get();
    } catch (ExecutionException failed) {
      Throwable cause = failed.getCause();
      throw unchecked(cause == null ? failed : cause);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw unchecked(interrupted);
    }
  }

  private static Thread spawn(Runnable job, int number) {
    Thread thread = new Thread(null, job, "zvlint-" + number, STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return thrown instanceof RuntimeException known ? known : new IllegalStateException(thrown);
  }
}
