package dev.zvlint.state;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The bounded set of states at one point of a function. */
public final class StateSet {

  private final int perSignature;
  private final int most;
  private final boolean exacting;
  private final List<Member> members = new ArrayList<>();

  /**
   * Every state added or arrived at by merging, and who covers it. Meeting one again is no
   * progress.
   */
  private final Map<Long, Member> seen = new HashMap<>();

  /** Its digests wait for the next state, since at most meetings none comes. */
  private @Nullable Member widened;

  private boolean lostTrack;
  private int rounds;

  private static final class Member {
    State state;
    Signature signature;
    boolean pending = true;

    /** In which round it was first taken; 0 until then. */
    int taken;

    boolean coversLater;

    Member(State state, Signature signature) {
      this.state = state;
      this.signature = signature;
    }

    void cover(State other) {
      coversLater |= taken == 1;
      state.setPremises(state.premises().or(other.premises()));
    }
  }

  /**
   * An empty set.
   *
   * @param perSignature states kept apart only for their facts
   * @param most states in all; beyond it, merging ends tracking of the values they disagree on
   * @param exacting whether to keep states apart for how often a value is held
   */
  public StateSet(int perSignature, int most, boolean exacting) {
    this.exacting = exacting;
    this.perSignature = perSignature;
    this.most = most;
  }

  /** Adds a state, or merges it with the nearest member. Returns the number of joins tried. */
  public int add(State state) {
    indexWidened();
    long print = Fingerprint.of(state);
    Member same = seen.get(print);
    if (same != null) {
      same.cover(state);
      return 0;
    }
    Signature signature = Signature.of(state);
    Member nearest = null;
    Join cheapest = null;
    int alike = 0;
    int rivals = 0;
    boolean remote = state.premises().areRemote();
    boolean roomy = hasRoomFor(signature);
    for (Member member : members) {
      // A state that needs a remote failure takes no room from likelier ones.
      int room = remote || !member.state.premises().areRemote() ? 1 : 0;
      rivals += room;
      if (!member.signature.isLike(signature)) {
        continue;
      }
      alike += room;
      int tooDear = roomy ? 0 : cheapest == null ? Integer.MAX_VALUE : cheapest.cost();
      Join join = Join.cheaperThan(tooDear, member.state, state).orElse(null);
      if (join == null) {
        continue;
      }
      boolean exact =
          join.isExact()
              && !(exacting && join.holdersDiffer())
              && !lendsCredit(member.state, state, join);
      if (join.firstCoversSecond() && join.keepsTracking() && (exact || alike >= perSignature)) {
        seen.put(print, member);
        member.cover(state);
        return alike;
      }
      if (exact) {
        absorb(member, join, state, print);
        return alike;
      }
      if (cheapest == null || join.cost() < cheapest.cost()) {
        nearest = member;
        cheapest = join;
      }
    }
    boolean full = rivals >= most;
    if (nearest != null && cheapest != null) {
      // Success and failure stay apart for a little longer than other states do.
      boolean spared = cheapest.resultsDiffer() && rivals < most + 2;
      if ((full && !spared)
          || alike >= (cheapest.keepsTracking() ? perSignature : 2 * perSignature)) {
        absorb(nearest, cheapest, state, print);
        return alike;
      }
    } else if (full) {
      nearest = nearestTo(signature);
      absorb(nearest, Join.of(nearest.state, state), state, print);
      return 1;
    }
    Member added = new Member(state, signature);
    seen.put(print, added);
    members.add(added);
    return alike;
  }

  /** Whether a state will be kept apart unless it can be merged without loss. */
  private boolean hasRoomFor(Signature signature) {
    int alike = 0;
    for (Member member : members) {
      alike += member.signature.isLike(signature) ? 1 : 0;
    }
    return members.size() < most && alike < perSignature;
  }

  /** Whether merging would let a likely path speak for what only a remote failure brings about. */
  private static boolean lendsCredit(State first, State second, Join join) {
    boolean remote = second.premises().areRemote();
    return remote != first.premises().areRemote() && !(remote && join.firstCoversSecond());
  }

  private Member nearestTo(Signature signature) {
    Member nearest = members.get(0);
    for (Member member : members) {
      if (member.signature.distance(signature) < nearest.signature.distance(signature)) {
        nearest = member;
      }
    }
    return nearest;
  }

  /** Whether some merge has ended the tracking of a value. */
  public boolean lostTrack() {
    return lostTrack;
  }

  /** Copies of the members added or widened since the last call. */
  public List<State> takeChanged() {
    List<State> changed = new ArrayList<>();
    rounds++;
    for (Member member : members) {
      if (member.pending) {
        member.pending = false;
        member.taken = member.taken == 0 ? rounds : member.taken;
        changed.add(member.state.copy());
      }
    }
    return changed;
  }

  private void absorb(Member member, Join join, State added, long addedPrint) {
    lostTrack |= !join.keepsTracking();
    seen.put(addedPrint, member);
    member.cover(added);
    if (join.firstCoversSecond()) {
      return;
    }
    State joined = join.state();
    joined.setPremises(member.state.premises());
    if (!join.isExact() || added.mergedAt().isPresent()) {
      joined.noteMerge(added.mergedAt().orElse(joined.site()));
    }
    member.state = joined;
    if (member.pending) {
      widened = member;
    } else {
      long print = Fingerprint.of(joined);
      member.pending = seen.putIfAbsent(print, member) == null || print == addedPrint;
      member.signature = Signature.of(joined);
    }
  }

  private void indexWidened() {
    Member member = widened;
    if (member != null) {
      seen.putIfAbsent(Fingerprint.of(member.state), member);
      member.signature = Signature.of(member.state);
      widened = null;
    }
  }

  /**
   * At the head of a loop: whether a state that came before any pass also stands for one that came
   * after.
   */
  public boolean firstCoversLaterPasses() {
    for (Member member : members) {
      if (member.coversLater) {
        return true;
      }
    }
    return false;
  }
}
