package dev.zvlint.engine.calls;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.checks.AllocatorChecks;
import dev.zvlint.engine.heap.EmbeddedObjects;
import dev.zvlint.engine.heap.Evaluator;
import dev.zvlint.engine.heap.Refcounts;
import dev.zvlint.engine.machine.Operand;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.event.Step.Outside;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Type;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Heuristic;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.marks.Doubt;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Provenance;
import dev.zvlint.state.marks.Sort;

/** A call with neither a model nor a body. */
final class UnknownCall {
  private UnknownCall() {}

  /**
   * Ends tracking of the arguments; returns whether any was being tracked.
   *
   * @param library the callee is named and outside the project, so it cannot free request memory
   */
  static boolean run(PathMachine m, boolean library) {
    boolean ended = false;
    boolean callsBack = false;
    for (Operand operand : m.operands) {
      callsBack |=
          operand.source instanceof Expr.FunctionRef
              && Heuristic.CALLBACK_MAY_FREE_WHAT_GOES_WITH_IT.applies();
    }
    for (Operand operand : m.operands) {
      if (operand.text().isEmpty()) {
        Type declared =
            operand.source instanceof Expr.Load load ? load.place().type() : Type.Basic.UNKNOWN;
        ended |= pass(m, Evaluator.value(m, operand), declared, library && !callsBack);
      }
    }
    if (m.guarded && Heuristic.UNKNOWN_CALL_CAN_BAIL_OUT.applies() && m.choose(2) == 1) {
      m.stop(PathMachine.Outcome.BAILS_OUT);
    }
    return ended;
  }

  static boolean pass(PathMachine m, int id, Type declared, boolean library) {
    if (m.node(id).has(Sort.NUMBER) || m.node(id).isNull()) {
      return false;
    }
    Refcounts.use(m, id);
    EmbeddedObjects.recounted(m, id);
    int root = Memory.root(m.state, id);
    Node node = m.node(id);
    Node whole = m.node(root);
    Node content = node.content() == NONE ? node : m.node(node.content());
    m.hazards.excuseDuplicate(content);
    if (root != id
        && whole.isOnly(Kinds.STRINGS)
        && Heuristic.UNKNOWN_CALLEE_LEAVES_CHARACTERS.applies()) {
      return false;
    }
    if (showBorrowed(m, id)) {
      return false;
    }
    if (lendOwned(m, id)
        || (!library && declared.pointee() == Type.Basic.CHAR && lendText(m, id))) {
      return true;
    }
    boolean text = node.type() == Type.Basic.CHAR || node.type() == Type.Basic.NUMBER;
    boolean ended = isZendValue(node) || isZendValue(content) || content.isOpen();
    if (library
        && !node.type().isZval()
        && !(whole.type() instanceof Type.Struct)
        && (whole.isOnly(Kinds.BLOCK) || text)
        && !(isStructPointer(declared) && Heuristic.LIBRARY_KEEPS_STRUCTS.applies())
        && !AllocatorChecks.isPersistent(m, whole)
        && Heuristic.LIBRARY_ONLY_READS_BUFFERS.applies()) {
      long shown = LibraryChores.mayKeep(m, whole) ? Doubt.LIBRARY_MAY_KEEP : Doubt.READ_BY_LIBRARY;
      m.state.mark(root, whole.has(Location.STACK) ? 0 : shown);
      Memory.forget(m.state, id);
      return ended && node.content() != NONE;
    }
    if (library && root != id && isLibraryStruct(node)) {
      m.state.mark(root, whole.has(Location.STACK) ? 0 : Doubt.LIBRARY_MAY_KEEP);
    }
    int value = node.content() == NONE ? id : node.content();
    boolean onlyShown = !content.isOpen() && !content.has(Doubt.RECOUNTED) && !node.isOverwritten();
    Memory.lose(m.state, id);
    if (onlyShown) {
      m.state.unmark(value, Doubt.RECOUNTED);
    }
    if (whole.isOnly(Kinds.BLOCK) || Evaluator.isContainer(node)) {
      Memory.escapeBlock(m.state, id);
    }
    return ended;
  }

