package dev.zvlint.engine;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Step.Action;
import dev.zvlint.event.Step.Outside;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Relation;
import dev.zvlint.ir.Type;
import dev.zvlint.model.Kinds;
import dev.zvlint.model.Primitive;
import dev.zvlint.state.Marks;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.Range;
import dev.zvlint.state.State;
import dev.zvlint.state.Trail;
import java.util.List;

/** What each word of the model language does. */
final class Effects {
  private static final int MOST_ARGUMENTS = 16;

  private Effects() {}

  static int apply(Machine m, Primitive primitive, Operand[] a, List<Operand> rest) {
    State state = m.state;
    return switch (primitive) {
      case NEW -> Lifetimes.create(m, a[0].kinds, flag(m, a, 1));
      case OWNED -> Lifetimes.acquire(m, a[0].kinds, Outside.UNKNOWN, Action.ACQUIRED);
      case BORROWED -> Lifetimes.borrow(m, a[0].kinds, Outside.UNKNOWN, Action.BORROWED);
      case VALUE -> uncounted(m, a[0].kinds);
      case UNKNOWN -> state.add();
      case RANGE -> range(m, a);
      case GLOBAL -> Memory.child(state, State.GLOBALS, a[0].text(), Type.Basic.UNKNOWN, 0);
      case THIS -> Parameters.self(m);
      case ELEMENT ->
          a.length > 1
              ? Tables.lookup(m, Evaluator.value(m, a[0]))
              : Tables.element(m, Evaluator.value(m, a[0]));
      case KEY -> Tables.key(m, Evaluator.value(m, a[0]));
      case PROPERTY -> Tables.property(m, Evaluator.value(m, a[0]), a[1].text());
      case REFERENT ->
          Evaluator.referent(m, Evaluator.follow(m, Evaluator.value(m, a[0]), Type.Basic.UNKNOWN));
      case ZVLINT_DEREFERENCED -> Cells.dereferenced(m, Evaluator.value(m, a[0]));
      case ZVLINT_FINELY ->
          Memory.constant(state, isFollowedFinely(m, Evaluator.value(m, a[0])) ? 1 : 0);
      case AS -> payload(m, Evaluator.value(m, a[0]), a[1].kinds);
      case NUMBER -> number(m, payload(m, Evaluator.value(m, a[0]), a[1].kinds));
      case TYPE -> view(m, Cells.read(m, Evaluator.value(m, a[0])), Marks.TYPE_TAG);
      case FLAGS -> flags(m, Evaluator.value(m, a[0]), Evaluator.value(m, a[1]));
      case COUNT -> Sharing.count(m, Evaluator.value(m, a[0]));
      case TEST -> test(m, Evaluator.value(m, a[0]), a[1].kinds);
      case MASK ->
          Arithmetic.apply(
              m, Expr.Operator.AND, Evaluator.value(m, a[0]), Evaluator.value(m, a[1]));
      case SCRIPT -> Sharing.script(m, Evaluator.value(m, a[0]));
      case DERIVED -> Sharing.derived(m, Evaluator.value(m, a[0]), Evaluator.value(m, a[1]));
      case RETYPE -> retype(m, Evaluator.value(m, a[0]), a[1].kinds);
      case INSERT ->
          m.node(Evaluator.value(m, a[0])).has(Marks.NUMBER)
              ? lost(m, Evaluator.value(m, a[1]))
              : Lifetimes.insert(m, Evaluator.value(m, a[0]), Evaluator.value(m, a[1]));
      case SET -> {
        int cell = Evaluator.value(m, a[0]);
        String holder = m.names.of(a[0].source);
        Cells.set(m, cell, Evaluator.value(m, a[1]), holder.isEmpty() ? m.nameOf(cell) : holder);
        if (!m.node(cell).has(Marks.STACK)) {
          // The release may have been of the reference that this cell held to the same value.
          m.state.unmark(Evaluator.value(m, a[1]), Marks.DROPPED);
        }
        yield Evaluator.value(m, a[1]);
      }
      case STABLE, COMPUTED, VARIADIC -> state.add();
      case FAILS, PARSE, PARAMETER, OPTIONAL, REST, BAILOUT, GUARDED, EXIT -> {
        control(m, primitive, a, rest);
        yield state.add();
      }
      default -> {
        int subject = Evaluator.value(m, a[0]);
        affect(m, primitive, subject, a);
        yield subject;
      }
    };
  }

