package dev.zvlint.state;

import static dev.zvlint.state.Loss.Weight.ALIAS;
import static dev.zvlint.state.Loss.Weight.FIELD_FACT;
import static dev.zvlint.state.Loss.Weight.FIELD_OWNERSHIP;
import static dev.zvlint.state.Loss.Weight.LOCAL_FACT;
import static dev.zvlint.state.Loss.Weight.OWNERSHIP;

import dev.zvlint.event.Step.Action;
import dev.zvlint.event.Step.Outside;
import dev.zvlint.ir.Type;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.marks.Contents;
import dev.zvlint.state.marks.Doubt;
import dev.zvlint.state.marks.Exposure;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Marks;
import dev.zvlint.state.marks.Provenance;
import dev.zvlint.state.marks.Sort;
import dev.zvlint.state.marks.Usage;
import java.util.ArrayList;
import java.util.List;

/** Widens nodes of a {@link Join}'s first state to cover their partners in the second. */
final class NodeJoin {
  private final State left;
  private final Loss loss;

  /** The numbers that told the two states apart. */
  private final List<Integer> parted = new ArrayList<>();

  /** The values whose books hold on one side only, since on the other they have no count. */
  private final List<Integer> blurred = new ArrayList<>();

  NodeJoin(State left, Loss loss) {
    this.left = left;
    this.loss = loss;
  }

  /** Marks the flags whose combinations the join has made up. */
  void loosenFlags() {
    boolean hidesBooks = !blurred.isEmpty();
    for (int i = 0; i < blurred.size() && !parted.isEmpty(); i++) {
      left.mark(blurred.get(i), Doubt.BOOKS_OF_ONE_PATH);
    }
    for (int i = 0; i < parted.size() && (parted.size() > 1 || hidesBooks); i++) {
      left.mark(
          parted.get(i), hidesBooks ? Doubt.LOOSENED | Doubt.LOOSENED_WITH_OTHER : Doubt.LOOSENED);
    }
  }

  void joinBooks(int l, Node second) {
    Node first = left.node(l);
    Books a = first.books;
    Books b = second.books;
    if (first.isOpen() || second.isOpen()) {
      // On the other path the value is NULL or a scalar, and its books there do not matter.
      boolean moot = first.path != null && (isMoot(first) || isMoot(second));
      if (moot && (isUncounted(first) || isUncounted(second))) {
        blurred.add(l);
      }
      if (moot && isMoot(first)) {
        left.setBooks(l, b);
        loss.note(true, true, LOCAL_FACT);
      } else if (!moot
          && (a.owned() != b.owned()
              || a.status() != b.status()
              || !first.isOpen()
              || !second.isOpen())) {
        loss.note(
            a.isTracked(),
            b.isTracked(),
            first.has(Location.FIELD) || loss.inField ? FIELD_OWNERSHIP : OWNERSHIP);
        left.setBooks(l, Books.UNTRACKED);
        left.mark(l, Doubt.ESCAPED | Doubt.RECOUNTED);
      }
    } else if (isMoot(first) || isMoot(second)) {
      Node counted = isMoot(first) ? second : first;
      if (counted.isCounted()
          && (counted.books.kept() > 1
              || counted.has(Provenance.ACQUIRED)
              || wasReleased(counted))) {
        blurred.add(l);
      }
      if (isMoot(first)) {
        left.setBooks(
            l,
            a.history() == null
                ? b
                : new Books(b.status(), b.owned(), b.kept(), b.outside(), a.history()));
      }
      return;
    } else if (a.isTracked() != b.isTracked()) {
      loss.note(
          a.isTracked(),
          b.isTracked(),
          first.has(Location.FIELD) || isStruct(first) ? FIELD_FACT : ALIAS);
      left.setBooks(l, a.untracked());
    }
    a = left.node(l).books;
    if (a.isTracked() && b.isTracked() && a.kept() != b.kept()) {
      loss.holdersDiffer = true;
      loss.note(a.kept() < b.kept(), a.kept() > b.kept(), FIELD_FACT);
      left.setBooks(l, a.changed(0, Math.max(0, b.kept() - a.kept())));
    }
    if (a.outside() != b.outside()) {
      loss.note(
          a.outside() != Outside.UNKNOWN, b.outside() != Outside.UNKNOWN, loss.aliasWeight(first));
      left.setBooks(l, left.node(l).books.with(Outside.UNKNOWN));
    }
  }

