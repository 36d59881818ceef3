package dev.zvlint.state;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.ir.Type;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.marks.Doubt;
import dev.zvlint.state.premises.Source;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * One symbolic value. A pointer and the memory it points to are the same node: it has a content
 * when read as a cell, and children for the fields embedded in it. States share nodes until one of
 * them writes, so a node obtained earlier may be out of date.
 */
public final class Node {
  private static final int[] NO_CHILDREN = {};

  Object owner;
  long marks;
  int kinds = Kinds.ALL;
  Range range = Range.ALL;
  Books books = Books.UNTRACKED;
  Type type = Type.Basic.UNKNOWN;
  @Nullable Path path;
  @Nullable Source source;
  int depth;
  String name = "";
  String label = "";
  int content = NONE;
  int entry = NONE;
  int parent = NONE;
  int link = NONE;
  int keeper = NONE;
  int[] children = NO_CHILDREN;

  Node(Object owner) {
    this.owner = owner;
  }

  Node copyFor(Object newOwner) {
    Node copy = new Node(newOwner);
    copy.marks = marks;
    copy.kinds = kinds;
    copy.range = range;
    copy.books = books;
    copy.type = type;
    copy.path = path;
    copy.source = source;
    copy.depth = depth;
    copy.name = name;
    copy.label = label;
    copy.content = content;
    copy.entry = entry;
    copy.parent = parent;
    copy.link = link;
    copy.keeper = keeper;
    copy.children = children;
    return copy;
  }

  /** Whether it has any of these marks. */
  public boolean has(long wanted) {
    return (marks & wanted) != 0;
  }

  public long marks() {
    return marks;
  }

  public int kinds() {
    return kinds;
  }

  public Range range() {
    return range;
  }

  public Books books() {
    return books;
  }

  /** The type of the memory it points to. */
  public Type type() {
    return type;
  }

  public @Nullable Path path() {
    return path;
  }

  /** The call that it came from, or for a cell the one that last filled it. */
  public @Nullable Source source() {
    return source;
  }

  /** Its name within its parent, or that of its variable. */
  public String name() {
    return name;
  }

  /** How the code first spelt it, for messages. */
  public String label() {
    return label;
  }

  public int content() {
    return content;
  }

  /** What the cell held when the function first read it, if it read before writing. */
  public int entry() {
    return entry;
  }

  public int parent() {
    return parent;
  }

  /** The persistent flag of an allocation, or the value that a tag describes. */
  public int link() {
    return link;
  }

  /** The last container or cell seen to hold it; for an indexed cell, the index. */
  public int keeper() {
    return keeper;
  }

  public int childCount() {
    return children.length;
  }

  public int child(int position) {
    return children[position];
  }

  public boolean isNull() {
    return range.isZero();
  }

  public boolean isOnly(int allowed) {
    return Kinds.only(kinds, allowed);
  }

  public boolean mayBe(int wanted) {
    return (kinds & wanted) != 0;
  }

  /** Whether references to it are being counted. */
  public boolean isCounted() {
    return books.isTracked() && mayBe(Kinds.OWNABLE) && !range.isZero();
  }

  /** Whether its known references are surely more than one. */
  public boolean isHeldTwice() {
    return (has(Doubt.OVERCOUNTED) ? books.owned() : books.count()) > 1;
  }

  /** Whether something is owed on it, or it is gone. */
  public boolean isOpen() {
    return (books.owned() != 0 || books.isDead()) && isCounted();
  }

  public boolean isOverwritten() {
    return content != entry && content != NONE;
  }

  @Override
  public String toString() {
    return name
        + "/"
        + label
        + " marks="
        + Long.toHexString(marks)
        + " kinds="
        + Integer.toHexString(kinds)
        + " "
        + range
        + " "
        + books.status()
        + " "
        + books.owned()
        + "+"
        + books.kept()
        + " content="
        + content
        + " entry="
        + entry
        + " parent="
        + parent;
  }
}