  private static void control(Machine m, Primitive primitive, Operand[] a, List<Operand> rest) {
    switch (primitive) {
      case FAILS -> {
        Node key =
            m.node(a.length > 0 ? Memory.root(m.state, Evaluator.value(m, a[0])) : State.GLOBALS);
        m.require((!m.resultIgnored || mayCollide(key)) && !key.has(Marks.ABSENT));
        m.state.turn(Trail.FAILED_CALL, true);
      }
      case PARSE -> new Parameters(m, rest).parse(a[0].text(), isSet(m, a[1]) ? 1 : 0);
      case PARAMETER ->
          new Parameters(m, rest)
              .parameter(
                  a[0].text(),
                  new Parameters.Spec(
                      ' ', isSet(m, a[1]), isSet(m, a[2]) || isSet(m, a[3]), isSet(m, a[3])));
      case OPTIONAL -> m.state.startOptionalArguments();
      case REST -> rest.forEach(argument -> Memory.lose(m.state, Evaluator.value(m, argument)));
      case BAILOUT -> m.stop(Machine.Outcome.BAILS_OUT);
      case GUARDED -> m.require(m.guarded);
      default -> m.stop(Machine.Outcome.EXITS);
    }
  }

  /** The words that act on their first argument and return it. */
  private static void affect(Machine m, Primitive primitive, int id, Operand[] a) {
    State state = m.state;
    boolean pointer = !m.node(id).has(Marks.NUMBER) && !m.node(id).isNull();
    switch (primitive) {
      case NULLABLE -> state.setRange(id, m.node(id).range().union(Range.ZERO));
      case IS -> narrow(m, id, a[1].kinds, true);
      case NOT -> narrow(m, id, a[1].kinds, false);
      case ZERO -> Assumptions.range(m, id, Range.ZERO);
      case NONZERO -> Assumptions.range(m, id, Range.NONZERO);
      case SURELY -> m.require(!m.node(id).range().contains(0));
      case NATURAL -> Assumptions.range(m, id, Range.atLeast(0));
      case ABSENT -> state.mark(Memory.root(state, id), Marks.ABSENT);
      case EQUAL -> Assumptions.relation(m, Relation.EQUAL, id, Evaluator.value(m, a[1]));
      case DIFFERENT -> Assumptions.relation(m, Relation.NOT_EQUAL, id, Evaluator.value(m, a[1]));
      case SIZE -> {
        if (m.node(id).has(Marks.PRODUCT)) {
          m.reports.add(m, Kind.UNCHECKED_SIZE, id, Action.FAULT, List.of());
        }
      }
      case COUNTED -> {
        Checks.run(m, Check.COUNT, id);
        Assumptions.believe(m, id, Kinds.COUNTED);
      }
      default -> {
        if (pointer) {
          affectPointer(m, primitive, id, a);
        } else if (a.length > 1
            && (primitive == Primitive.POINT
                || primitive == Primitive.COPY
                || primitive == Primitive.KEEP)) {
          Memory.lose(state, Evaluator.value(m, a[1]));
        }
      }
    }
  }

