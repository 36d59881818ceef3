package dev.zvlint.engine.heap;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.checks.PreconditionChecks;
import dev.zvlint.engine.checks.Reentry;
import dev.zvlint.engine.conditions.Narrowing;
import dev.zvlint.engine.facts.ZendNames;
import dev.zvlint.engine.machine.Operand;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.engine.summary.Precondition;
import dev.zvlint.event.Step.Action;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Type;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Books;
import dev.zvlint.state.Cells;
import dev.zvlint.state.Heuristic;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.Range;
import dev.zvlint.state.marks.Contents;
import dev.zvlint.state.marks.Doubt;
import dev.zvlint.state.marks.Holding;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Provenance;
import dev.zvlint.state.marks.Sort;
import dev.zvlint.state.marks.Usage;

/** Finds cells in arrays, reads zvals, and stores. */
public final class CellAccess {
  public static final Type ZVAL = new Type.Struct("zval");
  public static final Type ZVAL_POINTER = new Type.Pointer(ZVAL);

  private CellAccess() {}

  public static long offset(String cellName) {
    return Long.parseLong(cellName.substring(1, cellName.length() - 1));
  }

  /** The cell a known number of elements on; element 0 is the array itself. */
  public static int at(PathMachine m, int from, long distance, Type type) {
    Node node = m.node(from);
    if (distance == 0) {
      return from;
    }
    if (node.has(Location.INDEXED)) {
      return anywhere(m, from, NONE, type);
    }
    int base = Cells.isOffset(node) ? node.parent() : from;
    long index = distance;
    if (Cells.isOffset(node)) {
      index += offset(node.name());
    }
    if (index == 0) {
      return base;
    }
    long marks = m.node(base).marks() & (Provenance.SCRIPT | Location.BY_REFERENCE);
    marks |= m.node(base).has(Holding.OWNS_ELEMENTS) ? Holding.OWNING : 0;
    return Memory.child(m.state, base, "[" + index + "]", type, marks);
  }

  /** The cell at an unknown index, which may be any of those seen so far. */
  static int anywhere(PathMachine m, int from, int index, Type type) {
    int base = Cells.isOffset(m.node(from)) ? m.node(from).parent() : from;
    int argument = index != NONE && m.node(index).isNull() ? untouchedArgument(m, base) : NONE;
    if (argument != NONE) {
      Books books = m.node(argument).books();
      Memory.forget(m.state, base);
      // What the loop adds to it is released by another loop, which is not followed.
      int value =
          m.state.add(
              Kinds.PLAIN,
              Range.POSITIVE,
              Provenance.SCRIPT | Provenance.FROM_OWNER | Doubt.ESCAPED);
      m.state.setBooks(value, books);
      int cell = Memory.indexed(m.state, base, base == from ? index : NONE, type);
      m.state.mark(cell, Holding.BORROWING);
      m.state.setContent(cell, value);
      m.state.settle(cell);
      return cell;
    }
    if (!isNumeric(type) && !isBlurred(m, base)) {
      Memory.forget(m.state, base);
    }
    return Memory.indexed(m.state, base, base == from ? index : NONE, type);
  }

  /**
   * The last of the script's arguments in a buffer that has just been filled with them, or NONE.
   */
  private static int untouchedArgument(PathMachine m, int base) {
    Node buffer = m.node(base);
    if (buffer.childCount() == 0
        || !buffer.has(Contents.FORGOTTEN)
        || !Heuristic.FIRST_ARGUMENT_SPEAKS_FOR_ALL.applies()) {
      return NONE;
    }
    Node last = m.node(buffer.child(buffer.childCount() - 1));
    if (!Cells.isOffset(last)
        || last.has(Location.INDEXED)
        || last.content() == NONE
        || last.isOverwritten()) {
      return NONE;
    }
    Node value = m.node(last.content());
    return value.has(Provenance.SCRIPT) && value.isCounted() && !value.isOpen()
        ? last.content()
        : NONE;
  }

