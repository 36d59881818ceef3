package dev.zvlint.engine.heap;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.checks.AllocatorChecks;
import dev.zvlint.engine.checks.PreconditionChecks;
import dev.zvlint.engine.conditions.Arithmetic;
import dev.zvlint.engine.conditions.Narrowing;
import dev.zvlint.engine.facts.ZendNames;
import dev.zvlint.engine.machine.Operand;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.engine.machine.Sources;
import dev.zvlint.engine.summary.Precondition;
import dev.zvlint.event.Step.Action;
import dev.zvlint.event.Step.Outside;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.RepeatedIndexes;
import dev.zvlint.ir.Type;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Books;
import dev.zvlint.state.Heuristic;
import dev.zvlint.state.Memory;
import dev.zvlint.state.NamedConstants;
import dev.zvlint.state.Node;
import dev.zvlint.state.Range;
import dev.zvlint.state.State;
import dev.zvlint.state.marks.Exposure;
import dev.zvlint.state.marks.Holding;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Provenance;
import dev.zvlint.state.marks.Sort;

/** Evaluates expressions and places on the machine's state. */
public final class Evaluator {

  private static final String CONTAINER = "^";

  private static final long FIRST_FUNCTION = 1L << 48;

  private Evaluator() {}

  /** The value of an operand, which is computed once. */
  public static int value(PathMachine m, Operand operand) {
    if (operand.evaluated() == NONE) {
      operand.remember(value(m, operand.source));
    }
    return operand.evaluated();
  }

  /** The value of an expression; a struct is represented by its address. */
  public static int value(PathMachine m, Expr expr) {
    if (expr instanceof Expr.Load load) {
      return load(m, load.place());
    }
    if (expr instanceof Expr.Int number) {
      return Memory.constant(m.state, number.value());
    }
    if (expr instanceof Expr.Address address) {
      return address(m, address.place());
    }
    if (expr instanceof Expr.Binary binary) {
      return binary(m, binary);
    }
    if (expr instanceof Expr.Container container) {
      return container(m, container);
    }
    if (expr instanceof Expr.Text) {
      return literal(m);
    }
    if (expr instanceof Expr.SizeOf size && sizeOf(size.type()) > 0) {
      return Memory.constant(m.state, sizeOf(size.type()));
    }
    if (expr instanceof Expr.FunctionRef function) {
      return Memory.number(m.state, addressOf(function.name()));
    }
    if (expr instanceof Expr.SizeOf) {
      return Memory.number(m.state, Range.POSITIVE);
    }
    if (expr instanceof Expr.Real real) {
      return Memory.number(m.state, real.value() == 0 ? Range.ZERO : Range.ALL);
    }
    return expr instanceof Expr.Zeroed ? Memory.constant(m.state, 0) : m.state.add();
  }

  /** A number of a function's own, so that a pointer tells on each path which one it holds. */
  public static Range addressOf(String function) {
    return Range.of(FIRST_FUNCTION + Integer.toUnsignedLong(function.hashCode()));
  }

  /** The size of pointers, zvals and arrays of them on a 64-bit PHP 7 or later; otherwise 0. */
  private static long sizeOf(Type type) {
    if (type instanceof Type.Array array) {
      return Math.max(array.length(), 0) * sizeOf(array.element());
    }
    return type instanceof Type.Pointer ? Long.BYTES : type.isZval() ? 2 * Long.BYTES : 0;
  }

  private static int literal(PathMachine m) {
    int id = m.state.add(Kinds.BLOCK, Range.POSITIVE, Provenance.FROM_OWNER);
    m.state.setBooks(id, Books.borrowed(Outside.UNKNOWN));
    m.state.record(id, Action.IMMUTABLE, "", "", null);
    return id;
  }

  private static int load(PathMachine m, Place place) {
    if (place instanceof Place.Global global && global.lifetime() == Place.Lifetime.UNDECLARED) {
      boolean constant =
          Character.isUpperCase(global.name().charAt(0))
              && Heuristic.UNDECLARED_CAPITAL_IS_CONSTANT.applies();
      return constant ? Arithmetic.namedConstant(m, global.name()) : m.state.add();
    }
    int cell = address(m, place);
    if (m.traits.isStruct(place)) {
      return cell;
    }
    int value = CellAccess.load(m, cell);
    if (!(place instanceof Place.Variable variable && variable.local().isTemporary())) {
      label(m, value, place);
    }
    if (place instanceof Place.Global global && m.environment.facts().holdsPersistent(global)) {
      AllocatorChecks.markShared(m, value);
    }
    return value;
  }

