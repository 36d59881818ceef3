package dev.zvlint.state;

import static dev.zvlint.state.Loss.Weight.FIELD_FACT;
import static dev.zvlint.state.Loss.Weight.FIELD_OWNERSHIP;
import static dev.zvlint.state.Loss.Weight.LOCAL_FACT;
import static dev.zvlint.state.State.NONE;

import dev.zvlint.ir.Type;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.marks.Contents;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Marks;
import dev.zvlint.state.marks.Sort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * One state that covers two. Their heaps are walked side by side; facts are united, and a value on
 * whose ownership they disagree is no longer tracked.
 */
public final class Join {
  private static final int SPLIT = -2;

  private final State left;
  private final State right;
  private int[] toRight;
  private int[] toLeft;
  private final List<int[]> cells = new ArrayList<>();
  private final List<Integer> lostOnRight = new ArrayList<>();

  private final Loss loss = new Loss();
  private final NodeJoin nodes;

  /**
   * The side on which the memory being paired lies behind a NULL pointer, so anything holds of it.
   */
  private enum Vacuous {
    NEITHER,
    LEFT,
    RIGHT
  }

  private Vacuous vacuous = Vacuous.NEITHER;

  private Join(State left, State right) {
    this.left = left;
    this.right = right;
    nodes = new NodeJoin(left, loss);
    toRight = unpaired(left.size());
    toLeft = unpaired(right.size());
  }

  public static Join of(State first, State second) {
    Join join = new Join(first.copy(), second.copy());
    join.run(Integer.MAX_VALUE);
    return join;
  }

  /** Gives up as soon as the join is seen to be inexact, to widen, and to cost this much. */
  static Optional<Join> cheaperThan(int cost, State first, State second) {
    Join join = new Join(first.copy(), second.copy());
    return join.run(cost) ? Optional.of(join) : Optional.empty();
  }

  /** The joined state. It keeps the first state's path for traces. */
  public State state() {
    nodes.loosenFlags();
    Optional<ScriptRun> run = right.scriptRun();
    if (run.isPresent()
        && (left.scriptRun().isEmpty()
            || run.get().code().compareTo(left.scriptRun().get().code()) < 0)) {
      left.setScriptRun(run.get());
    }
    Reach.dropGarbage(left);
    return left;
  }

  public boolean firstCoversSecond() {
    return !loss.widensLeft();
  }

  /** Whether the result admits no path that neither state did. */
  public boolean isExact() {
    return loss.isExact();
  }

  /** Whether some value is held more often in one state, which counts as no loss. */
  public boolean holdersDiffer() {
    return loss.holdersDiffer;
  }

  /** Whether the two differ at most in facts, so that every value is still tracked. */
  public boolean keepsTracking() {
    return loss.keepsTracking();
  }

  /** A measure of what is lost. */
  public int cost() {
    return loss.cost();
  }

  /** Whether a caller could tell the two apart by the result. */
  public boolean resultsDiffer() {
    return loss.resultsDiffer;
  }

  /** Returns whether it went on to the end. */
  private boolean run(int tooDear) {
    loss.inField = true;
    pair(State.GLOBALS, State.GLOBALS);
    loss.inField = false;
    for (int i = 0; i < left.parameters.length; i++) {
      // A number may be a flag that the caller passes as a constant.
      loss.inDeadInput =
          !isInVariable(left.parameters[i]) && !left.node(left.parameters[i]).has(Sort.NUMBER);
      pair(left.parameters[i], right.parameters[i]);
    }
    loss.inDeadInput = false;
    completeVariables(left, right);
    completeVariables(right, left);
    for (int i = 0; i < left.bindings.length; i += 2) {
      pair(left.bindings[i + 1], right.variable(left.bindings[i], i));
    }
    if (left.result != NONE && right.result != NONE) {
      loss.resultsDiffer =
          left.node(left.result).range.intersect(right.node(right.result).range).isEmpty();
      left.result = joinValues(left.result, right.result);
    } else {
      left.result = Math.max(left.result, NONE);
    }
    for (int i = 0; i < cells.size(); i++) {
      if (loss.isAtLeast(tooDear)) {
        return false;
      }
      int cell = cells.get(i)[0];
      int l = Memory.load(left, cell);
      int r = Memory.load(right, cells.get(i)[1]);
      if (partner(toRight, l) == r) {
        continue;
      }
      loss.inField = isInField(left.node(cell)) && !isLocalBits(left.node(cell));
      int value = joinValues(l, r);
      if (left.node(cell).content != value) {
        left.setContent(cell, value);
      }
    }
    loss.inField = true;
    for (int lost : lostOnRight) {
      if (partner(toLeft, lost) >= 0) {
        loseOnLeft(partner(toLeft, lost));
      }
    }
    abandonUnpaired();
    return true;
  }

