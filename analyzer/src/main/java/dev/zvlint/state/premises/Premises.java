package dev.zvlint.state.premises;

import dev.zvlint.ir.Site;
import java.util.ArrayList;
import java.util.List;

/**
 * What a path needs of the world, oldest first. Of two paths that meet, the less demanding speaks
 * for both.
 */
public final class Premises {
  public static final Premises EMPTY = new Premises(List.of());

  /** The oldest give way: they are the least likely to bear on what happens next. */
  private static final int MOST = 12;

  private final List<Premise> list;

  // Asked of every member for every state that joins a set.
  private final boolean remote;

  private Premises(List<Premise> list) {
    this.list = list;
    boolean any = false;
    for (int i = 0; i < list.size(); i++) {
      any |= list.get(i).isRemote();
    }
    remote = any;
  }

  public List<Premise> list() {
    return list;
  }

  public Premises with(Premise premise) {
    List<Premise> all = new ArrayList<>(list.size() + 1);
    for (int i = list.size() < MOST ? 0 : 1; i < list.size(); i++) {
      if (!list.get(i).isLike(premise)) {
        all.add(list.get(i));
      }
    }
    all.add(premise);
    return new Premises(all);
  }

  /** Whether the path needs a failure that hardly ever happens. */
  public boolean areRemote() {
    return remote;
  }

  /** Those taken from one time to another, both included. */
  public Premises between(int from, int to) {
    List<Premise> some = new ArrayList<>();
    for (Premise premise : list) {
      if (from <= premise.clock() && premise.clock() <= to) {
        some.add(premise);
      }
    }
    return new Premises(some);
  }

  private boolean has(Premise.Turn turn, Site site) {
    return indexOf(turn, site) >= 0;
  }

  public Premises without(Premise.Turn turn, Site site) {
    int index = indexOf(turn, site);
    if (index < 0) {
      return this;
    }
    List<Premise> rest = new ArrayList<>(list);
    rest.remove(index);
    return new Premises(rest);
  }

  private int indexOf(Premise.Turn turn, Site site) {
    for (int i = 0; i < list.size(); i++) {
      if (list.get(i).turn() == turn && list.get(i).site().span().equals(site.span())) {
        return i;
      }
    }
    return -1;
  }

  /** What is needed for this path or the other to be taken: what both need, and the lesser rest. */
  @SuppressWarnings("ReferenceEquality") // A short cut: paths share what came before they parted.
  public Premises or(Premises other) {
    if (this == other || list.isEmpty() || other.list.isEmpty()) {
      return other.list.isEmpty() ? other : this;
    }
    boolean ours = boldBeyond(other) <= other.boldBeyond(this);
    Premises lesser = ours ? this : other;
    Premises greater = ours ? other : this;
    if (!lesser.partsFrom(greater)) {
      return lesser;
    }
    List<Premise> kept = new ArrayList<>();
    for (Premise premise : lesser.list) {
      if (!premise.turn().isEitherWay() || greater.has(premise.turn(), premise.site())) {
        kept.add(premise);
      }
    }
    return kept.size() == lesser.list.size() ? lesser : new Premises(kept);
  }

  /**
   * Whether the other path took another arm of one of this one's branches, or took nothing more on
   * trust.
   */
  private boolean partsFrom(Premises other) {
    boolean more = false;
    for (Premise theirs : other.list) {
      more |= !has(theirs.turn(), theirs.site());
      for (Premise ours : list) {
        if (ours.turn() != theirs.turn()
            && ours.turn() != Premise.Turn.FINDS_OTHER_CLASS
            && theirs.turn() != Premise.Turn.FINDS_OTHER_CLASS
            && ours.site().span().equals(theirs.site().span())) {
          return true;
        }
      }
    }
    return !more;
  }

  private int boldBeyond(Premises other) {
    int count = 0;
    for (Premise premise : list) {
      if (!premise.turn().isEitherWay() && !other.has(premise.turn(), premise.site())) {
        count += premise.isRemote() ? MOST : 1;
      }
    }
    return count;
  }
}
