package dev.zvlint.cli.io;

/** Tells, from samples taken while the heap is full, when a run does little else but collect. */
final class Thrashing {
  private static final long LEAST_MILLIS = 3_000;
  private static final long LEAST_COLLECTIONS = 3;
  private static final int LEAST_PERCENT = 85;

  private boolean started;
  private long firstMillis;
  private long firstCollecting;
  private long firstCollections;

  /** The heap has room again. */
  void relieved() {
    started = false;
  }

  /** Takes the time, and the milliseconds and number of all collections so far. */
  boolean goesOn(long millis, long collecting, long collections) {
    if (started) {
      long passed = millis - firstMillis;
      if (passed < LEAST_MILLIS || collections - firstCollections < LEAST_COLLECTIONS) {
        return false;
      }
      if ((collecting - firstCollecting) * 100 >= passed * LEAST_PERCENT) {
        return true;
      }
    }
    started = true;
    firstMillis = millis;
    firstCollecting = collecting;
    firstCollections = collections;
    return false;
  }
}