  /** A variable that only one side has is dead, and lingers there for what it owns. */
  private static void completeVariables(State into, State from) {
    for (int i = 0; i < from.bindings.length; i += 2) {
      if (into.variable(from.bindings[i], i) == NONE) {
        Node cell = from.node(from.bindings[i + 1]);
        if (cell.has(Location.STACK)) {
          into.declare(from.bindings[i], cell.name, cell.type, 0);
        } else {
          into.bind(from.bindings[i], into.parameters[from.bindings[i]]);
        }
      }
    }
  }

  /** What only the first state has may not exist on the other path: nothing can be said of it. */
  private void abandonUnpaired() {
    for (int id = 0; id < left.size(); id++) {
      if (left.exists(id) && partner(toRight, id) < 0 && left.node(id).isOpen()) {
        Memory.escape(left, id);
        loss.note(true, true, FIELD_OWNERSHIP);
      }
    }
  }

  private static int[] unpaired(int size) {
    int[] map = new int[size + 16];
    Arrays.fill(map, NONE);
    return map;
  }

  private static int partner(int[] map, int id) {
    return id < map.length ? map[id] : NONE;
  }

  private static int[] put(int[] map, int id, int value) {
    int[] result = map;
    if (id >= map.length) {
      result = Arrays.copyOf(map, id + 32);
      Arrays.fill(result, map.length, result.length, NONE);
    }
    result[id] = value;
    return result;
  }

  private void pair(int l, int r) {
    if (partner(toRight, l) != NONE) {
      return;
    }
    toRight = put(toRight, l, r);
    toLeft = put(toLeft, r, l);
    Node first = left.node(l);
    Node second = right.node(r);
    if (vacuous == Vacuous.NEITHER && isUnchanged(first, second) && standsAlone(first)) {
      if (first.content != NONE) {
        cells.add(new int[] {l, r});
      }
      return;
    }
    if (first.parent != NONE && second.parent != NONE) {
      pair(first.parent, second.parent);
    }
    Vacuous outer = vacuous;
    if (outer == Vacuous.NEITHER
        && first.isNull() != second.isNull()
        && !first.has(Sort.NUMBER)
        && !second.has(Sort.NUMBER)) {
      vacuous = first.isNull() ? Vacuous.LEFT : Vacuous.RIGHT;
    }
    pairChildren(l, r);
    pairContents(l, r);
    vacuous = outer;
    if (outer != Vacuous.NEITHER && first.parent == NONE) {
      adoptFacts(l, r);
      second = right.node(r);
    }
    joinLinks(l, r);
    if (isUnchanged(left.node(l), second)) {
      return;
    }
    nodes.joinBooks(l, second);
    nodes.joinFacts(l, second);
    nodes.joinMarks(l, second);
  }

  /** Most nodes are still shared by the two states, and joining one with itself changes nothing. */
  @SuppressWarnings("ReferenceEquality") // Sharing is what is asked about.
  private static boolean isUnchanged(Node first, Node second) {
    return first == second && ((first.kinds & Kinds.UNSET) == 0 || first.kinds == Kinds.UNSET);
  }

  private static boolean standsAlone(Node node) {
    return node.parent == NONE
        && node.entry == NONE
        && node.link == NONE
        && node.children.length == 0;
  }

  private void pairChildren(int l, int r) {
    int[] children = left.node(l).children;
    for (int i = 0; i < children.length; i++) {
      Node child = left.node(children[i]);
      pairChild(l, r, child, children[i], Memory.findChild(right, r, child.name, i));
    }
    for (int child : right.node(r).children) {
      if (partner(toLeft, child) == NONE) {
        pairChild(
            l, r, right.node(child), Memory.findChild(left, l, right.node(child).name), child);
      }
    }
  }

