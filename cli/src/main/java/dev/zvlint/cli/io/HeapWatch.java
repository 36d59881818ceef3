package dev.zvlint.cli.io;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;

/**
 * Ends a run whose heap is full. The JVM would collect garbage for minutes before it gave up, since
 * each collection frees a little.
 */
public final class HeapWatch extends Thread {
  private static final long POLL_MILLIS = 250;

  private final Console console;
  private final int exitCode;
  private final Thrashing thrashing = new Thrashing();

  private HeapWatch(Console console, int exitCode) {
    super("zvlint-heap");
    this.console = console;
    this.exitCode = exitCode;
  }

  /** Watches until the process ends, and ends it with this code if memory runs out. */
  public static void begin(Console console, int exitCode) {
    HeapWatch watch = new HeapWatch(console, exitCode);
    watch.setDaemon(true);
    watch.start();
  }

  /** What to tell a user whose heap was too small. */
  public static String advice() {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    return "out of memory in a heap of "
        + megabytes
        + " MB; allow more with, for example, ZVLINT_JAVA_OPTS=-Xmx"
        + (2 * megabytes / 1024 + 1)
        + "g, or exclude generated sources";
  }

  @Override
  public void run() {
    try {
      do {
        sleep(POLL_MILLIS);
      } while (!isExhausted());
    } catch (InterruptedException | NoClassDefFoundError noManagementModule) {
      return;
    }
    try {
      console.tell(advice());
    } finally {
      System.exit(exitCode);
    }
  }

  private boolean isExhausted() {
    Runtime heap = Runtime.getRuntime();
    try {
      // The first test spares an ordinary run the loading of the management classes.
      boolean full = heap.totalMemory() - heap.freeMemory() > heap.maxMemory() / 2 && staysFull();
      if (!full) {
        thrashing.relieved();
        return false;
      }
      long collecting = 0;
      long collections = 0;
      for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
        collecting += collector.getCollectionTime();
        collections += collector.getCollectionCount();
      }
      return thrashing.goesOn(System.nanoTime() / 1_000_000, collecting, collections);
    } catch (OutOfMemoryError e) {
      // The thread that filled the heap is about to fail too, and knows better what to say.
      return false;
    }
  }

  /** Whether the last collection left the space for long-lived objects nine tenths full. */
  private static boolean staysFull() {
    for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
      MemoryUsage left = pool.getCollectionUsage();
      if (pool.getType() == MemoryType.HEAP
          && pool.isUsageThresholdSupported()
          && left != null
          && left.getMax() > 0
          && left.getUsed() > left.getMax() / 10 * 9) {
        return true;
      }
    }
    return false;
  }
}