  private static boolean isBlurred(PathMachine m, int base) {
    Node node = m.node(base);
    for (int i = 0; i < node.childCount(); i++) {
      Node child = m.node(node.child(i));
      if (!child.has(Location.INDEXED) && (child.content() != NONE || child.childCount() > 0)) {
        return false;
      }
    }
    return node.has(Contents.FORGOTTEN) && node.content() == NONE;
  }

  static boolean isNumeric(Type type) {
    return type == Type.Basic.CHAR || type == Type.Basic.NUMBER;
  }

  /** The content of a cell as it is now. */
  public static int load(PathMachine m, int cell) {
    Node node = m.node(cell);
    if (node.content() == NONE && node.has(Contents.FORGOTTEN) && stillOwns(m, cell)) {
      m.state.settle(cell);
      m.state.unmark(cell, Contents.FORGOTTEN);
    }
    if (node.content() == NONE && node.has(Location.INDEXED)) {
      ScratchLists.reading(m, cell);
    }
    int value = Memory.load(m.state, cell);
    Reentry.readAgain(m, cell, value);
    return value;
  }

  /**
   * Whatever unknown code has left in an owning field, the field owns that. Where no caller needs
   * to hear of the change, it can be read afresh.
   */
  private static boolean stillOwns(PathMachine m, int cell) {
    Node field = m.node(cell);
    return field.has(Holding.OWNING)
        && (field.has(Location.FIELD) || isVariadic(m, cell))
        && field.type().isZval()
        && m.isEntry()
        && !m.node(Memory.root(m.state, cell)).has(Location.STACK | Provenance.ACQUIRED);
  }

  private static boolean isVariadic(PathMachine m, int cell) {
    Node list = m.node(Cells.isOffset(m.node(cell)) ? m.node(cell).parent() : cell);
    return list.has(Provenance.SCRIPT)
        && list.has(Holding.OWNS_ELEMENTS)
        && !m.environment.heapZvals();
  }

  /** The content of a cell, which must have been set. */
  public static int read(PathMachine m, int cell) {
    if (m.node(cell).has(Sort.NUMBER)) {
      return m.state.add();
    }
    if (m.node(cell).kinds() == Kinds.UNSET) {
      PreconditionChecks.run(m, Precondition.READ, cell);
      return m.state.add();
    }
    int value = load(m, cell);
    Node node = m.node(value);
    if (m.node(cell).type().isZval()) {
      if (node.label().isEmpty() && !node.has(Sort.NUMBER)) {
        m.state.setLabel(value, m.nameOf(value));
      }
      if (node.kinds() == Kinds.UNSET
          || (node.has(Location.INPUT) && m.node(cell).parent() == NONE)) {
        PreconditionChecks.run(m, Precondition.READ, value);
      }
    }
    return value;
  }

