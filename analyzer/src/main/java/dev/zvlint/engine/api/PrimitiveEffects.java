package dev.zvlint.engine.api;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.checks.AllocatorChecks;
import dev.zvlint.engine.checks.PreconditionChecks;
import dev.zvlint.engine.checks.Reentry;
import dev.zvlint.engine.conditions.Arithmetic;
import dev.zvlint.engine.conditions.Narrowing;
import dev.zvlint.engine.heap.CellAccess;
import dev.zvlint.engine.heap.CopyOnWrite;
import dev.zvlint.engine.heap.EmbeddedObjects;
import dev.zvlint.engine.heap.Evaluator;
import dev.zvlint.engine.heap.HashTables;
import dev.zvlint.engine.heap.Headers;
import dev.zvlint.engine.heap.OwnCounts;
import dev.zvlint.engine.heap.Refcounts;
import dev.zvlint.engine.heap.StructCopies;
import dev.zvlint.engine.machine.Operand;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.engine.summary.Precondition;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.ScriptCode;
import dev.zvlint.event.Step.Action;
import dev.zvlint.event.Step.Outside;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Relation;
import dev.zvlint.ir.Type;
import dev.zvlint.model.Kinds;
import dev.zvlint.model.Primitive;
import dev.zvlint.state.Heuristic;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.Range;
import dev.zvlint.state.State;
import dev.zvlint.state.Trail;
import dev.zvlint.state.marks.Doubt;
import dev.zvlint.state.marks.Holding;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Provenance;
import dev.zvlint.state.marks.Sort;
import dev.zvlint.state.marks.Usage;
import dev.zvlint.state.premises.Premise;
import dev.zvlint.state.premises.Source;
import java.util.List;

/** What each word of the model language does. */
final class PrimitiveEffects {
  private static final int MOST_ARGUMENTS = 16;

  private PrimitiveEffects() {}