  private void pairChild(int l, int r, Node like, int leftChild, int rightChild) {
    long marks = like.marks & ~(Marks.INHERITED & ~Location.PROCESS) & ~Contents.EMPTIED;
    if (like.has(Location.INDEXED) && (leftChild == NONE || rightChild == NONE)) {
      pair(
          leftChild != NONE ? leftChild : Memory.indexed(left, l, NONE, like.type),
          rightChild != NONE ? rightChild : Memory.indexed(right, r, NONE, like.type));
      return;
    }
    pair(
        leftChild != NONE ? leftChild : missingChild(left, l, like, marks),
        rightChild != NONE ? rightChild : missingChild(right, r, like, marks));
  }

  /** A constant remembers no test of its bits, since the answer can be computed. */
  private static int missingChild(State state, int parent, Node like, long marks) {
    int child = Memory.child(state, parent, like.name, like.type, marks);
    Range whole = state.node(parent).range;
    if (whole.isConstant()
        && !NamedConstants.areAllOf(whole)
        && like.name.startsWith("&")
        && !like.name.startsWith("&?")) {
      long bits = Long.parseLong(like.name.substring(1));
      if (!NamedConstants.includes(bits)) {
        state.setRange(Memory.load(state, child), Range.of(whole.low() & bits));
      }
    }
    return child;
  }

  /** A constant that is stored through an optional out-parameter holds whenever there is one. */
  private static void lendConstant(State from, int cell, State to, int behindNull) {
    Node stored = from.node(cell);
    if (stored.isOverwritten() && to.node(behindNull).content == NONE) {
      Node value = from.node(stored.content);
      if (value.has(Sort.NUMBER) && value.range.isConstant()) {
        to.setContent(behindNull, Memory.constant(to, value.range.low()));
      }
    }
  }

  private void pairContents(int l, int r) {
    if (vacuous == Vacuous.LEFT) {
      lendConstant(right, r, left, l);
    } else if (vacuous == Vacuous.RIGHT) {
      lendConstant(left, l, right, r);
    }
    Node first = left.node(l);
    Node second = right.node(r);
    boolean read = first.entry != NONE || second.entry != NONE;
    if (first.content != NONE || second.content != NONE) {
      Memory.load(left, l);
      Memory.load(right, r);
      cells.add(new int[] {l, r});
      read = left.node(l).entry != NONE || right.node(r).entry != NONE;
    }
    if (read && !first.has(Location.STACK)) {
      int leftEntry = entryOrStandIn(left, l);
      int rightEntry = entryOrStandIn(right, r);
      if (partner(toLeft, rightEntry) == NONE) {
        boolean outer = loss.inField;
        loss.inField |= isInField(first) && !isLocalBits(first);
        pair(leftEntry, rightEntry);
        loss.inField = outer;
      }
    }
  }

  private static int entryOrStandIn(State state, int cell) {
    boolean gone =
        state.node(cell).entry == NONE
            && state.node(cell).has(Contents.FORGOTTEN | Contents.ZEROED);
    int entry = Memory.entry(state, cell);
    if (gone) {
      Memory.escape(state, entry);
    }
    return entry;
  }

  private void joinLinks(int l, int r) {
    Node first = left.node(l);
    Node second = right.node(r);
    if (first.link == NONE
        || second.isNull()
        || (!second.mayBe(Kinds.OWNABLE) && !second.has(Sort.NUMBER))) {
      return;
    }
    boolean tag = first.has(Sort.TYPE_TAG | Sort.GC_FLAGS);
    if (second.link != NONE
        && (tag ? match(first.link, second.link) : sameFlag(first.link, second.link))) {
      return;
    }
    left.setLink(l, NONE);
    left.unmark(l, Sort.TYPE_TAG | Sort.GC_FLAGS | Contents.PREFIX_RELEASED);
    loss.note(true, second.link != NONE, tag ? LOCAL_FACT : loss.aliasWeight(first));
  }