  static void label(PathMachine m, int value, Place place) {
    Node node = m.node(value);
    if (node.label().isEmpty() && !node.has(Sort.NUMBER | Location.STACK)) {
      String name = m.names.of(place);
      if (!name.isEmpty()) {
        m.state.setLabel(value, name);
      }
    }
  }

  public static int variable(PathMachine m, Local local) {
    int cell = m.state.variable(local.slot());
    return cell != NONE ? cell : m.state.declare(local.slot(), local.name(), local.type(), 0);
  }

  public static int address(PathMachine m, Place place) {
    if (place instanceof Place.Variable variable) {
      return variable(m, variable.local());
    }
    if (place instanceof Place.Global global) {
      long marks = m.environment.facts().marksOf(global);
      return Memory.child(m.state, State.GLOBALS, global.name(), global.type(), marks);
    }
    if (place instanceof Place.Deref deref) {
      return follow(m, value(m, deref.pointer()), deref.type());
    }
    int element = Buckets.element(m, place);
    if (element != NONE) {
      return element;
    }
    if (place instanceof Place.Index index) {
      return element(m, index);
    }
    return field(m, (Place.Field) place);
  }

  private static int element(PathMachine m, Place.Index element) {
    int base = follow(m, value(m, element.pointer()), element.type());
    RepeatedIndexes repeated = m.traits.repeatedIndexes();
    boolean literal = element.index() instanceof Expr.Int;
    if (!repeated.isPaired(element)) {
      Expr position =
          literal && m.traits.isSwept(element.pointer()) ? new Expr.Unknown() : element.index();
      return offset(m, base, position, element.type(), literal);
    }
    int index = value(m, element.index());
    Range position = m.node(index).range();
    if (position.isConstant() && (literal || !m.inLoop || NamedConstants.areAllOf(position))) {
      return CellAccess.at(m, base, position.low(), element.type());
    }
    int last = repeated.repeats(element) ? Memory.lastIndexed(m.state, base) : NONE;
    return last != NONE ? last : CellAccess.anywhere(m, base, index, element.type());
  }

  /** Dereferences a pointer. A path on which it is NULL ends: that is another tool's finding. */
  public static int follow(PathMachine m, int pointer, Type type) {
    Node node = m.node(pointer);
    if (node.kinds() == Kinds.UNSET) {
      PreconditionChecks.run(m, Precondition.READ, pointer);
      return m.state.add();
    }
    excludeNull(m, pointer);
    if (node.has(Sort.NUMBER)) {
      return Memory.blank(m.state, new Type.Pointer(type));
    }
    if (node.type() != type
        && (node.type() == Type.Basic.UNKNOWN || node.type() == Type.Basic.VOID)) {
      m.state.setType(pointer, Memory.cellType(type));
    }
    Refcounts.use(m, pointer);
    return pointer;
  }

  public static void excludeNull(PathMachine m, int pointer) {
    Node node = m.node(pointer);
    if ((node.isNull() || (node.range().contains(0) && !node.has(Location.FIELD)))
        && node.kinds() != Kinds.UNSET
        && Heuristic.FOLLOWED_POINTER_IS_NOT_NULL.applies()) {
      Narrowing.range(m, pointer, Range.NONZERO);
    }
  }

  private static int field(PathMachine m, Place.Field field) {
    int base = address(m, field.base());
    Node whole = m.node(base);
    if (field.base().type().isZval()) {
      // Code that reaches into a zval can change it in ways that are not followed.
      if (!field.name().equals("u2")) {
        Memory.forget(m.state, base);
      }
      return m.state.add();
    }
    if (field.name().equals(ZendNames.INNER) && whole.isOnly(Kinds.REFERENCE)) {
      return referent(m, base);
    }
    int cell = member(m, base, field.storage(), field.type(), m.environment.facts().marksOf(field));
    if (m.environment.facts().isOwnCount(field)) {
      OwnCounts.seen(m, cell);
    }
    if (field.name().equals("uninitialized_zval") && !m.environment.heapZvals()) {
      Narrowing.believe(m, Memory.load(m.state, cell), Kinds.NULL);
    }
    if (field.name().equals(ZendNames.GLOBAL_VARIABLES)
        && field.type().isStruct("HashTable")
        && m.environment.program().struct(field.struct()).isEmpty()
        && !m.environment.heapZvals()) {
      m.state.mark(cell, Provenance.SCRIPT);
    }
    return cell;
  }