  static int apply(PathMachine m, Primitive primitive, Operand[] a, List<Operand> rest) {
    State state = m.state;
    return switch (primitive) {
      case NEW -> Refcounts.create(m, a[0].kinds, flag(m, a, 1));
      case OWNED -> Refcounts.acquire(m, a[0].kinds, Outside.UNKNOWN, Action.ACQUIRED);
      case BORROWED -> Refcounts.borrow(m, a[0].kinds, Outside.UNKNOWN, Action.BORROWED);
      case VALUE -> uncounted(m, a[0].kinds);
      case UNKNOWN -> state.add();
      case RANGE -> range(m, a);
      case GLOBAL -> Memory.child(state, State.GLOBALS, a[0].text(), Type.Basic.UNKNOWN, 0);
      case THIS -> ScriptArguments.self(m);
      case ELEMENT ->
          a.length > 1
              ? HashTables.lookup(m, Evaluator.value(m, a[0]))
              : HashTables.element(m, Evaluator.value(m, a[0]));
      case KEY -> HashTables.key(m, Evaluator.value(m, a[0]));
      case PROPERTY -> HashTables.property(m, Evaluator.value(m, a[0]), a[1].text());
      case REFERENT ->
          Evaluator.referent(m, Evaluator.follow(m, Evaluator.value(m, a[0]), Type.Basic.UNKNOWN));
      case ZVLINT_DEREFERENCED -> CellAccess.dereferenced(m, Evaluator.value(m, a[0]));
      case ZVLINT_FINELY ->
          Memory.constant(state, isFollowedFinely(m, Evaluator.value(m, a[0])) ? 1 : 0);
      case ZVLINT_FOLLOWED -> followed(m, Evaluator.value(m, a[0]));
      case ZVLINT_LENGTH ->
          Memory.number(m.state, Range.atLeast(Formats.printsSomething(a[0].text()) ? 1 : 0));
      case ZVLINT_NULL -> truth(m, m.node(Evaluator.value(m, a[0])).isNull());
      case ZVLINT_NUMERIC, ZVLINT_DEED -> state.add();
      case ZVLINT_FROM_SCRIPT,
          ZVLINT_MAY_BE,
          ZVLINT_SAME,
          ZVLINT_LOCAL,
          ZVLINT_UNSEEN,
          ZVLINT_CALLS,
          ZVLINT_MAY_REMOVE ->
          Questions.ask(m, primitive, a);
      case ZVLINT_REENTERS -> {
        ScriptCode code = ScriptCode.named(a[0].text()).orElseThrow();
        if (a.length > 1) {
          Reentry.runsThrough(m, code, Evaluator.value(m, a[1]));
        } else {
          Reentry.runs(m, code);
        }
        yield state.add();
      }
      case ZVLINT_RESULT_SLOT -> CallContext.resultSlot(m, Evaluator.value(m, a[0]));
      case ZVLINT_FOUND -> truth(m, FoundKeys.holds(m, a[0], a[1], Evaluator.value(m, a[2])));
      case ZVLINT_SCRIPTED ->
          truth(
              m,
              m.node(Evaluator.value(m, a[0])).has(Provenance.SCRIPT)
                  || !Heuristic.OWN_TABLE_HAS_A_NEXT_INDEX.applies());
      case ZVLINT_STRAY ->
          truth(
              m,
              m.node(Evaluator.value(m, a[0])).has(Provenance.SCRIPT)
                  || !Heuristic.ENUM_HOLDS_AN_ENUMERATOR.applies());
      case ZVLINT_WATCHED -> truth(m, CallContext.isExceptionTestedNext(m));
      case AS -> payload(m, Evaluator.value(m, a[0]), a[1].kinds);
      case NUMBER -> number(m, payload(m, Evaluator.value(m, a[0]), a[1].kinds));
      case TYPE ->
          view(m, CellAccess.read(m, followed(m, Evaluator.value(m, a[0]))), Sort.TYPE_TAG);
      case FLAGS -> flags(m, Evaluator.value(m, a[0]), Evaluator.value(m, a[1]));
      case COUNT -> CopyOnWrite.count(m, Evaluator.value(m, a[0]));
      case TEST -> test(m, Evaluator.value(m, a[0]), a[1].kinds);
      case MASK ->
          Arithmetic.apply(
              m, Expr.Operator.AND, Evaluator.value(m, a[0]), Evaluator.value(m, a[1]));
      case SCRIPT -> CopyOnWrite.script(m, Evaluator.value(m, a[0]));
      case DERIVED -> CopyOnWrite.derived(m, Evaluator.value(m, a[0]), Evaluator.value(m, a[1]));
      case RETYPE -> retype(m, Evaluator.value(m, a[0]), a[1].kinds);
      case INSERT ->
          m.node(Evaluator.value(m, a[0])).has(Sort.NUMBER)
              ? lost(m, Evaluator.value(m, a[1]))
              : Refcounts.insert(m, Evaluator.value(m, a[0]), Evaluator.value(m, a[1]));
      case SET -> {
        int cell = Evaluator.value(m, a[0]);
        String holder = m.names.of(a[0].source);
        CellAccess.set(
            m, cell, Evaluator.value(m, a[1]), holder.isEmpty() ? m.nameOf(cell) : holder);
        if (!m.node(cell).has(Location.STACK)) {
          // The release may have been of the reference that this cell held to the same value.
          m.state.unmark(Evaluator.value(m, a[1]), Usage.DROPPED);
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

  private static void control(PathMachine m, Primitive primitive, Operand[] a, List<Operand> rest) {
    switch (primitive) {
      case FAILS -> {
        Node key =
            m.node(a.length > 0 ? Memory.root(m.state, Evaluator.value(m, a[0])) : State.GLOBALS);
        m.require(
            (!m.resultIgnored || !Heuristic.IGNORED_RESULT_IS_SUCCESS.applies() || mayCollide(key))
                && !key.has(Usage.ABSENT)
                && !(a.length > 0 && CallContext.isLookedUp(m, a[0].text())));
        m.state.turn(Trail.FAILED_CALL, true);
        if (!mayCollide(key)) {
          m.state.presume(
              Premise.Turn.FAILS, new Source(Source.Kind.API, m.state.site().spelling()));
        }
      }
      case PARSE -> new ScriptArguments(m, rest).parse(a[0].text(), isSet(m, a[1]) ? 1 : 0);
      case PARAMETER ->
          new ScriptArguments(m, rest)
              .parameter(
                  a[0].text(),
                  new ScriptArguments.Spec(
                      ' ', isSet(m, a[1]), isSet(m, a[2]) || isSet(m, a[3]), isSet(m, a[3])));
      case OPTIONAL -> m.state.startOptionalArguments();
      case REST -> rest.forEach(argument -> Memory.lose(m.state, Evaluator.value(m, argument)));
      case BAILOUT -> m.stop(PathMachine.Outcome.BAILS_OUT);
      case GUARDED -> m.require(m.guarded);
      default -> m.stop(PathMachine.Outcome.EXITS);
    }
  }

  /** The words that act on their first argument and return it. */
  private static void affect(PathMachine m, Primitive primitive, int id, Operand[] a) {
    State state = m.state;
    boolean pointer = !m.node(id).has(Sort.NUMBER) && !m.node(id).isNull();
    switch (primitive) {
      case NULLABLE -> state.setRange(id, m.node(id).range().union(Range.ZERO));
      case IS -> narrow(m, id, a[1].kinds, true);
      case NOT -> narrow(m, id, a[1].kinds, false);
      case ZERO -> Narrowing.range(m, id, Range.ZERO);
      case NONZERO -> Narrowing.range(m, id, Range.NONZERO);
      case SURELY -> m.require(!m.node(id).range().contains(0));
      case NATURAL -> Narrowing.range(m, id, Range.atLeast(0));
      case ABSENT -> state.mark(Memory.root(state, id), Usage.ABSENT);
      case EQUAL -> Narrowing.relation(m, Relation.EQUAL, id, Evaluator.value(m, a[1]));
      case DIFFERENT -> Narrowing.relation(m, Relation.NOT_EQUAL, id, Evaluator.value(m, a[1]));
      case SIZE -> {
        if (m.node(id).has(Sort.PRODUCT)) {
          m.hazards.add(m, Kind.UNCHECKED_SIZE, id, Action.FAULT, List.of());
        }
      }
      case COUNTED -> {
        PreconditionChecks.run(m, Precondition.COUNT, id);
        Narrowing.believe(m, id, Kinds.COUNTED);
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

  private static void affectPointer(PathMachine m, Primitive primitive, int id, Operand[] a) {
    State state = m.state;
    switch (primitive) {
      case USE -> {
        Refcounts.use(m, id);
        if (m.node(id).has(Location.FIELD)) {
          state.mark(id, Usage.USED);
        }
      }
      case ADDREF -> Refcounts.addref(m, id);
      case DELREF -> Refcounts.delref(m, id);
      case RELEASE -> {
        if (a.length > 1 && hasAllocator(m.node(id))) {
          AllocatorChecks.expectIfLast(m, id, Evaluator.value(m, a[1]));
        }
        Refcounts.release(m, id);
      }
      case FREE -> {
        if (a.length > 1 && hasAllocator(m.node(id))) {
          AllocatorChecks.expect(m, id, Evaluator.value(m, a[1]));
        }
        Refcounts.free(m, id);
      }
      case ALLOCATOR -> AllocatorChecks.expect(m, id, Evaluator.value(m, a[1]));
      case CONSUME -> Refcounts.consume(m, id, "");
      case KEEP -> Refcounts.keep(m, id, Evaluator.value(m, a[1]));
      case POINT -> {
        AllocatorChecks.kept(m, id, Evaluator.value(m, a[1]));
        lost(m, Evaluator.value(m, a[1]));
      }
      case WRITE -> {
        Refcounts.use(m, id);
        PreconditionChecks.run(m, Precondition.WRITE, id);
      }
      case SOLE -> {
        CopyOnWrite.sole(m, id);
        state.mark(id, Doubt.WRITABLE);
      }
      case ANSWER -> CopyOnWrite.answer(m, id, Evaluator.value(m, a[1]), Evaluator.value(m, a[2]));
      case ZVLINT_METHOD_OF -> CopyOnWrite.answerOfClass(m, id, Evaluator.value(m, a[1]));
      case ZVLINT_MUTABLE -> Headers.storeTo(m, id);
      case ZVLINT_BY_REFERENCE -> Callables.mayReturnReference(m, id, Evaluator.value(m, a[1]));
      case ZVLINT_TRAMPOLINE -> Callables.mayMakeTrampoline(m, id, Evaluator.value(m, a[1]));
      case SEPARATE -> CopyOnWrite.separate(m, id);
      case CONVERTING -> PreconditionChecks.run(m, Precondition.CONVERT, id);
      case BIND -> CopyOnWrite.bind(m, id);
      case GROW -> grow(m, id, a[1].kinds, flag(m, a, 2));
      case ZEROED -> Memory.zero(state, id);
      case COPY -> StructCopies.copy(m, id, Evaluator.value(m, a[1]));
      case INITIALISE ->
          HashTables.initialise(m, id, Evaluator.value(m, a[1]), Evaluator.value(m, a[2]));
      case REMOVE, ZVLINT_REPLACE -> HashTables.thin(m, id);
      case ZVLINT_FILLED_BY -> HashTables.filledBy(m, id, Evaluator.value(m, a[1]));
      case ZVLINT_USERS -> OwnCounts.stepped(m, id, isSet(m, a[1]));
      case ZVLINT_RESET_COUNT -> Refcounts.resetCount(m, id);
      case ZVLINT_TYPE_TESTED -> PreconditionChecks.typeTested(m, id);
      case ZVLINT_SHARE -> LentValues.share(m, id);
      case ZVLINT_HOLDING -> LentValues.hold(m, id, Evaluator.value(m, a[1]));
      case ZVLINT_COPIED -> LentValues.copied(m, id);
      case ZVLINT_GIVE_ARGUMENTS ->
          LentValues.giveArguments(m, id, m.node(Evaluator.value(m, a[1])).range());
      case ZVLINT_RELEASE_ARGUMENTS ->
          LentValues.releaseArguments(m, id, m.node(Evaluator.value(m, a[1])).range());
      case ZVLINT_UNLINKED -> LentValues.unlink(m, id);
      case ZVLINT_MOVED -> StalePointers.moved(m, id, NONE);
      case ZVLINT_DROPPED -> StalePointers.dropped(m, id);
      case ZVLINT_GROWN -> StalePointers.grown(m, id);
      case ZVLINT_EVICT -> StalePointers.evicted(m, id, Evaluator.value(m, a[1]));
      case ZVLINT_TAGGED -> ApiDemands.tagged(m, id, Evaluator.value(m, a[1]), a[2].text());
      case ZVLINT_UNSHARED -> ApiDemands.unshared(m, id);
      case ZVLINT_RAW -> ApiDemands.raw(m, id);
      case ZVLINT_INTERNAL -> ApiDemands.internal(m, id);
      case ZVLINT_OVERWRITTEN -> PreconditionChecks.run(m, Precondition.OVERWRITE, id);
      case ZVLINT_REPOSITIONED -> PreconditionChecks.run(m, Precondition.REPOSITION, id);
      case ZVLINT_READY -> ApiDemands.ready(m, id);
      case DESTROY -> HashTables.destroy(m, id);
      case PERSISTENT -> state.mark(id, Location.PROCESS);
      case ESCAPE -> {
        Arithmetic.obscure(m, id);
        if (m.node(Memory.root(state, id)).isOnly(Kinds.BLOCK)) {
          Memory.escapeBlock(state, id);
        }
      }
      case LEND -> state.mark(Memory.root(state, id), Doubt.LIBRARY_MAY_KEEP);
      case FORGET -> Memory.forget(state, id);
      case ARGUMENTS -> readArguments(m, id, m.node(Evaluator.value(m, a[1])).range());
      case NOGC -> withoutCollector(m, id);
      case DUPLICATE -> {
        state.mark(id, Usage.DUPLICATE);
        m.hazards.add(m, Kind.DUPLICATE_UNWRITTEN, id, Action.FAULT, List.of());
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
  private static boolean isFollowedFinely(PathMachine m, int id) {
    return m.review.isPresent()
        || !(m.isEntry()
            || m.node(id).has(Provenance.SCRIPT | Location.FIELD | Provenance.FROM_CONTAINER));
  }

  private static int truth(PathMachine m, boolean holds) {
    return Memory.constant(m.state, holds ? 1 : 0);
  }

  private static int followed(PathMachine m, int pointer) {
    Evaluator.excludeNull(m, pointer);
    return pointer;
  }

  private static int flag(PathMachine m, Operand[] a, int position) {
    return position < a.length ? Evaluator.value(m, a[position]) : Memory.constant(m.state, 0);
  }

  private static boolean isSet(PathMachine m, Operand operand) {
    return !m.node(Evaluator.value(m, operand)).range().contains(0);
  }

  private static boolean mayCollide(Node key) {
    return key.has(Provenance.SCRIPT)
        && !key.has(Provenance.TABLE_KEY)
        && Heuristic.SCRIPT_KEY_CAN_COLLIDE.applies();
  }

  private static int lost(PathMachine m, int id) {
    Memory.lose(m.state, id);
    Memory.escapeBlock(m.state, id);
    return m.state.add();
  }

  private static int uncounted(PathMachine m, int kinds) {
    int id = m.state.add(kinds, Range.POSITIVE, 0);
    if (Kinds.only(kinds, Kinds.IMMUTABLE)) {
      m.state.record(id, Action.IMMUTABLE, "", "", null);
    }
    return id;
  }

  private static int range(PathMachine m, Operand[] a) {
    long low = m.node(Evaluator.value(m, a[0])).range().low();
    if (a.length > 1) {
      return Memory.number(
          m.state,
          Range.between(low, Math.max(low, m.node(Evaluator.value(m, a[1])).range().high())));
    }
    return m.state.add(Kinds.ALL, Range.atLeast(low), 0);
  }

  private static int payload(PathMachine m, int cell, int kinds) {
    m.require(!m.node(cell).isNull());
    int value = CellAccess.read(m, cell);
    if (m.node(value).has(Location.RESULT)
        && m.node(value).isOnly(Kinds.NULL)
        && !m.environment.heapZvals()) {
      // Still the null that a result starts as: array_init or the like was forgotten.
      m.hazards.add(m, Kind.UNSET_ZVAL_READ, value, Action.FAULT, List.of());
      m.state.unmark(value, Location.RESULT);
    }
    if ((kinds & Kinds.REFERENCE) == 0) {
      PreconditionChecks.run(m, Precondition.PAYLOAD, value);
    }
    if (Kinds.only(kinds, Kinds.OBJECT | Kinds.RESOURCE)) {
      m.hazards.excuseCount(m.node(value));
    }
    if (kinds == Kinds.OBJECT
        && !m.node(value).has(Sort.NUMBER | Location.FIELD)
        && m.node(value).range().isAll()) {
      // Only a field is ever cleared and then asked for its object.
      m.state.setRange(value, Range.NONZERO);
    }
    if (kinds == Kinds.ARRAYS && !m.node(value).has(Sort.NUMBER | Holding.NO_DESTRUCTOR)) {
      m.state.mark(value, Holding.OWNS_ELEMENTS);
    }
    boolean adopted = m.environment.heapZvals() && m.node(value).isOnly(Kinds.BLOCK);
    return adopted || (!m.node(value).has(Sort.NUMBER) && Narrowing.believe(m, value, kinds))
        ? value
        : m.state.add();
  }

  private static int number(PathMachine m, int value) {
    long script = m.node(value).marks() & Provenance.SCRIPT;
    return Memory.load(m.state, Memory.child(m.state, value, "lval", Type.Basic.NUMBER, script));
  }

  private static int view(PathMachine m, int subject, long sort) {
    int view = m.state.add(Kinds.ALL, Range.ALL, Sort.NUMBER | sort);
    m.state.setLink(view, subject);
    return view;
  }

  private static int flags(PathMachine m, int subject, int immutableBit) {
    int view = view(m, subject, Sort.GC_FLAGS);
    m.state.setContent(view, immutableBit);
    m.state.settle(view);
    return view;
  }

  private static int test(PathMachine m, int id, int kinds) {
    boolean holds = m.choose(2) == 1;
    narrow(m, id, kinds, holds);
    return Memory.constant(m.state, holds ? 1 : 0);
  }

  private static void narrow(PathMachine m, int id, int kinds, boolean holds) {
    if (kinds == Kinds.REFERENCE) {
      PreconditionChecks.referenceHandled(m, id);
    }
    if (m.node(id).has(Sort.NUMBER) && !m.node(id).isNull()) {
      return;
    }
    Narrowing.kinds(m, id, holds ? kinds : ~kinds);
  }

  private static int retype(PathMachine m, int id, int kinds) {
    Node node = m.node(id);
    if (node.has(Sort.NUMBER) || node.parent() != NONE) {
      int standIn = EmbeddedObjects.standIn(m, id);
      Memory.escape(m.state, Memory.root(m.state, id));
      return standIn != NONE ? standIn : m.state.add(kinds, Range.POSITIVE, 0);
    }
    Refcounts.use(m, id);
    if (!Narrowing.believe(m, id, kinds) && node.kinds() != Kinds.UNSET) {
      m.state.setKinds(id, kinds & ~Kinds.IMMUTABLE);
    }
    return id;
  }

  private static void grow(PathMachine m, int cell, int kinds, int flag) {
    int buffer = Memory.load(m.state, cell);
    Node node = m.node(buffer);
    if (!node.isNull() && node.range().contains(0) && !node.has(Location.INPUT)) {
      Memory.escape(m.state, buffer);
      m.state.setContent(cell, m.state.add(kinds & ~Kinds.IMMUTABLE, Range.POSITIVE, 0));
    } else if (node.isNull() || (node.range().contains(0) && m.choose(2) == 1)) {
      Narrowing.range(m, buffer, Range.ZERO);
      int made = Refcounts.create(m, kinds, flag);
      m.state.mark(made, Sort.BUILDER);
      m.state.setLabel(
          made, m.nameOf(m.node(cell).parent() == NONE ? cell : m.node(cell).parent()));
      m.state.setContent(cell, made);
    } else {
      Narrowing.range(m, buffer, Range.NONZERO);
      Refcounts.use(m, buffer);
      StalePointers.moved(m, buffer, cell);
    }
  }

  private static void readArguments(PathMachine m, int first, Range count) {
    Type type = m.node(first).type();
    if (count.isConstant() && (m.node(first).has(Location.STACK) || count.low() == 1)) {
      for (int i = 0; i < Math.min(count.low(), MOST_ARGUMENTS); i++) {
        int value = CellAccess.read(m, CellAccess.at(m, first, i, type));
        Refcounts.use(m, value);
        m.hazards.excuseDuplicate(m.node(value));
        CopyOnWrite.shownToScript(m, value);
      }
    }
    if (m.node(first).has(Location.STACK | Provenance.ACQUIRED)) {
      CellAccess.forgetReferents(m, first);
    }
  }

  private static void withoutCollector(PathMachine m, int id) {
    Node node = m.node(id);
    if (node.has(Provenance.SCRIPT)
        && node.mayBe(Kinds.ARRAY | Kinds.OBJECT)
        && node.books().outside() == Outside.SOME) {
      m.hazards.add(m, Kind.RELEASED_WITHOUT_COLLECTOR, id, Action.FAULT, List.of());
    }
  }
}
