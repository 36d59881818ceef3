package dev.zvlint.engine.calls;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.checks.AllocatorChecks;
import dev.zvlint.engine.checks.BalanceChecks;
import dev.zvlint.engine.checks.PreconditionChecks;
import dev.zvlint.engine.checks.Reentry;
import dev.zvlint.engine.conditions.Arithmetic;
import dev.zvlint.engine.heap.CellAccess;
import dev.zvlint.engine.heap.CopyOnWrite;
import dev.zvlint.engine.heap.HashTables;
import dev.zvlint.engine.heap.Refcounts;
import dev.zvlint.engine.heap.ReleaseLoops;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.engine.machine.Sources;
import dev.zvlint.engine.summary.Precondition;
import dev.zvlint.engine.summary.SpareReference;
import dev.zvlint.engine.summary.Summary;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Step.Action;
import dev.zvlint.event.Step.Outside;
import dev.zvlint.ir.Function;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Books;
import dev.zvlint.state.Cells;
import dev.zvlint.state.Heuristic;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Node;
import dev.zvlint.state.Path;
import dev.zvlint.state.Range;
import dev.zvlint.state.State;
import dev.zvlint.state.marks.Contents;
import dev.zvlint.state.marks.Doubt;
import dev.zvlint.state.marks.Holding;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Marks;
import dev.zvlint.state.marks.Sort;
import dev.zvlint.state.marks.Usage;
import dev.zvlint.state.premises.Source;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Applies one case of a callee's summary to the caller's state. */
final class SummaryCall {

  private final PathMachine m;
  private final State exit;
  private final InputResolver resolver;
  private final int[] image;

  private final Function function;
  private final String callee;

  private final Summary summary;

  private SummaryCall(
      PathMachine m, Function callee, State exit, int[] arguments, Summary summary) {
    this.summary = summary;
    function = callee;
    this.callee = callee.name();
    this.m = m;
    this.exit = exit;
    resolver = new InputResolver(m, arguments);
    image = new int[exit.size()];
    Arrays.fill(image, NONE);
  }

  /** Runs the call and returns its result. */
  static int apply(PathMachine m, Function callee, Summary summary) {
    int returns = summary.returns().size();
    int cases = returns + summary.bailouts().size();
    int[] arguments = CallArguments.of(m, callee);
    if (cases == 0) {
      m.stop(PathMachine.Outcome.EXITS);
      return m.state.add();
    }
    if (m.traits.testsException() && Heuristic.NO_EXCEPTION_IS_PENDING.applies()) {
      PendingException.ruleOutBefore(m, summary);
    }
    int chosen = m.choose(cases);
    State exit =
        chosen < returns ? summary.returns().get(chosen) : summary.bailouts().get(chosen - returns);
    Reentry.runsAs(m, exit);
    int result = new SummaryCall(m, callee, exit, arguments, summary).run(arguments);
    VariadicArguments.pass(m, callee, arguments);
    if (summary.provisional()) {
      CallArguments.forgetStructs(m, arguments);
    }
    if (chosen >= returns) {
      m.stop(PathMachine.Outcome.BAILS_OUT);
    }
    return result;
  }

  private int run(int[] arguments) {
    int size = exit.size();
    Map<String, Source> undecided = new HashMap<>();
    for (int c = 0; c < size && m.running(); c++) {
      Path path = exit.exists(c) ? exit.node(c).path() : null;
      if (path != null) {
        Node input = exit.node(c);
        image[c] = resolver.resolve(path);
        if (input.parent() == NONE && c != State.GLOBALS) {
          Range before = m.node(image[c]).range();
          int kinds = m.node(image[c]).kinds();
          resolver.assume(image[c], input.range(), input.kinds(), input.has(Usage.TESTED));
          Node after = m.node(image[c]);
          if (!exit.premises().list().isEmpty()
              && (!after.range().equals(before) || after.kinds() != kinds)) {
            undecided.put(Sources.nameOf(path, function), Sources.of(m, image[c]));
          }
        }
      }
    }
    if (!m.running()) {
      return m.state.add();
    }
    // Now, for what the call does to its inputs, and again at the end, for the values that it
    // makes.
    CallPremises.adopt(m, exit, undecided);
    checkUses(arguments);
    CallArguments.noteUnfilled(m, arguments, exit, callee);
    Map<Integer, Integer> uncopied = NeedlessCopies.undo(m, exit, image);
    for (int c = 1; c < size; c++) {
      if (exit.exists(c) && exit.node(c).path() != null && !m.node(image[c]).has(Sort.NUMBER)) {
        applyMarks(exit.node(c), image[c]);
      }
    }
    for (int c = 1; c < size; c++) {
      if (exit.exists(c) && exit.node(c).path() != null && exit.node(c).isOverwritten()) {
        store(c);
      }
    }
    for (int copy : uncopied.values()) {
      applyCopy(copy);
    }
    int result = exit.result() == NONE ? m.state.add() : translate(exit.result());
    for (int c = 1; c < size; c++) {
      if (exit.exists(c)
          && exit.node(c).path() != null
          && exit.node(c).parent() == NONE
          && !uncopied.containsKey(c)) {
        applyBooks(c);
      }
    }
    for (int c = 1; c < size; c++) {
      if (exit.exists(c) && exit.node(c).path() != null && exit.node(c).parent() == NONE) {
        applyEnd(exit.node(c), image[c]);
      }
    }
    // Whatever was released before, a result may bring a reference of its own.
    m.state.unmark(result, Usage.DROPPED);
    NeedlessCopies.dropUnclear(m, exit, image);
    CallPremises.adopt(m, exit, undecided);
    return result;
  }