  private boolean sameFlag(int l, int r) {
    Range flag = left.node(l).range;
    if (flag.isConstant() || right.node(r).range.isConstant()) {
      return flag.equals(right.node(r).range);
    }
    return match(l, r);
  }

  /** Pairs two values if they are, or can stand for, the same one. */
  private boolean match(int l, int r) {
    if (partner(toRight, l) == r) {
      return true;
    }
    if (!canPair(l, r)) {
      return false;
    }
    pair(l, r);
    return true;
  }

  private boolean canPair(int l, int r) {
    if (partner(toRight, l) != NONE || partner(toLeft, r) != NONE) {
      return partner(toRight, l) == r;
    }
    Node first = left.node(l);
    Node second = right.node(r);
    if (first.parent == NONE || second.parent == NONE) {
      return first.parent == second.parent
          && first.has(Location.STACK) == second.has(Location.STACK);
    }
    return first.name.equals(second.name) && canPair(first.parent, second.parent);
  }

  /** The value that a cell holds afterwards. */
  private int joinValues(int l, int r) {
    Node first = left.node(l);
    Node second = right.node(r);
    boolean constants = first.range.isConstant() && first.range.equals(second.range);
    if (constants
        && partner(toRight, l) != r
        && first.kinds == second.kinds
        && first.path == null) {
      return l;
    }
    if (match(l, r)) {
      return l;
    }
    if (!second.has(Sort.NUMBER) && !second.isNull()) {
      lostOnRight.add(r);
      loss.note(false, true, second.isOpen() ? loss.ownershipWeight() : loss.aliasWeight(second));
    } else {
      loss.note(false, !second.range.isAll(), FIELD_FACT);
    }
    boolean spare =
        partner(toRight, l) == NONE && first.parent == NONE && !first.has(Location.STACK);
    int value = spare ? l : left.add(first.kinds, first.range, first.marks & Sort.NUMBER);
    if (!spare) {
      loss.note(true, false, first.has(Sort.NUMBER) ? FIELD_FACT : loss.aliasWeight(first));
    }
    loseOnLeft(l);
    toRight = put(toRight, value, SPLIT);
    nodes.joinFacts(value, second);
    Node joined = left.edit(value);
    joined.marks &= second.marks | Marks.EITHER;
    joined.marks &= ~(Sort.TYPE_TAG | Sort.GC_FLAGS);
    joined.link = NONE;
    joined.path = null;
    return value;
  }

  /** A pointer to a value is no longer known as such, so anything may be done through it. */
  private void loseOnLeft(int id) {
    Node node = left.node(id);
    if (node.has(Sort.NUMBER) || node.isNull()) {
      return;
    }
    loss.note(node.isCounted(), false, node.isOpen() ? loss.ownershipWeight() : FIELD_FACT);
    boolean stack = node.has(Location.STACK);
    Memory.escape(left, id);
    Memory.escapeAround(left, id);
    if (stack || node.type.isZval()) {
      loss.note(!node.has(Contents.FORGOTTEN), false, FIELD_FACT);
      Memory.forget(left, id);
    }
  }

  private static boolean isInField(Node cell) {
    boolean member =
        cell.parent != NONE
            && !cell.name.equals("&1")
            && !cell.has(Location.ELEMENT)
            && (cell.has(Location.FIELD) || !cell.type.isZval());
    return (member && !cell.has(Location.STACK))
        || (cell.type == Type.Basic.CHAR && cell.name.isEmpty());
  }

  /** Whether a cell remembers a test of a variable's bits, which is a fact about that variable. */
  private boolean isLocalBits(Node cell) {
    return cell.name.startsWith("&")
        && !left.node(cell.parent).has(Location.FIELD)
        && isInVariable(cell.parent);
  }

  private boolean isInVariable(int value) {
    for (int i = 0; i < left.bindings.length; i += 2) {
      if (left.node(left.bindings[i + 1]).content == value) {
        return true;
      }
    }
    return false;
  }

  private void adoptFacts(int l, int r) {
    Node real = vacuous == Vacuous.LEFT ? right.node(r) : left.node(l);
    Node adopting = vacuous == Vacuous.LEFT ? left.edit(l) : right.edit(r);
    adopting.kinds = real.kinds;
    adopting.range = real.range;
  }
}
