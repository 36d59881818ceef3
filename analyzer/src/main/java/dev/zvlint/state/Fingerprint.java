package dev.zvlint.state;

import static dev.zvlint.state.State.NONE;

/** A hash of everything that a state says, whatever its nodes' numbers and its history. */
public final class Fingerprint {
  private final State state;
  private final int[] visitNumbers;
  private int visits;
  private long hash;

  private Fingerprint(State state) {
    this.state = state;
    visitNumbers = new int[state.size()];
  }

  public static long of(State state) {
    Fingerprint print = new Fingerprint(state);
    print.visit(State.GLOBALS);
    for (int parameter : state.parameters) {
      print.visit(parameter);
    }
    for (int i = 0; i < state.bindings.length; i += 2) {
      print.add(state.bindings[i]);
      print.visit(state.bindings[i + 1]);
    }
    print.visit(state.result);
    return print.hash;
  }

  private void add(long value) {
    hash = (Long.rotateLeft(hash, 23) ^ value) * 0x9E3779B97F4A7C15L + 1;
  }

  @SuppressWarnings("EnumOrdinal") // A print is compared only within one run.
  private void visit(int id) {
    if (id == NONE || visitNumbers[id] != 0) {
      add(id == NONE ? NONE : visitNumbers[id]);
      return;
    }
    visitNumbers[id] = ++visits;
    Node node = state.node(id);
    Books books = node.books;
    add(node.marks);
    add(node.range.digest());
    add((long) node.name.hashCode() << 32 | node.kinds);
    // Most nodes lead nowhere, so one number says which of their edges follow.
    long shape = (books.owned() * 16L + books.kept()) * 4 + books.outside().ordinal();
    shape = shape * 4 + (books.isTracked() ? 1 : 0) + (books.isDead() ? 2 : 0);
    shape = shape * 4 + (node.parent == NONE ? 0 : 1) + (node.entry == NONE ? 0 : 2);
    shape = shape * 4 + (node.content == NONE ? 0 : 1) + (node.link == NONE ? 0 : 2);
    add(shape << 32 | node.children.length);
    if (node.parent != NONE) {
      visit(node.parent);
    }
    if (node.entry != NONE) {
      visit(node.entry);
    }
    if (node.content != NONE) {
      visit(node.content);
    }
    if (node.link != NONE) {
      visit(node.link);
    }
    for (int child : node.children) {
      visit(child);
    }
  }
}
