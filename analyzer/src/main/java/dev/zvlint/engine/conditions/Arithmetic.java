package dev.zvlint.engine.conditions;

import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.ir.Expr.Operator;
import dev.zvlint.ir.Type;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Heuristic;
import dev.zvlint.state.Memory;
import dev.zvlint.state.NamedConstants;
import dev.zvlint.state.Node;
import dev.zvlint.state.Range;
import dev.zvlint.state.State;
import dev.zvlint.state.marks.Doubt;
import dev.zvlint.state.marks.Provenance;
import dev.zvlint.state.marks.Sort;
import java.util.HashMap;
import java.util.Map;

/** Integer operations, exact on constants and coarse enough for loops to settle. */
public final class Arithmetic {
  private static final String MASK_PREFIX = "&";

  /** Starts the name under which a number remembers an unknown macro's answer. */
  static final String ANSWER_PREFIX = MASK_PREFIX + "?";

  private static final long LOW_WORD = 0xFFFF_FFFFL;
  private static final int FEW = 64;

  private Arithmetic() {}

  public static int namedConstant(PathMachine m, String name) {
    return Memory.constant(m.state, NamedConstants.numberOf(name));
  }

  public static int apply(PathMachine m, Operator operator, int left, int right) {
    Range first = Narrowing.rangeOf(m, left);
    Range second = Narrowing.rangeOf(m, right);
    if (NamedConstants.areAllOf(first) || NamedConstants.areAllOf(second)) {
      return withNamedConstant(m, operator, left, right);
    }
    if (operator == Operator.AND && (first.isConstant() || second.isConstant())) {
      return second.isConstant() ? mask(m, left, second.low()) : mask(m, right, first.low());
    }
    if (operator == Operator.REMAINDER && second.isConstant() && second.low() == 2) {
      return mask(m, left, 1);
    }
    if (m.node(left).has(Sort.TYPE_TAG) && Heuristic.OPAQUE_TEST_ENDS_TRACKING.applies()) {
      obscure(m, m.node(left).link());
    }
    int result = Memory.number(m.state, range(m, operator, first, second));
    if (operator == Operator.OR && second.isConstant() && !first.isConstant()) {
      carryTests(m, left, result, ~second.low());
    }
    if (operator == Operator.SUBTRACT && second.isConstant() && m.node(left).has(Sort.NUMBER)) {
      Differences.relate(m, left, second.low(), result);
    }
    boolean steps =
        (operator == Operator.ADD || operator == Operator.SUBTRACT) && second.isConstant();
    if (steps && m.traits.testsParity() && !m.node(result).range().isConstant()) {
      Range parity = m.node(mask(m, left, 1)).range();
      if (parity.isConstant()) {
        m.state.setRange(remembered(m, result, 1), Range.of((parity.low() + second.low()) & 1));
      }
    }
    long marks =
        (m.node(left).marks() | m.node(right).marks()) & (Provenance.SCRIPT | Sort.PRODUCT);
    if (marks != 0 && !m.node(result).range().isConstant()) {
      boolean unbounded = first.high() == Long.MAX_VALUE || second.high() == Long.MAX_VALUE;
      m.state.mark(
          result,
          operator == Operator.MULTIPLY
                  && unbounded
                  && Heuristic.UNBOUNDED_PRODUCT_CAN_WRAP.applies()
              ? marks | Sort.PRODUCT
              : marks);
    }
    return result;
  }

  private static int withNamedConstant(PathMachine m, Operator operator, int left, int right) {
    Node subject = m.node(left);
    Range bits = m.node(right).range();
    if (subject.has(Sort.TYPE_TAG | Sort.GC_FLAGS)) {
      obscure(m, subject.link());
    } else if (operator == Operator.AND && bits.isConstant() && !subject.range().isConstant()) {
      return remembered(m, left, bits.low());
    }
    return Memory.number(
        m.state, subject.isNull() && operator == Operator.AND ? Range.ZERO : Range.ALL);
  }

  /** The code tests a value in a way that is not followed, so nothing can be claimed of it. */
  public static void obscure(PathMachine m, int value) {
    Memory.escape(m.state, value);
    m.state.unmark(value, Provenance.SCRIPT);
    m.state.mark(value, Doubt.WRITABLE);
  }