  /** What the callee did to a needless copy, it did to the original. */
  private void applyCopy(int copy) {
    Books books = exit.node(copy).books();
    int id = image[copy];
    if (books.owned() != 1 || books.kept() != 0) {
      m.state.record(id, Action.CALLED, m.nameOf(id), callee, books.history());
      m.state.recount(id, books.owned() - 1, books.kept());
    }
    fill(copy);
  }

  /** Passing what is gone is a use, unless the callee's own release makes it a double one. */
  private void checkUses(int[] arguments) {
    for (int i = 0; i < Math.min(arguments.length, exit.parameterCount()); i++) {
      Node given = exit.node(exit.parameter(i));
      if (given.has(Sort.NUMBER)) {
        continue;
      }
      if (isUsed(exit.parameter(i))
          || (given.books().owned() >= 0
              && (!given.range().contains(0) || !given.books().isTracked()))) {
        Refcounts.use(m, arguments[i]);
      }
      int content = given.entry();
      if (content != NONE && isUsed(content)) {
        Refcounts.use(m, image[content]);
      }
    }
  }

  private boolean isUsed(int input) {
    Node given = exit.node(input);
    return given.has(Usage.USED)
        && given.books().owned() >= 0
        && image[input] != NONE
        && !(m.node(image[input]).has(Location.FIELD)
            && Heuristic.CALLEE_USES_NO_RELEASED_FIELD.applies());
  }

  private void applyMarks(Node input, int id) {
    if (input.has(Location.INPUT)) {
      if (input.has(Contents.FORGOTTEN)) {
        boolean onlyShown =
            input.entry() == NONE
                ? !input.has(Doubt.RECOUNTED)
                : !exit.node(input.entry()).has(Doubt.RECOUNTED);
        // Forgetting a value's memory leaves its count known; forgetting a zval does not.
        if (!onlyShown
            || !(m.node(id).type().isZval() ? show(id) : UnknownCall.showBorrowed(m, id))) {
          Memory.forget(m.state, id);
        }
      } else if (input.has(Contents.ZEROED)) {
        Memory.zero(m.state, id);
      }
    }
    if (SpareReference.isAssumed(input)) {
      SpareReference.supply(m.state, m.closed, input, id);
    }

    long passed = input.marks() & Marks.PASSED_BACK;
    m.state.mark(id, input.isOnly(Kinds.ARRAYS) ? passed : passed & ~Doubt.REFERENCE_UNLIKELY);
    m.state.mark(
        Memory.root(m.state, id),
        input.marks() & (Doubt.LIBRARY_MAY_KEEP | Doubt.COUNTS_ITS_USERS | Doubt.GAINED_A_USER));
    if (input.books().outside() == Outside.NONE) {
      CopyOnWrite.sole(m, id);
    }
    if (input.has(Contents.PREFIX_RELEASED)
        && !ReleaseLoops.release(m, id, translate(input.link()))) {
      Memory.forget(m.state, id);
    }
    if (input.has(Contents.MAY_LACK_ELEMENTS)) {
      HashTables.thin(m, id);
    }
    if (input.has(Contents.EMPTIED)) {
      HashTables.destroy(m, id);
    }
  }

  private boolean show(int id) {
    return UnknownCall.showBorrowed(m, id) || UnknownCall.lendOwned(m, id);
  }