  private static void affectPointer(Machine m, Primitive primitive, int id, Operand[] a) {
    State state = m.state;
    switch (primitive) {
      case USE -> {
        Lifetimes.use(m, id);
        if (m.node(id).has(Marks.FIELD)) {
          state.mark(id, Marks.USED);
        }
      }
      case ADDREF -> Lifetimes.addref(m, id);
      case DELREF -> Lifetimes.delref(m, id);
      case RELEASE -> {
        if (a.length > 1 && hasAllocator(m.node(id))) {
          Allocators.expectIfLast(m, id, Evaluator.value(m, a[1]));
        }
        Lifetimes.release(m, id);
      }
      case FREE -> {
        if (a.length > 1 && hasAllocator(m.node(id))) {
          Allocators.expect(m, id, Evaluator.value(m, a[1]));
        }
        Lifetimes.free(m, id);
      }
      case ALLOCATOR -> Allocators.expect(m, id, Evaluator.value(m, a[1]));
      case CONSUME -> Lifetimes.consume(m, id, "");
      case KEEP -> Lifetimes.keep(m, id, Evaluator.value(m, a[1]));
      case POINT -> {
        Allocators.kept(m, id, Evaluator.value(m, a[1]));
        lost(m, Evaluator.value(m, a[1]));
      }
      case WRITE -> {
        Lifetimes.use(m, id);
        Checks.run(m, Check.WRITE, id);
      }
      case SOLE -> {
        Sharing.sole(m, id);
        state.mark(id, Marks.WRITABLE);
      }
      case ANSWER -> Sharing.answer(m, id, Evaluator.value(m, a[1]), Evaluator.value(m, a[2]));
      case SEPARATE -> Sharing.separate(m, id);
      case CONVERTING -> Checks.run(m, Check.CONVERT, id);
      case BIND -> Sharing.bind(m, id);
      case GROW -> grow(m, id, a[1].kinds, flag(m, a, 2));
      case ZEROED -> Memory.zero(state, id);
      case COPY -> Copies.copy(m, id, Evaluator.value(m, a[1]));
      case INITIALISE ->
          Tables.initialise(m, id, Evaluator.value(m, a[1]), Evaluator.value(m, a[2]));
      case ZVLINT_REPLACE -> Tables.thin(m, id);
      case REMOVE -> Tables.remove(m, id);
      case DESTROY -> Tables.destroy(m, id);
      case PERSISTENT -> state.mark(id, Marks.PROCESS);
      case ESCAPE -> Arithmetic.obscure(m, id);
      case LEND -> state.mark(Memory.root(state, id), Marks.LENT);
      case FORGET -> Memory.forget(state, id);
      case ARGUMENTS -> readArguments(m, id, m.node(Evaluator.value(m, a[1])).range());
      case NOGC -> withoutCollector(m, id);
      case DUPLICATE -> {
        state.mark(id, Marks.DUPLICATE);
        m.reports.add(m, Kind.DUPLICATE_UNWRITTEN, id, Action.FAULT, List.of());
      }
      default -> throw new IllegalArgumentException(primitive.word());
    }
  }

  private static boolean hasAllocator(Node node) {
    return !node.books().isDead() && !node.isOnly(Kinds.IMMUTABLE);
  }

  /**
   * Many cases crowd the states, and then merging loses track. They are worth it in a review, and
   * for what goes into a summary, which a caller's review cannot refine.
   */
  private static boolean isFollowedFinely(Machine m, int id) {
    return m.review.isPresent()
        || !(m.isEntry() || m.node(id).has(Marks.SCRIPT | Marks.FIELD | Marks.CONTAINED));
  }

  private static int flag(Machine m, Operand[] a, int position) {
    return position < a.length ? Evaluator.value(m, a[position]) : Memory.constant(m.state, 0);
  }

  private static boolean isSet(Machine m, Operand operand) {
    return !m.node(Evaluator.value(m, operand)).range().contains(0);
  }

  private static boolean mayCollide(Node key) {
    return key.has(Marks.SCRIPT) && !key.has(Marks.DISTINCT);
  }

  private static int lost(Machine m, int id) {
    Memory.lose(m.state, id);
    Memory.escapeBlock(m.state, id);
    return m.state.add();
  }

  private static int uncounted(Machine m, int kinds) {
    int id = m.state.add(kinds, Range.POSITIVE, 0);
    if (Kinds.only(kinds, Kinds.IMMUTABLE)) {
      m.state.record(id, Action.IMMUTABLE, "", "", null);
    }
    return id;
  }

  private static int range(Machine m, Operand[] a) {
    long low = m.node(Evaluator.value(m, a[0])).range().low();
    if (a.length > 1) {
      return Memory.number(
          m.state,
          Range.between(low, Math.max(low, m.node(Evaluator.value(m, a[1])).range().high())));
    }
    return m.state.add(Kinds.ALL, Range.atLeast(low), 0);
  }

  private static int payload(Machine m, int cell, int kinds) {
    m.require(!m.node(cell).isNull());
    int value = Cells.read(m, cell);
    if (m.node(value).has(Marks.RESULT)
        && m.node(value).isOnly(Kinds.NULL)
        && !m.environment.heapZvals()) {
      // Still the null that a result starts as: array_init or the like was forgotten.
      m.reports.add(m, Kind.UNSET_ZVAL_READ, value, Action.FAULT, List.of());
      m.state.unmark(value, Marks.RESULT);
    }
    if ((kinds & Kinds.REFERENCE) == 0) {
      Checks.run(m, Check.PAYLOAD, value);
    }
    if (Kinds.only(kinds, Kinds.OBJECT | Kinds.RESOURCE)) {
      m.reports.excuseCount(m.node(value));
    }
    if (kinds == Kinds.ARRAYS && !m.node(value).has(Marks.NUMBER | Marks.NOT_OWNING)) {
      m.state.mark(value, Marks.OWNS_ELEMENTS);
    }
    boolean adopted = m.environment.heapZvals() && m.node(value).isOnly(Kinds.BLOCK);
    return adopted || (!m.node(value).has(Marks.NUMBER) && Assumptions.believe(m, value, kinds))
        ? value
        : m.state.add();
  }