  private static Range range(PathMachine m, Operator operator, Range first, Range second) {
    boolean settles =
        operator == Operator.OR || operator == Operator.XOR || operator == Operator.DIVIDE;
    if (first.isConstant() && second.isConstant() && (settles || !m.inLoop)) {
      return Range.of(operator.apply(first.low(), second.low()));
    }
    if (operator == Operator.OR && second.isConstant() && first.hasBetween(2, FEW)) {
      return first.map(operator, second.low());
    }
    if (operator == Operator.OR && (!first.contains(0) || !second.contains(0))) {
      return Range.NONZERO;
    }

    boolean counted =
        operator == Operator.ADD
            && Heuristic.COUNTED_UP_IS_POSITIVE.applies()
            && ((first.isAll() && second.low() > 0) || (second.isAll() && first.low() > 0));
    boolean natural = counted || (first.low() >= 0 && second.low() >= 0);
    if (operator == Operator.ADD && natural) {
      return Range.atLeast(first.low() > 0 || second.low() > 0 ? 1 : 0);
    }
    if (operator == Operator.MULTIPLY && natural) {
      return Range.atLeast(first.low() > 0 && second.low() > 0 ? 1 : 0);
    }
    if (operator == Operator.MULTIPLY && !first.contains(0) && !second.contains(0)) {
      return Range.NONZERO;
    }
    if (operator == Operator.SUBTRACT
        && second.isConstant()
        && first.low() >= second.low()
        && natural) {
      return Range.atLeast(0);
    }
    return Range.ALL;
  }

  /** {@code value & bits}: the same value each time, so that a repeated test agrees with itself. */
  static int mask(PathMachine m, int value, long bits) {
    Node node = m.node(value);
    if (node.has(Sort.GC_FLAGS)) {
      return flagTest(m, node, bits);
    }
    Range range = Narrowing.rangeOf(m, value);
    if (node.has(Sort.TYPE_TAG) && (bits & 15) == 15) {
      return value;
    }
    if (range.isConstant() && !NamedConstants.areAllOf(range)) {
      return Memory.constant(m.state, range.low() & bits);
    }
    if (bits == LOW_WORD) {
      // A widening. Counts have no upper bound here, so one that is not negative is taken to fit.
      return range.low() >= 0 && Heuristic.COUNT_FITS_32_BITS.applies()
          ? value
          : Memory.number(m.state, Range.between(0, LOW_WORD));
    }
    int result = remembered(m, value, bits);
    carryTests(m, value, result, bits);
    combineTests(m, value, result, bits);
    if (range.hasBetween(1, FEW)
        && !NamedConstants.mayBeIn(range)
        && !NamedConstants.areMentionedBy(range)) {
      Narrowing.range(m, result, range.map(Operator.AND, bits));
    }
    return result;
  }

  private static int remembered(PathMachine m, int value, long bits) {
    int masked =
        Memory.load(
            m.state, Memory.child(m.state, value, MASK_PREFIX + bits, Type.Basic.NUMBER, 0));
    if (bits == 1) {
      m.state.setRange(masked, m.node(masked).range().intersect(Range.between(0, 1)));
    }
    return masked;
  }

  /** What an unknown macro says of a number: the same value each time. */
  public static int answer(PathMachine m, int value, String question) {
    int cell = Memory.child(m.state, value, ANSWER_PREFIX + question, Type.Basic.NUMBER, 0);
    return Memory.load(m.state, cell);
  }

  private static boolean isBits(String childName) {
    return isMask(childName) && !childName.startsWith(ANSWER_PREFIX);
  }

  /** Whether a child remembers a mask of its parent, or a macro's answer about it. */
  public static boolean isMask(String childName) {
    return childName.startsWith(MASK_PREFIX);
  }

