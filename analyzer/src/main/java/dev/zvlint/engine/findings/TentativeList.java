package dev.zvlint.engine.findings;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** A list whose latest additions stand only if the instruction that made them proves feasible. */
final class TentativeList<T> implements Iterable<T> {
  private final List<T> items = new ArrayList<>();
  private int concluded;

  void add(T item) {
    items.add(item);
  }

  void conclude(boolean feasible) {
    if (!feasible && items.size() > concluded) {
      items.subList(concluded, items.size()).clear();
    }
    concluded = items.size();
  }

  @Override
  public Iterator<T> iterator() {
    return items.iterator();
  }
}
