package dev.zvlint.engine.api;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.conditions.Narrowing;
import dev.zvlint.engine.facts.ZendNames;
import dev.zvlint.engine.heap.CellAccess;
import dev.zvlint.engine.heap.CopyOnWrite;
import dev.zvlint.engine.heap.Evaluator;
import dev.zvlint.engine.heap.Refcounts;
import dev.zvlint.engine.machine.Operand;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.event.Step.Action;
import dev.zvlint.event.Step.Outside;
import dev.zvlint.ir.Declarations;
import dev.zvlint.ir.Type;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Books;
import dev.zvlint.state.Heuristic;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.Range;
import dev.zvlint.state.State;
import dev.zvlint.state.marks.Contents;
import dev.zvlint.state.marks.Doubt;
import dev.zvlint.state.marks.Exposure;
import dev.zvlint.state.marks.Holding;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Provenance;
import dev.zvlint.state.marks.Sort;
import dev.zvlint.state.marks.Usage;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/** Gives a PHP function its script's arguments, as a parameter format describes them. */
public final class ScriptArguments {
  public static final String THIS = "$this";

  /** The member of an object that is in view once its class has been tested. */
  private static final String CLASS = "ce";

  private enum Passing {
    BY_VALUE,
    BY_REFERENCE,
    UNKNOWN,
    /** The object of a method, which the format lists first. */
    SELF
  }

  /** One letter of a format with its modifiers. */
  record Spec(char letter, boolean nullable, boolean deref, boolean separate) {}

  private final PathMachine m;
  private final Iterator<Operand> destinations;

  /** Of the argument being parsed, if the function goes on to test how many there are. */
  private int countedPosition = NONE;

  ScriptArguments(PathMachine m, List<Operand> destinations) {
    this.m = m;
    this.destinations = destinations.iterator();
  }

  void parse(String format, int skipped) {
    // In a plain function the object is an ordinary first argument.
    boolean method = m.function.name().startsWith("zim_") && format.startsWith("O");
    m.state.startArguments(method ? skipped : 0);
    boolean counts = format.contains("|") && ArgumentCount.isTestedIn(m.function);
    int most = 0;
    for (int at = 0; at < format.length(); ) {
      char letter = format.charAt(at++);
      if (letter == '|') {
        m.state.startOptionalArguments();
        continue;
      }
      boolean nullable = false;
      boolean separate = false;
      for (; at < format.length() && "!/".indexOf(format.charAt(at)) >= 0; at++) {
        nullable |= format.charAt(at) == '!';
        separate |= format.charAt(at) == '/';
      }
      int position = m.state.nextArgument();
      countedPosition = counts ? position : NONE;
      fill(new Spec(letter, nullable, separate, separate), passing(position));
      most = position + 1;
    }
    if (counts && !format.contains("*") && !format.contains("+")) {
      ArgumentCount.narrow(m, Range.between(0, most));
    }
    forgetRest();
  }

  /** One parameter of the macro form. Letters after a U are alternatives, of which one is set. */
  void parameter(String letters, Spec modifiers) {
    int position = m.state.nextArgument();
    Passing passing = passing(position);
    countedPosition =
        m.state.argumentsOptional()
                && !letters.startsWith("U")
                && ArgumentCount.isTestedIn(m.function)
            ? position
            : NONE;
    if (letters.startsWith("U")) {
      union(letters.substring(1), modifiers, passing);
    } else {
      for (int i = 0; i < letters.length(); i++) {
        char letter = letters.charAt(i);
        fill(
            new Spec(letter, modifiers.nullable(), modifiers.deref(), modifiers.separate()),
            passing);
      }
    }
    forgetRest();
  }

  /**
   * The argument fills one alternative, or none if it can be null, and the other pointers are NULL.
   */
  private void union(String letters, Spec modifiers, Passing passing) {
    int given = m.choose(letters.length() + (modifiers.nullable() ? 1 : 0));
    for (int i = 0; i < letters.length(); i++) {
      if (i == given || letters.charAt(i) == 'l') {
        fill(new Spec(letters.charAt(i), false, modifiers.deref(), modifiers.separate()), passing);
      } else {
        CellAccess.set(m, Evaluator.value(m, next()), Memory.constant(m.state, 0), "");
      }
    }
  }