  /**
   * The cell that holds a mask of a caller's value, given the name a callee remembered it under.
   */
  public static int maskCell(PathMachine m, int value, String childName) {
    if (!isBits(childName)) {
      return Memory.child(m.state, value, childName, Type.Basic.NUMBER, 0);
    }
    long bits = bitsOf(childName);
    int cell = m.state.add();
    int masked =
        NamedConstants.includes(bits)
            ? withNamedConstant(m, Operator.AND, value, Memory.constant(m.state, bits))
            : mask(m, value, bits);
    m.state.setContent(cell, masked);
    m.state.settle(cell);
    return cell;
  }

  /** The lowest bit of a flags node's content means immutable; on a string the others imply it. */
  private static int flagTest(PathMachine m, Node flags, long bits) {
    int subject = flags.link();
    long telling = m.node(flags.content()).range().low();
    long immutableBit = Long.lowestOneBit(telling);
    if ((bits & immutableBit) == 0) {
      if ((bits & telling) != 0
          && m.node(subject).isOnly(Kinds.STRINGS)
          && m.node(subject).mayBe(Kinds.INTERNED)
          && Heuristic.OPAQUE_TEST_ENDS_TRACKING.applies()) {
        obscure(m, subject);
      }
      return Memory.number(m.state, Range.ALL);
    }
    boolean immutable =
        m.node(subject).mayBe(Kinds.IMMUTABLE) && m.node(subject).isOnly(Kinds.IMMUTABLE);
    if (immutable || !m.node(subject).mayBe(Kinds.IMMUTABLE)) {
      return Memory.number(
          m.state, immutable ? Range.POSITIVE : bits == immutableBit ? Range.ZERO : Range.ALL);
    }
    if (Heuristic.OPAQUE_TEST_ENDS_TRACKING.applies()) {
      obscure(m, subject);
    }
    return Memory.number(m.state, Range.ALL);
  }

  /** Ends the path if a number that has become a constant contradicts a test of its bits. */
  static void checkMasks(PathMachine m, int value) {
    Node node = m.node(value);
    for (int i = 0; i < node.childCount() && node.range().isConstant(); i++) {
      Node cell = m.node(node.child(i));
      if (isBits(cell.name()) && cell.content() != State.NONE) {
        long bits = bitsOf(cell.name());
        m.require(
            NamedConstants.includes(bits)
                || m.node(cell.content()).range().contains(node.range().low() & bits));
      }
    }
  }

  /** Setting or clearing some flags leaves what is known of the others. */
  private static void carryTests(PathMachine m, int from, int to, long unchanged) {
    Node source = m.node(from);
    for (int i = 0; i < source.childCount(); i++) {
      Node cell = m.node(source.child(i));
      long bits = isBits(cell.name()) ? bitsOf(cell.name()) : 0;
      if (bits != 0
          && bits != unchanged
          && (bits & ~unchanged) == 0
          && cell.content() != State.NONE
          && !m.node(cell.content()).range().isAll()) {
        m.state.setRange(remembered(m, to, bits), m.node(cell.content()).range());
      }
    }
  }

  /** What tests of overlapping sets of bits leave possible for another one. */
  private static void combineTests(PathMachine m, int value, int masked, long bits) {
    Node source = m.node(value);
    Map<Long, Range> tested = new HashMap<>();
    long all = bits;
    boolean overlaps = false;
    for (int i = 0; i < source.childCount(); i++) {
      Node cell = m.node(source.child(i));
      long other = isBits(cell.name()) ? bitsOf(cell.name()) : bits;
      if (other != bits && cell.content() != State.NONE && Long.bitCount(all | other) <= 4) {
        tested.put(other, m.node(cell.content()).range());
        overlaps |= (other & bits) != 0;
        all |= other;
      }
    }
    if (!overlaps) {
      return;
    }
    Range possible = Range.EMPTY;
    long subset = all;
    do {
      boolean agrees = true;
      for (Map.Entry<Long, Range> test : tested.entrySet()) {
        agrees &= test.getValue().contains(subset & test.getKey());
      }
      possible = agrees ? possible.union(Range.of(subset & bits)) : possible;
      subset = (subset - 1) & all;
    } while (subset != all);
    Narrowing.range(m, masked, possible);
  }

  private static long bitsOf(String childName) {
    return Long.parseLong(childName.substring(MASK_PREFIX.length()));
  }
}
