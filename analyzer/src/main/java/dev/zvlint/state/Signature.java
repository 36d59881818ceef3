package dev.zvlint.state;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.ir.Span;
import dev.zvlint.ir.Terminator;
import dev.zvlint.ir.Type;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.marks.Contents;
import dev.zvlint.state.marks.Holding;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Provenance;
import dev.zvlint.state.marks.Sort;
import dev.zvlint.state.marks.Usage;
import java.util.Arrays;

/**
 * A digest of what a state owes and is owed. States with one signature can be merged without losing
 * track of a value in a variable, argument or result. Values at rest in the fields of a struct are
 * left out: every combination of updated fields would be a state of its own. A signature only
 * steers merging, so a collision costs precision and nothing else.
 */
public final class Signature {
  private final int[] entries;

  private Signature(int[] entries) {
    this.entries = entries;
  }

  public static Signature of(State state) {
    int size = state.size();
    boolean[] resting = resting(state);
    int[] entries = new int[size * 2 + 1];
    int count = 0;
    for (int id = 0; id < size; id++) {
      if (!state.exists(id)) {
        continue;
      }
      Node node = state.node(id);
      if (node.isOpen() && !resting[id]) {
        entries[count++] =
            mix(identity(state, id), node.books.owned() * 2 + (node.books.isDead() ? 1 : 0));
      } else if (node.has(Usage.DROPPED) && !node.has(Location.FIELD | Location.INPUT)) {
        entries[count++] = mix(identity(state, id), 107);
      } else if ((id != State.GLOBALS && isEscapedArgument(node))
          || node.has(Contents.PREFIX_RELEASED)
          || isNestedArray(node)) {
        entries[count++] = mix(identity(state, id), 101);
      }
      if (node.content != NONE && node.name.equals(Terminator.Unwind.THROWN)) {
        // It decides which catch clause runs.
        entries[count++] = mix(107, (int) state.node(node.content).range.low());
      } else if (node.isOverwritten() && matters(state, node, resting)) {
        Node content = state.node(node.content);
        entries[count++] =
            mix(identity(state, id), content.isOpen() ? identity(state, node.content) : 7);
      } else if (node.has(Contents.UNSET) && node.type.isZval() && isUnset(state, node)) {
        entries[count++] = mix(identity(state, id), 103);
      }
    }
    if (state.result != NONE && state.node(state.result).isOpen()) {
      entries[count++] = identity(state, state.result);
    }
    int[] sorted = Arrays.copyOf(entries, count);
    Arrays.sort(sorted);
    return new Signature(sorted);
  }

  /** The values that a field update has properly released or properly stored. */
  private static boolean[] resting(State state) {
    boolean[] resting = new boolean[state.size()];
    for (int id = 0; id < resting.length; id++) {
      Node cell = state.exists(id) ? state.node(id) : null;
      if (cell == null
          || !cell.has(Location.FIELD)
          || cell.has(Location.STACK)
          || cell.parent == NONE) {
        continue;
      }
      if (cell.entry != NONE
          && (cell.content != cell.entry || state.node(cell.entry).books.isDead())) {
        resting[cell.entry] |= state.node(cell.entry).books.owned() == -1;
      }
      if (cell.isOverwritten() && !state.node(cell.content).has(Location.INPUT)) {
        resting[cell.content] |= state.node(cell.content).books.owned() == 1 && !isFreed(state, id);
      }
    }
    return resting;
  }

  private static boolean isFreed(State state, int cell) {
    return state.node(Memory.root(state, cell)).books.isDead();
  }

  private static boolean isEscapedArgument(Node node) {
    return node.has(Location.INPUT)
        && node.parent == NONE
        && node.depth <= 1
        && node.path != null
        && !node.books.isTracked()
        && !node.has(Sort.NUMBER)
        && !node.isNull()
        && node.mayBe(Kinds.OWNABLE)
        && !(node.type instanceof Type.Struct && node.kinds == Kinds.ALL);
  }

  private static boolean isUnset(State state, Node cell) {
    return cell.content == NONE || state.node(cell.content).kinds == Kinds.UNSET;
  }

  private static boolean matters(State state, Node cell, boolean[] resting) {
    return (state.node(cell.content).isOpen() && !resting[cell.content])
        || (cell.entry != NONE && state.node(cell.entry).isOpen() && !resting[cell.entry])
        || (cell.has(Holding.OWNING) && isBorrowed(state.node(cell.content)))
        || (cell.has(Location.INPUT)
            && !cell.has(Location.RESULT)
            && cell.parent == NONE
            && cell.depth == 0
            && cell.type.isZval());
  }

  private static boolean isBorrowed(Node value) {
    return value.isCounted() && value.books.owned() == 0 && !value.isOnly(Kinds.BLOCK);
  }

  private static int identity(State state, int id) {
    Node node = state.node(id);
    if (node.path != null) {
      return node.path.hash();
    }
    if (node.parent != NONE) {
      return mix(identity(state, node.parent), node.name.hashCode());
    }
    History history = node.books.history();
    if (history == null || node.has(Location.STACK)) {
      return node.name.hashCode();
    }
    // Values made at different places but kept in one variable are interchangeable.
    Span origin = history.origin().span();
    return node.label.isEmpty() ? mix(origin.line(), origin.column()) : node.label.hashCode();
  }

  private static int mix(int first, int second) {
    return Integer.rotateLeft(first * 0x9E3779B1, 15) * 0x85EBCA6B + second;
  }

  boolean isLike(Signature other) {
    return Arrays.equals(entries, other.entries);
  }

  /** How many entries only one of the two has. */
  public int distance(Signature other) {
    int shared = 0;
    for (int i = 0, j = 0; i < entries.length && j < other.entries.length; ) {
      int order = Integer.compare(entries[i], other.entries[j]);
      shared += order == 0 ? 1 : 0;
      i += order <= 0 ? 1 : 0;
      j += order >= 0 ? 1 : 0;
    }
    return entries.length + other.entries.length - 2 * shared;
  }

  /** Merged with an array that the code made itself, it would no longer be one to separate. */
  private static boolean isNestedArray(Node node) {
    return node.has(Provenance.FROM_CONTAINER)
        && node.has(Usage.TESTED)
        && node.isOnly(Kinds.ARRAYS);
  }
}
