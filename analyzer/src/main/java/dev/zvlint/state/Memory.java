package dev.zvlint.state;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.event.Step.Action;
import dev.zvlint.event.Step.Outside;
import dev.zvlint.ir.Type;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.marks.Contents;
import dev.zvlint.state.marks.Doubt;
import dev.zvlint.state.marks.Holding;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Marks;
import dev.zvlint.state.marks.Provenance;
import dev.zvlint.state.marks.Sort;
import dev.zvlint.state.marks.Usage;
import java.util.Arrays;

/** Reads of the abstract heap. Memory comes into being when first looked at. */
public final class Memory {
  /** Values further away than this are not tracked, so lists stay finite. A field counts twice. */
  private static final int DEEPEST = 5;

  /** A counted value in a slot that owns it is seldom a link of a list, and is tracked further. */
  private static final int DEEPEST_COUNTED = 10;

  private static final String INDEXED_NAME = "[?]";

  private Memory() {}

  /** An array's cell is that of its first element. */
  public static Type cellType(Type type) {
    return type instanceof Type.Array array ? cellType(array.element()) : type;
  }

  public static int constant(State state, long value) {
    return state.add(value == 0 ? Kinds.UNDEF : Kinds.LONG, Range.of(value), Sort.NUMBER);
  }

  public static int number(State state, Range range) {
    return range.isConstant()
        ? constant(state, range.low())
        : state.add(Kinds.ALL, range, Sort.NUMBER);
  }

  /** The outermost memory that a node is part of. */
  public static int root(State state, int id) {
    int root = id;
    while (state.node(root).parent != NONE) {
      root = state.node(root).parent;
    }
    return root;
  }

  public static int findChild(State state, int parent, String name) {
    int hash = name.hashCode();
    for (int child : state.node(parent).children) {
      String other = state.node(child).name;
      if (other.hashCode() == hash && other.equals(name)) {
        return child;
      }
    }
    return NONE;
  }

  /** Looks first at the position where a related state has the child. */
  static int findChild(State state, int parent, String name, int likely) {
    int[] children = state.node(parent).children;
    return likely < children.length && state.node(children[likely]).name.equals(name)
        ? children[likely]
        : findChild(state, parent, name);
  }

  /** The cell embedded in another under a name; {@code marks} apply if it is new. */
  public static int child(State state, int parent, String name, Type type, long marks) {
    int found = findChild(state, parent, name);
    if (found != NONE) {
      return found;
    }
    int child = part(state, parent, Path.Hop.FIELD, name, type, marks);
    list(state, parent, child);
    return child;
  }

  /** The cell at the unknown index that was used last, or NONE. */
  public static int lastIndexed(State state, int base) {
    return findChild(state, base, INDEXED_NAME);
  }

  /** Some slot of a table, distinct from every slot seen so far. */
  public static int element(State state, int table, Type type) {
    Node holder = state.node(table);
    long marks =
        Location.ELEMENT
            | (holder.marks & (Provenance.SCRIPT | Doubt.REFERENCE_UNLIKELY | Provenance.SELF));
    marks |= holder.has(Holding.NO_DESTRUCTOR) ? Holding.BORROWING : Holding.OWNING;
    int cell = part(state, table, Path.Hop.ELEMENT, "[]", type, marks);
    state.unmark(
        cell,
        Location.INPUT
            | Contents.ZEROED
            | Contents.UNSET
            | Location.STACK
            | Contents.FORGOTTEN
            | Location.OBJECT_STATE);
    return cell;
  }

  /** The cell at an unknown index; the same one as last time while the index is the same value. */
  public static int indexed(State state, int base, int index, Type type) {
    int last = findChild(state, base, INDEXED_NAME);
    if (last != NONE) {
      if (index != NONE && state.node(last).keeper == index) {
        return last;
      }
      unlist(state, base, last);
    }
    Node holder = state.node(base);
    long marks =
        Location.INDEXED
            | (holder.marks & (Provenance.SCRIPT | Location.BY_REFERENCE))
            | (holder.has(Holding.OWNS_ELEMENTS) ? Holding.OWNING : 0);
    int cell = part(state, base, Path.Hop.INDEXED, INDEXED_NAME, type, marks);
    state.unmark(
        cell,
        Location.INPUT
            | Contents.ZEROED
            | Contents.UNSET
            | Contents.FORGOTTEN
            | Location.OBJECT_STATE);
    if (index != NONE) {
      state.setKeeper(cell, index);
      list(state, base, cell);
    }
    return cell;
  }