  private void store(int cell) {
    Node stored = exit.node(cell);
    Node content = exit.node(stored.content());
    if (Arithmetic.isMask(stored.name())) {
      return;
    }
    int target = image[cell];
    if (stored.has(Contents.FORGOTTEN) && content.path() == null && !content.books().isTracked()) {
      // Perhaps no store at all, but what the callee learnt of a value that it read back.
      if (!m.node(target).has(Sort.NUMBER) && m.node(target).content() == NONE) {
        m.state.setContent(target, translate(stored.content()));
      }
      return;
    }
    LazyFields.excuse(m, summary, exit, stored, target);
    int before = m.node(target).content();
    if (before != NONE && stored.entry() != NONE && exit.node(stored.entry()).path() == null) {
      // The callee read the old value too far from its inputs to say what it found or did with it.
      Memory.escape(m.state, before);
    }
    String holder = m.nameOf(target);
    int struct = m.node(target).parent();
    if (holder.isEmpty() && struct != NONE && !m.nameOf(struct).isEmpty()) {
      holder =
          content.has(Sort.BUILDER)
              ? m.nameOf(struct)
              : m.nameOf(struct)
                  + (m.node(struct).has(Location.STACK) ? "." : "->")
                  + stored.name();
    }
    int value = translate(stored.content());
    if (summary.provisional()
        && content.path() == null
        && content.books().isDead()
        && Heuristic.RECURSION_LEAVES_NOTHING_DANGLING.applies()) {
      Memory.escape(m.state, value);
    }
    // A change of count brings the callee's steps along by itself, as does a value that it made.
    boolean unchanged =
        content.path() != null && content.books().owned() == 0 && content.books().kept() == 1;
    if (CellAccess.put(m, target, value, holder.isEmpty() ? stored.name() : holder) && unchanged) {
      m.state.record(value, Action.CALLED, m.nameOf(value), callee, content.books().history());
    }
  }

  /** The caller's counterpart of a value, made anew if the callee made it. */
  private int translate(int c) {
    if (image[c] != NONE) {
      return image[c];
    }
    Node made = exit.node(c);
    if (made.parent() != NONE) {
      int parent = translate(made.parent());
      if (image[c] == NONE) {
        image[c] = part(made, parent);
        fill(c);
      }
      return image[c];
    }
    int id =
        m.state.add(
            made.kinds(),
            made.range(),
            made.marks() & ~(Location.INPUT | Location.STACK | Usage.DUPLICATE | Usage.DROPPED));
    image[c] = id;
    m.state.setType(id, made.type());
    Source source = made.source();
    m.state.setSource(id, source == null || source.kind().isGivenByCaller() ? null : source);
    Books books = made.books();
    m.state.setBooks(id, new Books(books.status(), 0, 0, books.outside(), null));
    if (books.history() != null) {
      m.state.record(id, Action.CALLED, "", callee, books.history());
    }
    m.state.setBooks(id, m.node(id).books().changed(books.owned(), books.kept()));
    if (made.link() != NONE) {
      m.state.setLink(id, translate(made.link()));
    }
    fill(c);
    return id;
  }

  private int part(Node made, int parent) {
    if (m.node(parent).has(Sort.NUMBER) && !Arithmetic.isMask(made.name())) {
      return m.state.add();
    }
    int id;
    if (made.has(Location.ELEMENT)) {
      id = Memory.element(m.state, parent, made.type());
    } else if (made.has(Location.INDEXED)) {
      id = Memory.indexed(m.state, parent, NONE, made.type());
    } else {
      id = Memory.child(m.state, parent, made.name(), made.type(), 0);
    }
    m.state.unmark(id, Contents.ZEROED | Contents.UNSET | Contents.FORGOTTEN);
    m.state.mark(id, made.marks() & ~(Location.INPUT | Location.STACK));
    m.state.setKinds(id, made.kinds());
    m.state.setRange(id, made.range());
    return id;
  }

  private void fill(int c) {
    Node made = exit.node(c);
    if (made.entry() != NONE) {
      int entry = translate(made.entry());
      m.state.setContent(image[c], entry);
      m.state.settle(image[c]);
      if (exit.node(made.entry()).keeper() == c) {
        m.state.setKeeper(entry, image[c]);
      }
    }
    if (made.content() != made.entry()) {
      m.state.setContent(image[c], made.content() == NONE ? NONE : translate(made.content()));
      noteKept(made);
    }
    for (int i = 0; i < made.childCount(); i++) {
      if (!exit.node(made.child(i)).has(Location.INDEXED)) {
        translate(made.child(i));
      }
    }
  }

