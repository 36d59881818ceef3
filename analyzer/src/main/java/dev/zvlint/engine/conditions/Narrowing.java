package dev.zvlint.engine.conditions;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.checks.PreconditionChecks;
import dev.zvlint.engine.facts.RepeatedTests;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.event.Step.Outside;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Relation;
import dev.zvlint.ir.Terminator;
import dev.zvlint.ir.Type;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Heuristic;
import dev.zvlint.state.Memory;
import dev.zvlint.state.NamedConstants;
import dev.zvlint.state.Node;
import dev.zvlint.state.Range;
import dev.zvlint.state.marks.Doubt;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.marks.Provenance;
import dev.zvlint.state.marks.Sort;
import dev.zvlint.state.marks.Usage;

/** Narrows a state to the paths on which a condition holds. */
public final class Narrowing {
  private Narrowing() {}

  public static void kinds(PathMachine m, int id, int allowed) {
    Node node = m.node(id);
    if (node.kinds() == Kinds.UNSET) {
      return;
    }
    int narrowed = node.kinds() & allowed;
    m.require(narrowed != 0);
    if (narrowed != 0 && narrowed != node.kinds()) {
      m.state.setKinds(id, narrowed);
      m.state.mark(id, Usage.TESTED);
    }
  }

  /** Takes the code's word for what a value is, where that can be true. */
  public static boolean believe(PathMachine m, int id, int kinds) {
    int narrowed = m.node(id).kinds() & kinds;
    if (narrowed != 0) {
      m.state.setKinds(id, narrowed);
    }
    return narrowed != 0;
  }

  public static void range(PathMachine m, int id, Range allowed) {
    Node node = m.node(id);
    if (node.has(Sort.TYPE_TAG)) {
      kinds(m, node.link(), TypeTags.kindsWith(allowed, m.environment.heapZvals()));
      return;
    }
    if (NamedConstants.areAllOf(node.range()) && !NamedConstants.areMentionedBy(allowed)) {
      return;
    }
    Range narrowed = node.range().intersect(allowed);
    m.require(!narrowed.isEmpty());
    if (!narrowed.isEmpty()) {
      if (node.has(Doubt.LOOSENED) && !narrowed.equals(node.range())) {
        guess(m, id);
      }
      m.state.setRange(id, narrowed);
      Arithmetic.checkMasks(m, id);
    }
  }

  /** One outcome of a branch. */
  public static void branch(
      PathMachine m, Terminator.Branch branch, boolean taken, int left, int right) {
    Relation relation = taken ? branch.relation() : branch.relation().negated();
    if (m.inLoop
        && branch.relation() == Relation.LESS
        && branch.left() instanceof Expr.Load
        && m.node(left).range().low() == 0
        && m.node(right).range().equals(Range.NONZERO)
        && Heuristic.NONZERO_BOUND_IS_POSITIVE.applies()) {
      range(m, right, Range.POSITIVE);
    }
    if (!(branch.unsigned().left() && unsigned(m, relation, left, right))
        && !(branch.unsigned().right() && unsigned(m, relation.mirrored(), right, left))) {
      relation(m, relation, left, right);
    }
  }

  /** Orders an unsigned number, whose negative values stand for the largest. False if it cannot. */
  private static boolean unsigned(PathMachine m, Relation relation, int id, int other) {
    Node node = m.node(id);
    Range bound = m.node(other).range();
    if (relation == Relation.EQUAL
        || relation == Relation.NOT_EQUAL
        || node.has(Sort.TYPE_TAG)
        || !bound.isConstant()
        || bound.low() < 0
        || NamedConstants.areAllOf(bound)) {
      return false;
    }
    if (relation == Relation.LESS || relation == Relation.LESS_OR_EQUAL) {
      range(m, id, Range.satisfying(relation, bound).intersect(Range.atLeast(0)));
      return true;
    }
    // What may be a large number is left to be one, so that a signed copy of it is positive too.
    return node.range().high() < 0;
  }

  public static void relation(PathMachine m, Relation relation, int left, int right) {
    boolean ordered = relation != Relation.EQUAL && relation != Relation.NOT_EQUAL;
    if (ordered && (m.node(left).parent() != NONE || m.node(right).parent() != NONE)) {
      return;
    }
    if (left == right) {
      m.require(relation.holds(0, 0));
      return;
    }
    Range first = rangeOf(m, left);
    Range second = rangeOf(m, right);
    if (NamedConstants.areAllOf(first) || NamedConstants.areAllOf(second)) {
      namedConstant(m, relation, left, right);
    } else if (second.isConstant() && !(first.isConstant() && m.node(right).has(Sort.TYPE_TAG))) {
      withConstant(m, relation, left, second);
    } else if (first.isConstant()) {
      withConstant(m, relation.mirrored(), right, first);
    } else {
      m.require(!first.intersect(Range.satisfying(relation, second)).isEmpty());
      if (relation == Relation.EQUAL) {
        wantedType(m, left, right);
        samePointer(m, left, right);
      } else if (ordered
          && m.review.isPresent()
          && m.node(left).has(Sort.NUMBER)
          && m.node(right).has(Sort.NUMBER)) {
        // Such bounds would keep too many states apart in a first attempt.
        range(m, left, Range.satisfying(relation, second));
        range(m, right, Range.satisfying(relation.mirrored(), first));
      }
    }
  }

