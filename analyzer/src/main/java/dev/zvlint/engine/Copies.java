package dev.zvlint.engine;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.ir.Type;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Marks;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.Range;
import dev.zvlint.state.State;

/** Copies of whole structs and blocks. */
final class Copies {
  private Copies() {}

  /** Copies memory wholesale: which copy owns what it points to is not known. */
  static void copy(Machine m, int to, int from) {
    Node source = m.node(from);
    boolean whole =
        source.has(Marks.STACK)
            && !m.node(to).has(Marks.NUMBER)
            && source.type() instanceof Type.Struct
            && source.type().equals(m.node(to).type());
    if (whole && source.childCount() > 0 && to != from) {
      Memory.forget(m.state, to);
      copyFields(m, to, from, true);
      return;
    }
    if (!Cells.isNumeric(m.node(from).type())
        && !Cells.isText(m, from)
        && !m.node(from).has(Marks.NUMBER)) {
      Memory.forget(m.state, from);
    }
    if (!Cells.isText(m, to) && !m.node(to).has(Marks.NUMBER)) {
      Memory.forget(m.state, to);
    }
  }

  /** The copy of a struct that a callee gets. */
  static int byValue(Machine m, int struct) {
    Node original = m.node(struct);
    if (original.has(Marks.ANCHORED) && original.parent() == NONE && !original.type().isZval()) {
      // An input is passed on as it is, so that what the callee tests remains a condition on it.
      return struct;
    }
    int copy = m.state.add(Kinds.ALL, Range.POSITIVE, Marks.STACK);
    m.state.setType(copy, original.type());
    if (original.type().isZval()) {
      m.state.setContent(copy, Memory.load(m.state, struct));
    }
    copyFields(m, copy, struct, false);
    return copy;
  }

  private static void copyFields(Machine m, int to, int from, boolean untracked) {
    Node original = m.node(from);
    for (int i = 0; i < original.childCount(); i++) {
      Node field = m.node(original.child(i));
      if (field.content() == NONE || field.has(Marks.INDEXED)) {
        Memory.forget(m.state, original.child(i));
        continue;
      }
      int copy = Memory.child(m.state, to, field.name(), field.type(), 0);
      if (untracked && takesCallable(m, to, from, field)) {
        m.state.mark(copy, Marks.OWNING | Marks.FIELD);
        Cells.set(m, copy, field.content(), m.nameOf(to));
        continue;
      }
      m.state.setContent(copy, field.content());
      if (untracked) {
        Memory.lose(m.state, field.content());
      }
    }
  }

  /** Whether a script's callable, known to be there, is copied to a struct that will release it. */
  private static boolean takesCallable(Machine m, int to, int from, Node field) {
    int size = Memory.findChild(m.state, from, ZendNames.CALLABLE_SIZE);
    return field.type().isZval()
        && m.node(field.content()).has(Marks.LOANED)
        && !m.node(to).has(Marks.STACK)
        && !isGlobal(m, to)
        && size != NONE
        && !m.node(Memory.load(m.state, size)).range().contains(0)
        && m.environment.facts().releasesMember(m.node(to).name(), field.name());
  }

  /** A global often holds a callable only for the length of one call. */
  private static boolean isGlobal(Machine m, int cell) {
    return Memory.root(m.state, cell) == State.GLOBALS;
  }
}