  private void forgetRest() {
    while (destinations.hasNext()) {
      Memory.lose(m.state, Evaluator.value(m, destinations.next()));
    }
  }

  private Passing passing(int position) {
    if (position < 0) {
      return Passing.SELF;
    }
    Optional<List<Declarations.Argument>> known = m.environment.facts().arguments(m.function);
    if (known.isEmpty()) {
      return Passing.UNKNOWN;
    }
    List<Declarations.Argument> arguments = known.get();
    int index = Math.min(position, arguments.size() - 1);
    boolean described = index >= 0 && (index == position || arguments.get(index).variadic());
    return described && arguments.get(index).byReference()
        ? Passing.BY_REFERENCE
        : Passing.BY_VALUE;
  }

  private void fill(Spec spec, Passing passing) {
    switch (spec.letter()) {
      case 'l', 'L', 'd', 'b' -> {
        number(Range.ALL);
        if (spec.nullable()) {
          number(Range.between(0, 1));
        }
      }
      case 's', 'p' -> {
        int string = payload(spec, Passing.BY_VALUE, Kinds.STRINGS);
        int characters =
            m.environment.heapZvals()
                ? string
                : Memory.child(m.state, string, ZendNames.INNER, Type.Basic.CHAR, 0);
        pointer(spec, characters, string);
        number(Range.atLeast(0));
      }
      case 'S', 'P' -> direct(spec, passing, Kinds.STRINGS);
      case 'h', 'H' -> direct(spec, passing, Kinds.ARRAYS);
      case 'G' -> noteClass(direct(spec, passing, Kinds.OBJECT));
      case 'a' -> zval(spec, passing, Kinds.ARRAYS);
      case 'A' -> zval(spec, passing, Kinds.ARRAYS | Kinds.OBJECT);
      case 'o' -> zval(spec, passing, Kinds.OBJECT);
      case 'O' -> {
        noteClass(zval(spec, passing, Kinds.OBJECT));
        next();
      }
      case 'r' -> zval(spec, passing, Kinds.RESOURCE);
      case 'n' -> zval(spec, passing, Kinds.LONG | Kinds.DOUBLE);
      case 'z' -> zval(spec, passing, Kinds.PLAIN);
      case 'Z' -> indirect(spec, passing);
      case 'f', 'F' -> callable(spec);
      case '*', '+' -> variadic(spec, passing);
      default -> Memory.lose(m.state, Evaluator.value(m, next()));
    }
  }

  private Operand next() {
    return destinations.hasNext() ? destinations.next() : Operand.unknown();
  }

  private void number(Range range) {
    int value = Memory.number(m.state, range);
    m.state.mark(value, Provenance.SCRIPT);
    CellAccess.set(m, Evaluator.value(m, next()), value, "");
  }

  /** Sets a pointer. An optional one may keep its default, which counts only if that is NULL. */
  private void pointer(Spec spec, int pointer, int value) {
    Operand destination = next();
    int cell = Evaluator.value(m, destination);
    Node before = m.node(cell);
    boolean defaultsToNull =
        before.content() != NONE ? m.node(before.content()).isNull() : before.has(Contents.ZEROED);
    boolean mayStayNull = m.state.argumentsOptional() && defaultsToNull;
    if (mayStayNull && countedPosition >= 0 && !ArgumentCount.isPassed(m, countedPosition)) {
      return;
    }
    if (spec.nullable() || (mayStayNull && countedPosition < 0)) {
      m.state.setRange(pointer, Range.ALL);
    }
    String name = m.names.of(destination.source);
    m.state.setLabel(value, name);
    m.state.setLabel(pointer, name);
    Books books = m.node(value).books();
    m.state.setBooks(value, Books.borrowed(books.outside()));
    m.state.record(value, Action.RECEIVED, name, "", null);
    if (!before.has(Sort.NUMBER)) {
      m.state.setContent(cell, pointer);
    }
  }