  private static void wantedType(PathMachine m, int left, int right) {
    Node tag = m.node(m.node(left).has(Sort.TYPE_TAG) ? left : right);
    if (m.node(left).has(Sort.TYPE_TAG) != m.node(right).has(Sort.TYPE_TAG)
        && m.node(tag.link()).kinds() != Kinds.REFERENCE
        && Heuristic.WANTED_TYPE_IS_NO_REFERENCE.applies()) {
      kinds(m, tag.link(), Kinds.ALL & ~Kinds.REFERENCE);
    }
  }

  private static void withConstant(PathMachine m, Relation relation, int id, Range constant) {
    Node node = m.node(id);
    if (node.has(Sort.TYPE_TAG)) {
      if (TypeTags.kindsWith(constant, m.environment.heapZvals()) == Kinds.REFERENCE) {
        PreconditionChecks.referenceHandled(m, node.link());
      } else {
        PreconditionChecks.typeTested(m, node.link());
      }
    }
    range(m, id, Range.satisfying(relation, constant));
  }

  /** A constant from a header that was not read equals itself and no other; no more is known. */
  private static void namedConstant(PathMachine m, Relation relation, int left, int right) {
    Range first = m.node(left).range();
    boolean leftNamed =
        NamedConstants.areAllOf(first)
            && (first.isConstant() || !NamedConstants.areAllOf(m.node(right).range()));
    Range constant = m.node(leftNamed ? left : right).range();
    int other = leftNamed ? right : left;
    Node node = m.node(other);
    if (node.has(Sort.TYPE_TAG)) {
      Memory.escape(m.state, node.link());
      m.state.unmark(node.link(), Provenance.SCRIPT);
    } else if ((relation == Relation.EQUAL || relation == Relation.NOT_EQUAL)
        && constant.isConstant()
        && NamedConstants.mayBeIn(node.range())) {
      Range narrowed = node.range().intersect(Range.satisfying(relation, constant));
      m.require(!narrowed.isEmpty());
      if (!narrowed.isEmpty()) {
        m.state.setRange(other, narrowed);
      }
    }
  }

  private static void samePointer(PathMachine m, int left, int right) {
    if (m.node(left).has(Sort.NUMBER) || m.node(right).has(Sort.NUMBER)) {
      return;
    }
    int leftRoot = Memory.root(m.state, left);
    int rightRoot = Memory.root(m.state, right);
    if (leftRoot == rightRoot) {
      return;
    }
    Node first = m.node(leftRoot);
    Node second = m.node(rightRoot);
    boolean known = isKnownObject(m, left) && isKnownObject(m, right);
    m.require(!(known && (isMadeHere(first) || isMadeHere(second))));
    if (!Heuristic.EQUAL_POINTERS_END_TRACKING.applies()) {
      return;
    }
    for (int id : new int[] {left, right}) {
      Memory.escape(m.state, id);
      if (m.node(id).type().isZval()) {
        Memory.forget(m.state, id);
      }
    }
  }

  private static boolean isMadeHere(Node node) {
    return node.has(Location.STACK)
        || (node.has(Provenance.ACQUIRED) && node.books().outside() == Outside.NONE);
  }

  private static boolean isKnownObject(PathMachine m, int id) {
    Node node = m.node(id);
    return node.has(Location.STACK) || node.books().isTracked() || node.parent() != NONE;
  }

  static Range rangeOf(PathMachine m, int id) {
    Node node = m.node(id);
    if (node.has(Sort.TYPE_TAG)) {
      return TypeTags.of(m.node(node.link()).kinds(), m.environment.heapZvals());
    }
    return node.range();
  }

  /** Either value of one loosened flag is on some real path. With a second, there may be none. */
  private static void guess(PathMachine m, int flag) {
    boolean second =
        m.node(flag).has(Doubt.LOOSENED_WITH_OTHER)
            && Heuristic.LOOSENED_FLAGS_END_TRACKING.applies();
    m.state.unmark(flag, Doubt.LOOSENED | Doubt.LOOSENED_WITH_OTHER);
    for (int id = 0; id < m.state.size(); id++) {
      if (m.state.exists(id) && m.node(id).has(Doubt.LOOSENED)) {
        m.state.mark(id, Doubt.LOOSENED_WITH_OTHER);
      } else if (second
          && m.state.exists(id)
          && m.node(id).isCounted()
          && (m.node(id).isOpen()
              || m.node(id).books().kept() > 1
              || m.node(id).has(Doubt.BOOKS_OF_ONE_PATH))) {
        Memory.escape(m.state, id);
      }
    }
  }

  /** Makes a repeated test agree with its earlier outcomes. */
  public static void repeatedTest(PathMachine m, RepeatedTests.Answer answer) {
    int cell = m.state.variable(answer.slot());
    if (cell == NONE) {
      cell = m.state.declare(answer.slot(), "", Type.Basic.NUMBER, 0);
      m.state.setContent(cell, Memory.number(m.state, Range.ALL));
    }
    range(m, Memory.load(m.state, cell), answer.range());
  }
}
