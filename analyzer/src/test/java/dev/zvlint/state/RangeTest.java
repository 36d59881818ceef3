package dev.zvlint.state;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.zvlint.ir.Relation;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Ranges against plain sets of sample points. */
class RangeTest {
  private static final String SEED = "20";
  private static final long MIN = Long.MIN_VALUE;
  private static final long MAX = Long.MAX_VALUE;

  private static final List<Long> BOUNDS =
      List.of(MIN, MIN + 1, -4L, -2L, -1L, 0L, 1L, 2L, 3L, 5L, MAX - 1, MAX);

  /** Every bound and its neighbours, so that two sets which differ do so at one of these. */
  private static final List<Long> POINTS =
      BOUNDS.stream().flatMap(bound -> List.of(bound - 1, bound, bound + 1).stream()).toList();

  record Modelled(Range range, SortedSet<Long> members) {}

  private static SortedSet<Long> points(LongPredicate test) {
    return new TreeSet<>(POINTS.stream().filter(test::test).toList());
  }

  @Provide
  Arbitrary<Modelled> ranges() {
    return Arbitraries.of(BOUNDS)
        .tuple2()
        .list()
        .ofMaxSize(4)
        .map(
            pairs -> {
              Range range = Range.EMPTY;
              SortedSet<Long> members = new TreeSet<>();
              for (var pair : pairs) {
                range = range.union(Range.between(pair.get1(), pair.get2()));
                members.addAll(points(point -> pair.get1() <= point && point <= pair.get2()));
              }
              return new Modelled(range, members);
            });
  }

  private static void assertHolds(SortedSet<Long> members, Range range) {
    assertEquals(members, points(range::contains));
    assertEquals(members.isEmpty(), range.isEmpty());
    assertEquals(members.size() == 1, range.isConstant());
    assertEquals(members.equals(Set.of(0L)), range.isZero());
    assertEquals(members.containsAll(POINTS), range.isAll());
    if (!members.isEmpty()) {
      assertEquals(List.of(members.first(), members.last()), List.of(range.low(), range.high()));
    }
  }

  @Property(seed = SEED)
  void operationsAreThoseOfSets(@ForAll("ranges") Modelled a, @ForAll("ranges") Modelled b) {
    Set<Long> left = a.members();
    Set<Long> right = b.members();
    assertHolds(points(x -> left.contains(x) || right.contains(x)), a.range().union(b.range()));
    assertHolds(points(x -> left.contains(x) && right.contains(x)), a.range().intersect(b.range()));
    assertHolds(points(x -> !left.contains(x)), a.range().complement());
  }

  @Property(seed = SEED)
  void aSetHasOneForm(@ForAll("ranges") Modelled a, @ForAll("ranges") Modelled b) {
    assertEquals(a.members().equals(b.members()), a.range().equals(b.range()));
    Range rebuilt =
        a.range().intersect(b.range()).union(a.range().intersect(b.range().complement()));
    assertEquals(a.range(), rebuilt);
    assertEquals(a.range().hashCode(), rebuilt.hashCode());
  }

  @Property(seed = SEED)
  void satisfyingKeepsWhatSomeMemberAllows(
      @ForAll Relation relation, @ForAll("ranges") Modelled a) {
    Range other = a.range().union(Range.of(2));
    SortedSet<Long> members = points(x -> x == 2 || a.members().contains(x));
    assertEquals(
        points(x -> members.stream().anyMatch(member -> relation.holds(x, member))),
        points(Range.satisfying(relation, other)::contains));
  }

  @Example
  void tooManyIntervalsBecomeTheirHull() {
    Range eight =
        LongStream.range(0, 8).mapToObj(i -> Range.of(2 * i)).reduce(Range.EMPTY, Range::union);
    assertTrue(eight.contains(14) && !eight.contains(13));
    assertEquals(Range.between(0, 16), eight.union(Range.of(16)));
  }
}