  /** Whether a part of a struct is of a type that no header in sight declares, as a handle is. */
  private static boolean isLibraryStruct(Node part) {
    return part.has(Location.FIELD) && part.type() == Type.Basic.UNKNOWN;
  }

  private static boolean isZendValue(Node node) {
    return node.isCounted()
        && node.has(Provenance.ACQUIRED | Provenance.FROM_OWNER)
        && !node.isOnly(Kinds.BLOCK);
  }

  private static boolean isStructPointer(Type type) {
    return type.pointee() instanceof Type.Struct;
  }

  /**
   * A value that is only borrowed stays so, whatever the callee does: handing it on still takes a
   * reference. But the callee may be what a later addref pays for, or may have checked its type.
   */
  static boolean showBorrowed(PathMachine m, int id) {
    Node node = m.node(id);
    boolean zval =
        node.type().isZval()
            && node.content() != NONE
            && node.content() == node.entry()
            && !m.environment.heapZvals();
    int value = zval ? node.content() : id;
    Node shown = m.node(value);
    boolean borrowed =
        shown.isCounted()
            && !shown.isOpen()
            && shown.has(Provenance.FROM_OWNER)
            && (!shown.has(Location.INPUT) || shown.has(Provenance.SELF))
            && !shown.has(Location.FIELD)
            && Heuristic.UNKNOWN_CALLEE_ONLY_BORROWS.applies();
    if (!borrowed
        || shown.isOnly(Kinds.BLOCK)
        || shown.isOnly(Kinds.REFERENCE)
        || (node.type().isZval() && !zval)) {
      return false;
    }
    m.state.mark(value, Doubt.ESCAPED | Doubt.REFERENCE_UNLIKELY);
    for (int i = 0; i < shown.childCount() && !shown.isOnly(Kinds.STRINGS); i++) {
      Memory.forget(m.state, shown.child(i));
    }
    return true;
  }

  /**
   * Keeps an owned value in view until its count next changes. If that is a release, the callee has
   * not taken it over, and a path that leaves without one loses it.
   */
  static boolean lendOwned(PathMachine m, int id) {
    Node node = m.node(id);
    boolean zval = node.has(Location.STACK) && node.type().isZval() && node.content() != NONE;
    int value = zval ? node.content() : id;
    Node lent = m.node(value);
    if (m.environment.heapZvals() || !lent.isOnly(Kinds.PLAIN) || !isOwnedOnce(lent)) {
      return false;
    }
    m.state.mark(value, Doubt.LENT);
    m.state.unmark(value, Doubt.ESCAPED);
    if (lent.books().outside() == Outside.NONE) {
      m.state.setBooks(value, lent.books().with(Outside.UNKNOWN));
    }
    for (int i = 0; i < lent.childCount() && !lent.isOnly(Kinds.STRINGS); i++) {
      Memory.forget(m.state, lent.child(i));
    }
    return true;
  }

  /** The same for a text that is given to a function pointer. */
  private static boolean lendText(PathMachine m, int id) {
    Node text = m.node(id);
    if (!text.isOnly(Kinds.BLOCK) || !isOwnedOnce(text)) {
      return false;
    }
    m.state.mark(id, Doubt.LENT);
    Memory.forget(m.state, id);
    return true;
  }

  private static boolean isOwnedOnce(Node value) {
    return value.isCounted()
        && value.has(Provenance.ACQUIRED)
        && !value.has(Location.STACK)
        && !value.books().isDead()
        && value.books().owned() == 1
        && value.books().kept() == 0
        && Heuristic.OWNED_VALUE_IS_LENT_IF_RELEASED_LATER.applies();
  }
}
