package dev.zvlint.replay.api;

import dev.zvlint.replay.goal.RunAbandoned;
import dev.zvlint.replay.inputs.Concretiser;
import dev.zvlint.replay.memory.CMemory;
import dev.zvlint.replay.memory.TypedPointers;
import dev.zvlint.replay.run.Cell;
import dev.zvlint.replay.run.RunState;
import dev.zvlint.runtime.Bucket;
import dev.zvlint.runtime.HashTable;
import dev.zvlint.runtime.Zend;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The steps of the ZEND_HASH_FOREACH macros, on the runtime's own loop. */
final class HashIteration {
  private HashIteration() {}

  /** The buckets that a loop has yet to visit. */
  private record Cursor(Deque<Bucket> ahead) {}

  private static List<Bucket> buckets(RunState m, Object table) {
    List<Bucket> buckets = new ArrayList<>();
    Zend.ZEND_HASH_FOREACH_BUCKET(TypedPointers.table(m, table), buckets::add);
    return buckets;
  }

  static Object next(RunState m, List<Object> arguments) {
    HashTable table = TypedPointers.table(m, arguments.get(0));
    m.decisions.useValue(table);
    Cell position = CMemory.cell(m, arguments.get(1));
    Cursor cursor =
        position.get() instanceof Cursor begun
            ? begun
            : new Cursor(new ArrayDeque<>(buckets(m, table)));
    position.set(cursor);
    boolean backwards = arguments.size() > 2 && Concretiser.number(m, arguments.get(2)) != 0;
    // The loop reads the table on every pass, so the runtime must find it alive.
    Zend.zend_hash_num_elements(table);
    while (!cursor.ahead().isEmpty()) {
      Bucket bucket = backwards ? cursor.ahead().removeLast() : cursor.ahead().removeFirst();
      if (!bucket.isFreed()) {
        return bucket.val();
      }
    }
    return 0L;
  }

  static Bucket bucket(RunState m, List<Object> arguments) {
    for (Bucket bucket : buckets(m, arguments.get(0))) {
      if (bucket.val().equals(arguments.get(1))) {
        return bucket;
      }
    }
    throw RunAbandoned.deadEnd("the element is gone");
  }
}