  /** A field of a struct, or the struct around a field; the two undo each other. */
  public static int member(PathMachine m, int base, String name, Type type, long marks) {
    Node whole = m.node(base);
    boolean outward = name.startsWith(CONTAINER);
    if (whole.parent() != NONE
        && (outward
            ? whole.name().equals(name.substring(1))
            : isContainer(whole) && whole.name().substring(1).equals(name))) {
      return whole.parent();
    }
    long inherited = whole.marks() & Provenance.SELF;
    if (outward && whole.has(Provenance.SCRIPT | Provenance.SELF) && whole.isOnly(Kinds.OBJECT)) {
      inherited |= Location.OBJECT_STATE;
    }
    int cell = Memory.child(m.state, base, name, type, marks | inherited);
    if (m.node(cell).type() == Type.Basic.UNKNOWN && type != Type.Basic.UNKNOWN) {
      m.state.setType(cell, Memory.cellType(type));
    }
    return cell;
  }

  /** The zval inside a reference. */
  public static int referent(PathMachine m, int reference) {
    long marks =
        Holding.OWNING | (m.node(reference).marks() & (Provenance.SCRIPT | Provenance.SELF));
    int cell = Memory.child(m.state, reference, ZendNames.INNER, CellAccess.ZVAL, marks);
    Node inner = m.node(cell);
    if (inner.content() == NONE && !m.node(reference).has(Provenance.ACQUIRED)) {
      Narrowing.believe(m, Memory.load(m.state, cell), ~Kinds.REFERENCE);
      if (inner.has(Provenance.SCRIPT) || inner.path() != null) {
        m.state.mark(Memory.load(m.state, cell), Exposure.ASSIGNABLE);
      }
      if (!m.node(reference).books().isTracked()
          && !m.node(reference).has(Location.FIELD)
          && !inner.has(Provenance.SCRIPT | Location.INPUT)) {
        Memory.escape(m.state, Memory.load(m.state, cell));
      }
    }
    return cell;
  }

  private static int container(PathMachine m, Expr.Container container) {
    int member = value(m, container.member());
    Node node = m.node(member);
    if (node.has(Sort.NUMBER)) {
      return m.state.add();
    }
    return member(m, member, CONTAINER + container.field(), new Type.Struct(container.struct()), 0);
  }

  /** Whether a cell is the struct around its parent, and not a part of it. */
  public static boolean isContainer(Node cell) {
    return cell.name().startsWith(CONTAINER);
  }

  private static int binary(PathMachine m, Expr.Binary binary) {
    int left = value(m, binary.left());
    Node node = m.node(left);
    boolean moves =
        binary.operator() == Expr.Operator.ADD || binary.operator() == Expr.Operator.SUBTRACT;
    boolean pointer =
        binary.type() instanceof Type.Pointer
            || (binary.type() == Type.Basic.UNKNOWN && node.has(Provenance.ACQUIRED));
    if (pointer && moves && !node.has(Sort.NUMBER) && node.kinds() != Kinds.UNSET) {
      boolean forward = binary.operator() == Expr.Operator.ADD;
      Expr by = forward && !m.inLoop ? binary.right() : new Expr.Unknown();
      return offset(m, left, by, binary.type().pointee(), false);
    }
    int right = value(m, binary.right());
    if (binary.operator() != Expr.Operator.SUBTRACT
        && node.isOpen()
        && Heuristic.POINTER_AS_NUMBER_ESCAPES.applies()) {

      Memory.escape(m.state, left);
    }
    int result = Arithmetic.apply(m, binary.operator(), left, right);
    Sources.derive(m, result, left, right);
    return result;
  }

  /** The cell some elements on from another. Inside a loop, only a literal index is believed. */
  private static int offset(PathMachine m, int from, Expr by, Type type, boolean literal) {
    int index = by instanceof Expr.Unknown ? NONE : value(m, by);
    Range position = index == NONE ? Range.ALL : m.node(index).range();
    if (position.isConstant() && !NamedConstants.areAllOf(position) && (literal || !m.inLoop)) {
      return CellAccess.at(m, from, position.low(), type);
    }
    return CellAccess.anywhere(m, from, index, type);
  }
}
