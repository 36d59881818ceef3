package dev.zvlint.engine.heap;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.facts.ZendNames;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.ir.Type;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Heuristic;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.Range;
import dev.zvlint.state.State;
import dev.zvlint.state.marks.Doubt;
import dev.zvlint.state.marks.Holding;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Provenance;
import dev.zvlint.state.marks.Sort;

/** Copies of whole structs and blocks. */
public final class StructCopies {
  private StructCopies() {}

  /** Copies memory wholesale: which copy owns what it points to is not known. */
  public static void copy(PathMachine m, int to, int from) {
    Node source = m.node(from);
    if (source.has(Location.STACK) && source.books().isTracked()) {
      // A table on the stack has moved.
      Memory.escape(m.state, from);
    }
    boolean whole =
        source.has(Location.STACK)
            && !m.node(to).has(Sort.NUMBER)
            && source.type() instanceof Type.Struct
            && source.type().equals(m.node(to).type());
    if (whole && source.childCount() > 0 && to != from) {
      Memory.forget(m.state, to);
      copyFields(m, to, from, true);
      return;
    }
    if (!CellAccess.isNumeric(m.node(from).type())
        && !CellAccess.isText(m, from)
        && !m.node(from).has(Sort.NUMBER)) {
      Memory.forget(m.state, from);
    }
    if (!CellAccess.isText(m, to) && !m.node(to).has(Sort.NUMBER)) {
      Memory.forget(m.state, to);
    }
  }

  /**
   * The result of a function that returns a struct. Of a zval, that is a value that it owns, or one
   * of the same kinds.
   */
  public static int returned(PathMachine m, int struct) {
    Node local = m.node(struct);
    if (local.type().isZval()
        && local.has(Location.STACK)
        && local.content() != NONE
        && m.node(local.content()).isOpen()) {
      return local.content();
    }
    int kinds =
        m.node(struct).type().isZval() ? m.node(Memory.load(m.state, struct)).kinds() : Kinds.UNSET;
    Memory.forget(m.state, struct);
    return kinds == Kinds.UNSET
        ? m.state.add()
        : m.state.add(kinds, Range.ALL, Doubt.WRITABLE | Doubt.ESCAPED);
  }

  /** The copy of a struct that a callee gets. */
  public static int byValue(PathMachine m, int struct) {
    Node original = m.node(struct);
    if (original.has(Location.INPUT) && original.parent() == NONE && !original.type().isZval()) {
      // An input is passed on as it is, so that what the callee tests remains a condition on it.
      return struct;
    }
    int copy = m.state.add(Kinds.ALL, Range.POSITIVE, Location.STACK);
    m.state.setType(copy, original.type());
    if (original.type().isZval()) {
      m.state.setContent(copy, Memory.load(m.state, struct));
    }
    copyFields(m, copy, struct, false);
    return copy;
  }

  private static void copyFields(PathMachine m, int to, int from, boolean untracked) {
    Node original = m.node(from);
    for (int i = 0; i < original.childCount(); i++) {
      Node field = m.node(original.child(i));
      if (field.content() == NONE || field.has(Location.INDEXED)) {
        Memory.forget(m.state, original.child(i));
        continue;
      }
      int copy = Memory.child(m.state, to, field.name(), field.type(), 0);
      if (untracked
          && takesCallable(m, to, from, field)
          && Heuristic.STORED_CALLABLE_NEEDS_A_REFERENCE.applies()) {
        m.state.mark(copy, Holding.OWNING | Location.FIELD);
        CellAccess.set(m, copy, field.content(), m.nameOf(to));
        continue;
      }
      m.state.setContent(copy, field.content());
      if (untracked) {
        Memory.lose(m.state, field.content());
      }
    }
  }

  /** Whether a script's callable, known to be there, is copied to a struct that will release it. */
  private static boolean takesCallable(PathMachine m, int to, int from, Node field) {
    int size = Memory.findChild(m.state, from, ZendNames.CALLABLE_SIZE);
    return field.type().isZval()
        && m.node(field.content()).has(Provenance.FROM_OWNER)
        && !m.node(to).has(Location.STACK)
        && !(isGlobal(m, to) && Heuristic.GLOBAL_CALLABLE_IS_LENT.applies())
        && size != NONE
        && !m.node(Memory.load(m.state, size)).range().contains(0)
        && m.environment.facts().releasesMember(m.node(to).name(), field.name());
  }

  private static boolean isGlobal(PathMachine m, int cell) {
    return Memory.root(m.state, cell) == State.GLOBALS;
  }
}