  private static boolean isMoot(Node node) {
    return node.isNull() || !node.mayBe(Kinds.OWNABLE);
  }

  private static boolean isUncounted(Node node) {
    return !node.isNull() && !node.mayBe(Kinds.OWNABLE);
  }

  private static boolean wasReleased(Node node) {
    History history = node.books.history();
    return history != null && history.step().action() == Action.RELEASED;
  }

  void joinFacts(int l, Node second) {
    Node first = left.node(l);
    Loss.Weight weight = loss.factWeight(first);
    Range range = first.range.union(second.range);
    int kinds = first.kinds | second.kinds;
    if (first.has(Sort.NUMBER) != second.has(Sort.NUMBER) && (first.isNull() || second.isNull())) {
      // NULL beside a pointer adds no kind; the zero of cleared memory beside a zval is UNDEF.
      Node other = first.has(Sort.NUMBER) ? second : first;
      kinds =
          other.type.isZval() || other.isOnly(Kinds.STRINGS | Kinds.ARRAYS | Kinds.BLOCK)
              ? other.kinds
              : kinds;
    }
    boolean numbers = first.has(Sort.NUMBER) && second.has(Sort.NUMBER);
    if ((kinds & Kinds.UNSET) != 0 && kinds != Kinds.UNSET) {
      kinds = Kinds.ALL;
    }
    // What a test found may be the condition under which a case applies; a mere use says little.
    boolean dead = loss.inDeadInput;
    loss.inDeadInput &=
        !(first.has(Usage.TESTED) || second.has(Usage.TESTED) || first.isNull() || second.isNull());
    loss.note(
        !range.equals(first.range) || (!numbers && kinds != first.kinds),
        !range.equals(second.range) || (!numbers && kinds != second.kinds),
        weight);
    loss.inDeadInput = dead;
    loss.conditionsDiffer |=
        first.has(Location.INPUT) && first.range.intersect(second.range).isEmpty();
    if (numbers && weight == LOCAL_FACT && first.range.intersect(second.range).isEmpty()) {
      parted.add(l);
    }
    left.setRange(l, range);
    left.setKinds(l, kinds);
  }

  void joinMarks(int l, Node second) {
    Node first = left.node(l);
    long both = first.marks & second.marks;
    long marks = both | ((first.marks | second.marks) & Marks.EITHER);
    if (second.isNull() && second.has(Sort.NUMBER) && !first.has(Sort.NUMBER)) {
      marks = first.marks & ~(Provenance.SCRIPT | Usage.DROPPED);
    }
    if (((first.marks | second.marks) & ~both & Contents.PREFIX_RELEASED) != 0) {
      marks |= Contents.FORGOTTEN;
    }
    long notable =
        Contents.FORGOTTEN
            | Contents.ZEROED
            | Contents.UNSET
            | Contents.EMPTIED
            | Provenance.SCRIPT
            | Exposure.STALE
            | Doubt.LIBRARY_MAY_KEEP;
    if (!first.has(Sort.NUMBER) || !second.has(Sort.NUMBER)) {
      Loss.Weight weight = isStruct(first) ? FIELD_FACT : loss.factWeight(first);
      loss.note(
          ((marks ^ first.marks) & notable) != 0, ((marks ^ second.marks) & notable) != 0, weight);
    }
    if (marks != first.marks) {
      left.edit(l).marks = marks;
    }
    if (first.path != null && !Path.alike(first.path, second.path)) {
      left.edit(l).path = null;
      loss.note(true, second.path != null, loss.aliasWeight(first));
    }
  }

  private static boolean isStruct(Node node) {
    return node.type instanceof Type.Struct && !node.type.isZval() && node.kinds == Kinds.ALL;
  }
}
