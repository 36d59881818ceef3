package dev.zvlint.c.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * What one piece of a header has come to, once for each meaning of the names that it consults.
 * Thread-safe.
 */
public final class Reusable<V extends Bindings.Value, R> {
  /** A header that is a template has a new reading each time. */
  private static final int MOST = 32;

  private record Reading<V, R>(String context, Bindings.Footprint<V> footprint, R result) {}

  private final List<Reading<V, R>> readings = new ArrayList<>();

  /**
   * Repeats an earlier reading's changes to the names, or else reads the piece and records them.
   *
   * @param context all else that the result depends on
   */
  public synchronized R read(Bindings<V> names, String context, Supplier<R> reader) {
    for (int i = 0; i < readings.size(); i++) {
      Reading<V, R> earlier = readings.get(i);
      if (earlier.context().equals(context) && names.reuse(earlier.footprint())) {
        return earlier.result();
      }
    }
    Bindings.Footprint<V> footprint = names.record();
    R result = reader.get();
    names.stop();
    if (readings.size() < MOST) {
      readings.add(new Reading<>(context, footprint, result));
    }
    return result;
  }
}