  private static int part(
      State state, int parent, Path.Hop hop, String name, Type type, long marks) {
    Node whole = state.node(parent);
    int id = state.add(kindsAt(type), Range.POSITIVE, marks | (whole.marks & Marks.INHERITED));
    Node part = state.node(id);
    part.parent = parent;
    part.name = name;
    part.source = whole.source;
    part.type = cellType(type);
    boolean anchorable = hop == Path.Hop.FIELD;
    // What lies at an unknown position goes out of view with its pointer, so nothing piles up.
    part.depth = anchorable || whole.path != null ? whole.depth : 0;
    if (whole.path != null) {
      part.path = new Path(whole.path, hop, name, type, marks & ~Provenance.SCRIPT);
    }
    return id;
  }

  private static void list(State state, int parent, int child) {
    Node whole = state.edit(parent);
    whole.children = Arrays.copyOf(whole.children, whole.children.length + 1);
    whole.children[whole.children.length - 1] = child;
  }

  static void unlist(State state, int parent, int child) {
    Node whole = state.edit(parent);
    int[] rest = new int[whole.children.length];
    int count = 0;
    for (int other : whole.children) {
      if (other != child) {
        rest[count++] = other;
      }
    }
    whole.children = Arrays.copyOf(rest, count);
  }

  public static int load(State state, int cell) {
    Node node = state.node(cell);
    if (node.content != NONE) {
      return node.content;
    }
    int value;
    if (node.has(Contents.ZEROED)) {
      value = constant(state, 0);
    } else if (node.has(Contents.UNSET) && isZvalOrPointerToOne(node.type)) {
      value = state.add(Kinds.UNSET, Range.ALL, 0);
      state.setBooks(value, Books.UNTRACKED);
      inheritDeclaration(state, value, cell);
    } else if (node.has(Contents.FORGOTTEN | Contents.UNSET)
        || (node.has(Location.STACK) && !node.has(Location.ELEMENT))) {
      value = blank(state, node.type);
      state.node(value).source = node.source;
    } else {
      value = entry(state, cell);
    }
    state.setContent(cell, value);
    return value;
  }

  private static boolean isZvalOrPointerToOne(Type type) {
    return type.isZval() || type.pointee().isZval();
  }

  private static void inheritDeclaration(State state, int value, int cell) {
    History declared = state.node(root(state, cell)).books.history();
    if (declared != null) {
      state.setBooks(value, Books.UNTRACKED.with(declared));
    }
  }

  /** What a cell held before this function wrote to it. */
  public static int entry(State state, int cell) {
    Node node = state.node(cell);
    if (node.entry != NONE) {
      return node.entry;
    }
    int id = blank(state, node.type);
    Node value = state.node(id);
    value.source = node.source;
    value.depth = node.depth + (node.has(Location.FIELD) ? 2 : 1);
    if (value.depth > DEEPEST
        && !node.has(Location.INPUT)
        && (node.has(Location.ELEMENT) || Cells.isIndexed(state, cell))) {
      value.marks |=
          node.marks
              & (Provenance.SCRIPT
                  | Doubt.REFERENCE_UNLIKELY
                  | Location.FIELD
                  | Provenance.SELF
                  | Holding.NO_DESTRUCTOR);
      value.depth = DEEPEST - 1;
      if (!value.has(Sort.NUMBER)) {
        borrow(state, id, cell);
      }
    } else if (value.depth <= (Cells.isCountedSlot(node) ? DEEPEST_COUNTED : DEEPEST)) {
      value.marks |=
          node.marks
              & (Location.INPUT
                  | Provenance.SCRIPT
                  | Doubt.REFERENCE_UNLIKELY
                  | Location.FIELD
                  | Provenance.SELF
                  | Holding.NO_DESTRUCTOR);
      if (node.path != null) {
        value.path = new Path(node.path, Path.Hop.CONTENT, "", Type.Basic.UNKNOWN, 0);
      }
      if (!value.has(Sort.NUMBER)) {
        borrow(state, id, cell);
      }
    } else {
      value.marks |= Location.FIELD;
    }
    state.edit(cell).entry = id;
    return id;
  }