  public static void store(PathMachine m, Instruction.Store store) {
    Place target = store.target();
    Operand source = Operand.written(store.value());
    m.operands.add(source);
    if (m.traits.isStruct(target)
        || (store.value() instanceof Expr.Load load && m.traits.isStruct(load.place()))) {
      storeWhole(m, target, source);
      return;
    }
    int value = Evaluator.value(m, source);
    int cell = Evaluator.address(m, target);
    if (!m.running()) {
      return;
    }
    if (!(target instanceof Place.Variable)
        && (target.type() == Type.Basic.CHAR || isText(m, cell))) {
      if (!(repeatsTerminator(m, store, cell) && Heuristic.TERMINATOR_IS_THERE_ALREADY.applies())) {
        PreconditionChecks.run(m, Precondition.WRITE, cell);
      }
      value = Memory.blank(m.state, Type.Basic.CHAR);
    }
    if (enrols(m, target, m.node(cell), m.node(value))) {
      Memory.lose(m.state, value);
      m.state.mark(value, Holding.ENROLLED);
      value = Memory.blank(m.state, target.type());
    }
    if (m.node(cell).parent() != NONE) {
      Headers.storeTo(m, cell);
    }
    if (target instanceof Place.Field field
        && store.value() instanceof Expr.Binary step
        && m.environment.facts().isOwnCount(field)) {
      OwnCounts.changed(m, cell, step.operator() == Expr.Operator.ADD);
    }
    Node node = m.node(cell);
    if (node.has(Location.INDEXED)) {
      ScratchLists.stored(m, cell, value);
    }
    if (node.has(Location.INDEXED) && isNumeric(target.type()) && !isText(m, cell)) {
      Memory.forget(m.state, node.parent());
    }
    if (m.node(value).isOnly(Kinds.BLOCK)
        && m.node(value).has(Provenance.ACQUIRED)
        && target.type().pointee().isZval()
        && m.traits.buildsCollection()) {
      m.state.mark(value, Holding.OWNING | Holding.OWNS_ELEMENTS);
    }
    if (m.node(value).type() == Type.Basic.UNKNOWN
        && m.node(value).isOnly(Kinds.BLOCK)
        && target.type().pointee() instanceof Type.Struct) {
      m.state.setType(value, target.type().pointee());
    }
    if (!(target instanceof Place.Variable variable && variable.local().isTemporary())) {
      Evaluator.label(m, value, target);
    }
    set(m, cell, value, m.names.of(target));
  }

  /** Whether a store puts a zero at a text's own length. */
  private static boolean repeatsTerminator(PathMachine m, Instruction.Store store, int cell) {
    if (!(store.value() instanceof Expr.Int zero
        && zero.value() == 0
        && store.target() instanceof Place.Index element)) {
      return false;
    }
    Node character = m.node(cell);
    int length = Memory.findChild(m.state, Memory.root(m.state, cell), ZendNames.LENGTH);
    return m.traits.isTerminator(element)
        || (length != NONE
            && character.keeper() != NONE
            && character.keeper() == m.node(length).entry());
  }

  /** Null, false and true have one value each, so storing one over itself changes nothing. */
  private static boolean isSameAgain(PathMachine m, Node cell, Node value) {
    return cell.content() != NONE
        && m.node(cell.content()).kinds() == value.kinds()
        && (value.kinds() == Kinds.NULL
            || value.kinds() == Kinds.FALSE
            || value.kinds() == Kinds.TRUE);
  }

  static boolean isText(PathMachine m, int cell) {
    Node node = m.node(cell);
    Node inner = Cells.isOffset(node) ? m.node(node.parent()) : node;
    return inner.name().equals(ZendNames.INNER)
        && inner.parent() != NONE
        && m.node(inner.parent()).isOnly(Kinds.STRINGS);
  }

  private static void storeWhole(PathMachine m, Place target, Operand source) {
    int cell = Evaluator.address(m, target);
    if (source.source instanceof Expr.Zeroed) {
      Memory.zero(m.state, cell);
    } else if (target.type().isZval()
        && source.source instanceof Expr.Load load
        && !isTemporary(load.place())) {
      int value = read(m, Evaluator.address(m, load.place()));
      Refcounts.use(m, value);
      PreconditionChecks.wholeZvalAssigned(m, cell);
      set(m, cell, value, m.names.of(target));
    } else {
      StructCopies.copy(m, cell, Evaluator.value(m, source));
    }
  }

  private static boolean isTemporary(Place place) {
    return place instanceof Place.Variable variable && !variable.local().type().isZval();
  }

  /** Puts a value in a cell. What that owes is settled when the cell goes out of view. */
  public static void set(PathMachine m, int cell, int value, String holder) {
    if (put(m, cell, value, holder)) {
      m.record(value, Action.STORED, holder);
    }
  }