  private int direct(Spec spec, Passing passing, int kinds) {
    int value = payload(spec, passing, kinds);
    pointer(spec, value, value);
    return value;
  }

  /** The parser may have tested the object's class, so the script is not free to choose it. */
  private void noteClass(int object) {
    int entry = Memory.child(m.state, object, CLASS, Type.Basic.UNKNOWN, 0);
    m.state.setRange(Memory.load(m.state, entry), Range.POSITIVE);
  }

  private int payload(Spec spec, Passing passing, int kinds) {
    int value = Memory.load(m.state, slot(spec, passing, kinds));
    m.state.setRange(value, Range.POSITIVE);
    return value;
  }

  private int zval(Spec spec, Passing passing, int kinds) {
    int slot = slot(spec, passing, kinds);
    int value = Memory.load(m.state, slot);
    pointer(spec, slot, value);
    return value;
  }

  private void indirect(Spec spec, Passing passing) {
    int zval = slot(spec, passing, Kinds.PLAIN);
    int cell = m.state.add(Kinds.ALL, Range.POSITIVE, Holding.OWNING);
    m.state.setType(cell, CellAccess.ZVAL_POINTER);
    m.state.setContent(cell, zval);
    m.state.settle(cell);
    pointer(spec, cell, zval);
  }

  /** The zval that the function is given for an argument. */
  private int slot(Spec spec, Passing passing, int kinds) {
    long marks =
        Provenance.SCRIPT | Holding.OWNING | (passing == Passing.SELF ? Provenance.SELF : 0);
    int slot = m.state.add(Kinds.ALL, Range.POSITIVE, marks);
    m.state.setType(slot, CellAccess.ZVAL);
    if (m.environment.heapZvals()) {
      boolean bound = passing == Passing.BY_REFERENCE;
      boolean own = bound || spec.separate();
      m.state.setKinds(
          slot, bound ? Kinds.BOUND_CELL : passing == Passing.UNKNOWN ? Kinds.CELLS : Kinds.CELL);
      m.state.mark(slot, Provenance.FROM_OWNER);
      Outside others =
          passing == Passing.UNKNOWN && spec.letter() == 'z' ? Outside.UNKNOWN : Outside.SOME;
      m.state.setBooks(slot, Books.borrowed(own ? Outside.NONE : others));
      m.state.record(slot, Action.RECEIVED, "", "", null);
    }
    int value = Memory.load(m.state, slot);
    m.state.setKinds(value, kinds);
    m.state.mark(value, passing == Passing.BY_REFERENCE && spec.deref() ? Exposure.ASSIGNABLE : 0);
    boolean asGiven = spec.letter() == 'z' && !spec.deref() && !m.environment.heapZvals();
    if (asGiven && passing == Passing.BY_REFERENCE) {
      m.state.setKinds(value, Kinds.REFERENCE);
      m.state.mark(slot, Location.BY_REFERENCE);
    } else if (asGiven && passing == Passing.UNKNOWN) {
      m.state.setKinds(value, kinds | Kinds.REFERENCE);
      if (Heuristic.UNDECLARED_ARGUMENT_IS_BY_VALUE.applies()) {
        m.state.mark(value, Doubt.REFERENCE_UNLIKELY | Usage.TESTED);
        m.hazards.excuseReference(m.node(value));
      }
    } else if (spec.separate()) {
      separate(value, kinds & ~Kinds.IMMUTABLE_ARRAY);
    }
    return slot;
  }

  /** From 7.3 no string is separated, and before that no interned one. */
  private void separate(int value, int kinds) {
    int left =
        m.environment.heapZvals() ? 0 : kinds & (isAtLeast(70300) ? Kinds.STRINGS : Kinds.INTERNED);
    if (left != 0 && (left == kinds || m.choose(2) == 1)) {
      m.state.setKinds(value, left);
    } else {
      m.state.setKinds(value, kinds & ~left);
      CopyOnWrite.sole(m, value);
    }
  }

  private boolean isAtLeast(int version) {
    return m.environment.program().php().id() >= version;
  }