  /** An input that goes into a new struct with no change of count still needs that step told. */
  private void noteKept(Node cell) {
    Node kept = cell.content() == NONE ? cell : exit.node(cell.content());
    if (cell.has(Holding.OWNING)
        && kept.path() != null
        && kept.isCounted()
        && !kept.isOpen()
        && kept.books().kept() == 1
        && m.node(image[cell.content()]).isCounted()) {
      int id = image[cell.content()];
      m.state.record(id, Action.CALLED, m.nameOf(id), callee, kept.books().history());
    }
  }

  private void applyBooks(int c) {
    Node input = exit.node(c);
    Books effect = input.books();
    int id = image[c];
    if (input.has(Sort.NUMBER) || input.isNull() || m.node(id).has(Sort.NUMBER)) {
      return;
    }
    if (!effect.isTracked()) {
      if (input.mayBe(Kinds.OWNABLE) && (input.has(Doubt.RECOUNTED) || !show(id))) {
        Memory.escape(m.state, id);
        Memory.escapeAround(m.state, id);
        Memory.escape(
            m.state,
            Cells.isOffset(m.node(id)) || input.has(Contents.FORGOTTEN) ? wholeBlock(id) : id);
      }
      return;
    }
    if ((effect.owned() == 0 && effect.kept() == 1 && !effect.isDead()) || !input.isCounted()) {
      return;
    }
    Node given = m.node(id);
    if (summary.provisional()
        && effect.owned() < 0
        && input.keeper() != NONE
        && exit.node(input.keeper()).isOverwritten()
        && Heuristic.RECURSION_MAY_SPARE_WHAT_IT_REPLACES.applies()) {
      Memory.escape(m.state, id);
    } else if (given.kinds() == Kinds.UNSET) {
      PreconditionChecks.run(m, Precondition.READ, id);
    } else if (given.isCounted()) {
      change(c, id);
    } else if (effect.status() == Books.Status.FREED) {
      Refcounts.free(m, id);
      abandonFields(id);
    } else if (given.parent() != NONE && !given.has(Location.STACK)) {
      Memory.escape(m.state, given.parent());
    }
  }

  private int wholeBlock(int id) {
    int root = Memory.root(m.state, id);
    return m.node(root).isOnly(Kinds.BLOCK) ? root : id;
  }

  private void change(int c, int id) {
    Books effect = exit.node(c).books();
    Node given = m.node(id);
    boolean wasDead = given.books().isDead();
    if (wasDead && !effect.isDead()) {
      Refcounts.use(m, id);
      return;
    }
    if (!wasDead
        && effect.status() == Books.Status.FREED
        && Refcounts.isSharedOrInterned(m, given)) {
      m.hazards.add(m, Kind.SHARED_FREED, id, Action.FAULT, List.of());
      Memory.escape(m.state, id);
      return;
    }
    m.state.record(id, Action.CALLED, m.nameOf(id), callee, effect.history());
    if (wasDead) {
      BalanceChecks.releasedAgain(m, id);
      if (effect.status() == Books.Status.FREED
          || !SpareReference.wouldKeepAlive(m.closed, given)) {
        Memory.escape(m.state, id);
        return;
      }
      SpareReference.OWNED.assume(m.state, id);
    }
    if (effect.owned() < 0) {
      m.hazards.released(given);
    }
    m.state.recount(id, effect.owned(), effect.kept() - 1);
    int keeper = exit.node(c).keeper();
    if (effect.kept() > 1
        && keeper != NONE
        && exit.node(keeper).entry() != c
        && image[keeper] != NONE) {
      if (m.node(image[keeper]).has(Holding.NO_DESTRUCTOR)) {
        Memory.escape(m.state, id);
      } else {
        m.state.setKeeper(id, image[keeper]);
        AllocatorChecks.kept(m, image[keeper], id);
      }
    }
  }

  private void applyEnd(Node input, int id) {
    if (!input.isCounted() || m.node(id).books().isDead()) {
      return;
    }
    if (input.books().status() == Books.Status.FREED) {
      Refcounts.finishFree(m, id);
      abandonFields(id);
    } else if (input.books().status() == Books.Status.RELEASED) {
      Refcounts.endIfUnheld(m, id);
    }
  }

  /** What a destructor leaves in a struct is its own mistake, not each caller's. */
  private void abandonFields(int struct) {
    if (!Heuristic.DESTRUCTOR_ANSWERS_FOR_FIELDS.applies()) {
      return;
    }

    Node node = m.node(struct);
    for (int i = 0; i < node.childCount(); i++) {
      int content = m.node(node.child(i)).content();
      if (content != NONE && m.node(content).books().owned() == 1) {
        Memory.escape(m.state, content);
      }
      abandonFields(node.child(i));
    }
  }
}