  /** The same, but leaves the step to the caller; returns whether the store is worth one. */
  public static boolean put(PathMachine m, int cell, int value, String holder) {
    Node node = m.node(cell);
    if (node.has(Sort.NUMBER) || node.isNull() || node.kinds() == Kinds.UNSET) {
      Memory.escape(m.state, value);
      return false;
    }
    if (!node.has(Location.STACK)
        && node.type().isZval()
        && node.content() != value
        && !isSameAgain(m, node, m.node(value))) {
      PreconditionChecks.run(m, Precondition.OVERWRITE, cell);
    }
    if (node.content() == NONE && node.has(Holding.OWNING) && wasFilled(m, node)) {
      Memory.load(m.state, cell);
    }
    if (node.content() == NONE
        && isSetAgainByEachCall(m, node)
        && Heuristic.METHOD_CAN_BE_CALLED_TWICE.applies()) {
      m.state.mark(Memory.load(m.state, cell), Usage.USED);
    }
    if (m.node(cell).content() == NONE && BlankedFields.isBlanking(m, node, m.node(value))) {
      m.state.mark(Memory.load(m.state, cell), Usage.USED);
    }
    Reentry.replacing(m, cell, value);
    int old = m.node(cell).content();
    if (old != NONE && old != value && losesOwner(m, cell, old)) {
      m.state.record(old, Action.OVERWRITTEN, m.node(old).label(), holder, null);
    }
    m.state.setContent(cell, value);
    if (node.has(Location.STACK) && node.type().isZval() && m.node(value).has(Location.FIELD)) {
      m.state.mark(value, Usage.COPIED);
    }
    if (m.node(value).has(Sort.NUMBER)) {
      return false;
    }
    if (node.has(Location.STACK) && node.has(Holding.ENROLLED)) {
      Memory.escape(m.state, value);
    }
    if (m.node(value).label().isEmpty()
        && !holder.isEmpty()
        && !m.node(value).has(Location.STACK)) {
      m.state.setLabel(value, holder);
    }
    boolean shown =
        node.has(Holding.NEVER_GIVES_UP)
            && node.parent() == NONE
            && node.type().isZval()
            && m.node(value).books().owned() > 0
            && Heuristic.LENT_ZVAL_MAY_BE_A_RESULT.applies();
    // A helper's caller may be handing over a struct that it has just made.
    boolean callers =
        m.node(value).has(Provenance.EMBEDDED) && !node.has(Location.STACK) && !m.isEntry();
    if (shown || callers || (isOutOfSight(m, cell) && Heuristic.UNKNOWN_MEMORY_MAY_OWN.applies())) {
      Memory.lose(m.state, value);
      Memory.escapeBlock(m.state, value);
    } else if (!node.has(Location.STACK) && carriesAddedReference(m, m.node(value))) {
      Memory.escape(m.state, m.node(value).content());
    } else if (!node.has(Location.STACK) && m.node(value).isCounted() && old != value) {
      if (!node.has(Location.RESULT)) {
        m.hazards.excuseDuplicate(m.node(value));
      }
      return true;
    }
    return false;
  }

  /** Whether a store puts what may be the address of a local zval in a list that outlives it. */
  private static boolean enrols(PathMachine m, Place target, Node slot, Node zval) {
    return target instanceof Place.Index element
        && !(element.index() instanceof Expr.Int)
        && !slot.has(Location.STACK)
        && zval.type().isZval()
        && zval.has(Location.STACK | Location.INPUT)
        && zval.parent() == NONE
        && !m.environment.heapZvals()
        && Heuristic.ENROLLED_ZVAL_IS_RELEASED_BY_ITS_LIST.applies();
  }

  /** Whoever finds the address of an argument may take the reference that was added to it. */
  private static boolean carriesAddedReference(PathMachine m, Node zval) {
    return zval.type().isZval()
        && zval.has(Provenance.SCRIPT)
        && !m.environment.heapZvals()
        && zval.content() != NONE
        && m.node(zval.content()).books().owned() > 0
        && Heuristic.STORED_ADDRESS_CARRIES_A_REFERENCE.applies();
  }