  private static void borrow(State state, int id, int cell) {
    Node holder = state.node(cell);
    Node value = state.node(id);
    boolean heapZval = holder.isOnly(Kinds.CELLS);
    Outside outside = holder.has(Provenance.SCRIPT) ? Outside.SOME : Outside.UNKNOWN;
    value.books = Books.borrowed(heapZval ? holder.books.outside() : outside);
    value.keeper = cell;
    if (heapZval
        || (holder.has(Holding.OWNING | Holding.NEVER_GIVES_UP)
            && !holder.has(Holding.BORROWING))) {
      value.marks |= Provenance.FROM_OWNER;
    }
    if (!holder.has(Provenance.SCRIPT) && Cells.isIndexed(state, cell)) {
      value.marks |= Provenance.FROM_BUFFER;
    }
    if (holder.type.isZval()
        && (holder.has(Location.ELEMENT) || value.has(Provenance.FROM_BUFFER))) {
      value.marks |= Provenance.FROM_CONTAINER;
    }
    if (holder.has(Location.FIELD)
        && holder.type.pointee().isZval()
        && !holder.has(Holding.OWNS_ELEMENTS)
        && !value.has(Provenance.FROM_BUFFER)) {
      value.marks |= Holding.NEVER_GIVES_UP;
    }
    if (holder.has(Location.ELEMENT) && state.node(holder.parent).has(Holding.OWNS_ELEMENTS)) {
      value.marks |= Provenance.FROM_PHP_ARRAY;
    }
    if (holder.has(Holding.OWNS_ELEMENTS) && holder.type instanceof Type.Pointer) {
      value.marks |= Holding.OWNS_ELEMENTS | Holding.OWNING;
    }
    if (holder.type.isZval() && holder.has(Provenance.SCRIPT)) {
      boolean slot = holder.has(Location.ELEMENT | Doubt.REFERENCE_UNLIKELY) && !heapZval;
      int passed = holder.has(Location.BY_REFERENCE) ? Kinds.REFERENCE : Kinds.PLAIN;
      value.kinds = slot ? Kinds.PLAIN | Kinds.REFERENCE : passed;
    } else if (holder.has(Location.ELEMENT) && holder.has(Provenance.SCRIPT)) {
      value.kinds = Kinds.CELLS;
      value.range = Range.POSITIVE;
    }
    state.record(id, Action.BORROWED, "", "", null);
  }

  /** An untracked value that fits a cell of some type. */
  public static int blank(State state, Type cell) {
    if (cell == Type.Basic.NUMBER || cell == Type.Basic.CHAR) {
      return number(state, Range.ALL);
    }
    int id = state.add(kindsAt(cell.pointee()), Range.ALL, 0);
    state.node(id).type = cellType(cell.pointee());
    return id;
  }

  /** A parameter's value at entry, which the caller is assumed to hold once. */
  public static int input(State state, int index, Type declared) {
    int id = blank(state, declared);
    Node value = state.node(id);
    value.marks |= Location.INPUT;
    value.path = Path.parameter(index);
    if (!value.has(Sort.NUMBER)) {
      value.books = Books.borrowed(Outside.UNKNOWN);
      state.record(id, Action.BORROWED, "", "", null);
    }
    state.anchor(id);
    return id;
  }

  /** What a pointer to some type can be. */
  static int kindsAt(Type target) {
    if (target instanceof Type.Struct struct) {
      return switch (struct.name()) {
        case "zend_string" -> Kinds.STRINGS;
        case "HashTable" -> Kinds.ARRAYS;
        case "zend_object" -> Kinds.OBJECT;
        case "zend_resource" -> Kinds.RESOURCE;
        case "zend_reference" -> Kinds.REFERENCE;
        default -> Kinds.ALL;
      };
    }
    return Kinds.ALL;
  }

  /** Stops counting references to a value; returns whether they were counted. */
  public static boolean escape(State state, int id) {
    Node node = state.node(id);
    boolean counted = node.isCounted();

    if (node.books.isTracked()) {
      state.setBooks(id, node.books.untracked());
    }
    state.unmark(id, Usage.DUPLICATE | Usage.DROPPED);
    if (!node.has(Sort.NUMBER)) {
      state.mark(id, Doubt.ESCAPED | Doubt.RECOUNTED);
    }
    return counted;
  }