  private static int number(Machine m, int value) {
    long script = m.node(value).marks() & Marks.SCRIPT;
    return Memory.load(m.state, Memory.child(m.state, value, "lval", Type.Basic.NUMBER, script));
  }

  private static int view(Machine m, int subject, long sort) {
    int view = m.state.add(Kinds.ALL, Range.ALL, Marks.NUMBER | sort);
    m.state.setLink(view, subject);
    return view;
  }

  private static int flags(Machine m, int subject, int immutableBit) {
    int view = view(m, subject, Marks.GC_FLAGS);
    m.state.setContent(view, immutableBit);
    m.state.settle(view);
    return view;
  }

  private static int test(Machine m, int id, int kinds) {
    boolean holds = m.choose(2) == 1;
    narrow(m, id, kinds, holds);
    return Memory.constant(m.state, holds ? 1 : 0);
  }

  private static void narrow(Machine m, int id, int kinds, boolean holds) {
    if (kinds == Kinds.REFERENCE) {
      Checks.referenceHandled(m, id);
    }
    if (m.node(id).has(Marks.NUMBER) && !m.node(id).isNull()) {
      return;
    }
    Assumptions.kinds(m, id, holds ? kinds : ~kinds);
  }

  private static int retype(Machine m, int id, int kinds) {
    Node node = m.node(id);
    if (node.has(Marks.NUMBER) || node.parent() != NONE) {
      Memory.escape(m.state, Memory.root(m.state, id));
      return m.state.add(kinds, Range.POSITIVE, 0);
    }
    Lifetimes.use(m, id);
    if (!Assumptions.believe(m, id, kinds) && node.kinds() != Kinds.UNSET) {
      m.state.setKinds(id, kinds & ~Kinds.IMMUTABLE);
    }
    return id;
  }

  private static void grow(Machine m, int cell, int kinds, int flag) {
    int buffer = Memory.load(m.state, cell);
    Node node = m.node(buffer);
    if (!node.isNull() && node.range().contains(0) && !node.has(Marks.ANCHORED)) {
      Memory.escape(m.state, buffer);
      m.state.setContent(cell, m.state.add(kinds & ~Kinds.IMMUTABLE, Range.POSITIVE, 0));
    } else if (node.isNull() || (node.range().contains(0) && m.choose(2) == 1)) {
      Assumptions.range(m, buffer, Range.ZERO);
      int made = Lifetimes.create(m, kinds, flag);
      m.state.mark(made, Marks.BUILDER);
      m.state.setLabel(
          made, m.nameOf(m.node(cell).parent() == NONE ? cell : m.node(cell).parent()));
      m.state.setContent(cell, made);
    } else {
      Assumptions.range(m, buffer, Range.NONZERO);
      Lifetimes.use(m, buffer);
    }
  }

  private static void readArguments(Machine m, int first, Range count) {
    Type type = m.node(first).type();
    if (count.isConstant() && (m.node(first).has(Marks.STACK) || count.low() == 1)) {
      for (int i = 0; i < Math.min(count.low(), MOST_ARGUMENTS); i++) {
        int value = Cells.read(m, Cells.at(m, first, i, type));
        Lifetimes.use(m, value);
        m.reports.excuseDuplicate(m.node(value));
      }
    }
    if (m.node(first).has(Marks.STACK | Marks.ACQUIRED)) {
      Cells.forgetReferents(m, first);
    }
  }

  private static void withoutCollector(Machine m, int id) {
    Node node = m.node(id);
    if (node.has(Marks.SCRIPT)
        && node.mayBe(Kinds.ARRAY | Kinds.OBJECT)
        && node.books().outside() == Outside.SOME) {
      m.reports.add(m, Kind.RELEASED_WITHOUT_COLLECTOR, id, Action.FAULT, List.of());
    }
  }
}