  private void callable(Spec spec) {
    Operand info = next();
    int struct = Evaluator.value(m, info);
    Memory.lose(m.state, struct);
    Operand cache = next();
    Memory.lose(m.state, Evaluator.value(m, cache));
    if (m.node(struct).has(Location.STACK)) {
      m.state.setContent(
          Memory.child(m.state, struct, "params", Type.Basic.UNKNOWN, 0),
          Memory.constant(m.state, 0));
    }
    if (isAtLeast(80300) && m.node(Evaluator.value(m, cache)).has(Location.STACK)) {
      // The closure stands for the object too, so that one mistake makes one finding.
      int closure = LentValues.scriptValue(m, Kinds.OBJECT);
      m.state.setRange(closure, Range.ALL);
      m.state.setLabel(closure, m.names.of(cache.source) + ".closure");
      m.state.setContent(
          Memory.child(m.state, Evaluator.value(m, cache), "closure", Type.Basic.UNKNOWN, 0),
          closure);
    }
    if (!m.environment.heapZvals() && !m.node(struct).has(Sort.NUMBER)) {
      int name =
          payload(
              new Spec('f', false, false, false),
              Passing.BY_VALUE,
              Kinds.STRINGS | Kinds.ARRAYS | Kinds.OBJECT);
      m.state.setLabel(name, m.names.of(info.source) + ".function_name");
      if (spec.nullable() || m.state.argumentsOptional()) {
        m.state.setKinds(name, m.node(name).kinds() | Kinds.UNDEF);
      } else {
        m.state.setContent(
            Memory.child(m.state, struct, ZendNames.CALLABLE_SIZE, Type.Basic.NUMBER, 0),
            Memory.number(m.state, Range.POSITIVE));
      }
      // Code that keeps a callable pays for it in more ways than are followed.
      m.state.mark(name, Doubt.ESCAPED);
      m.state.setContent(Memory.child(m.state, struct, "function_name", CellAccess.ZVAL, 0), name);
    }
  }

  private void variadic(Spec spec, Passing passing) {
    if (m.environment.heapZvals()) {
      allocatedList(spec);
      return;
    }
    int first =
        m.state.add(
            Kinds.ALL, Range.ALL, Provenance.SCRIPT | Holding.OWNING | Holding.OWNS_ELEMENTS);
    m.state.setType(first, CellAccess.ZVAL);
    m.state.mark(first, passing == Passing.BY_REFERENCE ? Location.BY_REFERENCE : 0);
    CellAccess.set(m, Evaluator.value(m, next()), first, "");
    number(Range.atLeast(spec.letter() == '+' && !m.state.argumentsOptional() ? 1 : 0));
  }

  /** PHP 5 makes a list of the arguments if there are any, which the caller must free. */
  private void allocatedList(Spec spec) {
    boolean empty = (spec.letter() == '*' || m.state.argumentsOptional()) && m.choose(2) == 1;
    int zero = Memory.constant(m.state, 0);
    Operand list = next();
    CellAccess.set(
        m,
        Evaluator.value(m, list),
        empty ? zero : Refcounts.create(m, Kinds.BLOCK, zero),
        m.names.of(list.source));
    number(empty ? Range.ZERO : Range.POSITIVE);
  }

  /** The zval of {@code $this}, the same one on each call. */
  public static int self(PathMachine m) {
    int cell = Memory.child(m.state, State.GLOBALS, THIS, CellAccess.ZVAL_POINTER, 0);
    int zval = Memory.load(m.state, cell);
    if (!m.node(zval).has(Provenance.SELF)) {
      m.state.mark(zval, Provenance.SELF | Holding.OWNING | Provenance.FROM_OWNER);
      m.state.setLabel(zval, THIS);
      if (m.function.name().startsWith("zim_")) {
        Narrowing.range(m, zval, Range.NONZERO);
      }
      int object = Memory.load(m.state, zval);
      m.state.setKinds(object, Kinds.OBJECT);
      m.state.setLabel(object, THIS);
      m.state.mark(object, Provenance.SELF | Provenance.FROM_OWNER);
    }
    return zval;
  }
}
