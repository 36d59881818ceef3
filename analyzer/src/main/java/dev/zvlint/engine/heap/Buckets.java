package dev.zvlint.engine.heap;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.event.Step.Outside;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Place;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Node;
import dev.zvlint.state.marks.Provenance;

/** Elements that code reaches through a table's own storage, as in {@code table->arData[i].val}. */
final class Buckets {
  private Buckets() {}

  /** The slot that a place stands for, or NONE. Code that owns the table may be rearranging it. */
  static int element(PathMachine m, Place place) {
    Place bucket =
        place instanceof Place.Field field && field.type().isZval() ? field.base() : place;
    if (m.environment.heapZvals()
        || !place.type().isZval()
        || !(bucket instanceof Place.Index index
            && index.pointer() instanceof Expr.Load load
            && load.place() instanceof Place.Field storage
            && storage.base().type().isStruct("HashTable"))) {
      return NONE;
    }
    int table = Evaluator.address(m, storage.base());
    Node node = m.node(table);
    boolean shared = node.has(Provenance.SCRIPT) && node.books().outside() == Outside.SOME;
    return node.isOnly(Kinds.ARRAYS)
            && (shared || (node.path() != null && !m.traits.rearrangesTables()))
        ? HashTables.lookup(m, table)
        : NONE;
  }
}