  /** Drops what is known of the memory behind a pointer, and of all that it leads to. */
  public static void forget(State state, int id) {
    Node node = state.node(id);
    if (node.isNull() || id == State.GLOBALS) {
      return;
    }
    int content = node.content;
    int entry = node.entry;
    boolean owning =
        node.has(Holding.OWNING)
            && node.has(Location.FIELD)
            && !node.has(Location.STACK | Holding.BORROWING);
    int[] children = node.children;
    if (node.has(Location.FIELD)
        && content != NONE
        && isTestedNumber(state, node)
        && Heuristic.TESTED_FIELD_STAYS.applies()) {
      // A mode or flag that the code has tested is taken to stay, so that a second test agrees.
      return;
    }
    Node cleared = state.edit(id);
    cleared.content = NONE;
    cleared.marks =
        (cleared.marks | Contents.FORGOTTEN)
            & ~(Contents.ZEROED | Contents.UNSET | Contents.EMPTIED);
    if (entry != NONE) {
      escape(state, entry);
    }
    if (content != NONE
        && content != entry
        && isUnpaid(state, owning, content)
        && Heuristic.UNKNOWN_CODE_PAYS_FOR_NO_FIELD.applies()) {
      // Whatever happens to the cell now, it has been given a reference that was not there.
      state.setBooks(content, state.node(content).books.changed(-1, 1));
    } else if (content != NONE) {
      lose(state, content);
      if (content != id
          && content == root(state, id)
          && Heuristic.BACK_POINTER_LEADS_TO_A_CALLBACK.applies()) {
        forgetNumbers(state, content);
      }
    }
    for (int child : children) {
      if (!state.node(child).has(Contents.FORGOTTEN) || holdsAnything(state, child)) {
        escape(state, child);
        forget(state, child);
      }
    }
  }

  private static void forgetNumbers(State state, int struct) {
    for (int child : state.node(struct).children) {
      int content = state.node(child).content;
      if (content != NONE && state.node(content).has(Sort.NUMBER)) {
        state.setContent(child, NONE);
        state.mark(child, Contents.FORGOTTEN);
      }
    }
  }

  private static boolean holdsAnything(State state, int id) {
    Node node = state.node(id);
    return node.content != NONE || node.children.length > 0;
  }

  /** Hands a value to code that may do anything with it. */
  public static void lose(State state, int id) {
    Node node = state.node(id);
    if (node.has(Sort.NUMBER)) {
      return;
    }
    escape(state, id);
    escapeAround(state, id);
    // What a string or array holds is not the callee's to change, and its facts are worth keeping.
    if (!node.isOnly(Kinds.PLAIN & ~Kinds.OBJECT)
        || !Heuristic.UNKNOWN_CODE_CHANGES_NO_ARRAY.applies()) {
      forget(state, id);
    }
  }

  /** Fills the memory behind a pointer with zeros. */
  public static void zero(State state, int id) {
    Node cleared = state.edit(id);
    cleared.marks = (cleared.marks | Contents.ZEROED) & ~(Contents.UNSET | Contents.FORGOTTEN);
    if (cleared.entry != NONE) {
      escape(state, cleared.entry);
    }
    if (cleared.content != NONE) {
      escape(state, cleared.content);
      cleared.content = NONE;
    }
    for (int child : cleared.children) {
      zero(state, child);
    }
  }

  /** Stops tracking the raw block that a pointer leads into, if it does. */
  public static void escapeBlock(State state, int id) {
    int root = root(state, id);
    Node whole = state.node(root);
    if (root != id
        && !whole.has(Location.STACK)
        && (whole.has(Provenance.ACQUIRED)
            || !whole.isOnly(Kinds.OBJECT | Kinds.ARRAYS | Kinds.REFERENCE))) {
      escape(state, root);
    }
  }

  /**
   * Whoever has a pointer to a block's text or to a struct inside it can come to free the block.
   */
  public static void escapeAround(State state, int id) {
    Node part = state.node(id);
    if (part.parent == NONE
        || part.has(Location.STACK | Location.ELEMENT)
        || isZendStruct(part.type)
        || part.kinds != Kinds.ALL) {
      return;
    }
    int root = root(state, id);
    boolean member =
        part.has(Location.FIELD)
            && (part.type == Type.Basic.NUMBER || part.type instanceof Type.Pointer);
    if (!member && root != State.GLOBALS && state.node(root).mayBe(Kinds.BLOCK)) {
      escape(state, root);
    }
  }

  private static boolean isZendStruct(Type type) {
    return type.isZval()
        || (type instanceof Type.Struct struct
            && (struct.name().startsWith("zend_") || struct.name().startsWith("smart_str")));
  }

  private static boolean isUnpaid(State state, boolean owningCell, int content) {
    Node value = state.node(content);
    return owningCell
        && value.isCounted()
        && value.books.owned() == 0
        && value.parent == NONE
        && !value.mayBe(Kinds.BLOCK)
        && !value.has(Provenance.FROM_BUFFER | Location.FIELD);
  }

  private static boolean isTestedNumber(State state, Node cell) {
    Node value = state.node(cell.content);
    return value.has(Sort.NUMBER)
        && (cell.content == cell.entry || (!cell.has(Location.STACK) && value.children.length > 0));
  }
}