  /** Whether an owning cell is known to have held something before, even if nobody looked. */
  private static boolean wasFilled(PathMachine m, Node cell) {
    return cell.has(Provenance.SCRIPT | Location.ELEMENT)
        || (cell.parent() != NONE
            && m.node(cell.parent()).isOnly(Kinds.REFERENCE)
            && !m.node(cell.parent()).has(Provenance.ACQUIRED));
  }

  private static boolean losesOwner(PathMachine m, int cell, int old) {
    Node value = m.node(old);
    Node holder = m.node(cell);
    boolean named =
        !holder.has(Location.STACK) || holder.parent() != NONE || !holder.name().isEmpty();
    return named
        && value.isCounted()
        && !value.books().isDead()
        && (value.books().owned() > 0
            || (holder.has(Holding.OWNING) && value.books().owned() == 0));
  }

  /**
   * Whether a cell lies in unknown memory, or at an unknown index, and is not known to own what it
   * holds.
   */
  private static boolean isOutOfSight(PathMachine m, int cell) {
    if (m.node(cell).has(Holding.OWNING)) {
      return false;
    }
    Node root = m.node(Memory.root(m.state, cell));
    boolean unknown =
        !root.has(Location.STACK | Location.INPUT | Provenance.ACQUIRED)
            && !root.books().isTracked();
    return Cells.isIndexed(m.state, cell)
        || root.has(Provenance.FROM_BUFFER)
        || (unknown && !m.node(cell).has(Location.FIELD));
  }

  /** A callback may assign to the arguments that it is given by reference. */
  public static void forgetReferents(PathMachine m, int arguments) {
    Node cell = m.node(arguments);
    if (cell.content() != NONE && m.node(cell.content()).isOnly(Kinds.REFERENCE)) {
      Memory.forget(m.state, cell.content());
    }
    for (int i = 0; i < cell.childCount(); i++) {
      forgetReferents(m, cell.child(i));
    }
  }

  /**
   * Whether a method fills an owning field of its object without looking at it or at any other: a
   * second call then finds what the first one left. Magic methods set an object up, once.
   */
  private static boolean isSetAgainByEachCall(PathMachine m, Node cell) {
    boolean field =
        cell.has(Holding.OWNING)
            && cell.has(Location.OBJECT_STATE)
            && cell.has(Provenance.SELF)
            && !cell.has(Contents.FORGOTTEN | Contents.ZEROED);
    if (!field
        || !m.isEntry()
        || ((m.function.name().contains("___") || m.function.name().endsWith("_unserialize"))
            && Heuristic.MAGIC_METHOD_RUNS_ONCE.applies())) {
      return false;
    }
    return !(hasTestedField(m, m.node(cell.parent()))
        && Heuristic.TESTED_SIBLING_GUARDS_A_STORE.applies());
  }

  private static boolean hasTestedField(PathMachine m, Node struct) {
    for (int i = 0; i < struct.childCount(); i++) {
      int seen = m.node(struct.child(i)).entry();
      if (seen != NONE
          && (m.node(seen).has(Usage.TESTED)
              || !m.node(seen).range().isAll()
              || (m.node(seen).childCount() > 0 && m.node(seen).has(Sort.NUMBER)))) {
        return true;
      }
    }
    return false;
  }

  /** Looks through a reference, but only one that a script can really have put there. */
  public static int dereferenced(PathMachine m, int cell) {
    int value = read(m, cell);
    Node node = m.node(value);
    if ((!node.has(Provenance.SCRIPT) && Heuristic.ONLY_SCRIPTS_MAKE_REFERENCES.applies())
        || node.has(Doubt.REFERENCE_UNLIKELY)
        || !node.mayBe(Kinds.REFERENCE)) {
      return cell;
    }
    boolean reference = m.choose(2) == 1;
    Narrowing.kinds(m, value, reference ? Kinds.REFERENCE : ~Kinds.REFERENCE);
    return reference ? Evaluator.referent(m, value) : cell;
  }
}
