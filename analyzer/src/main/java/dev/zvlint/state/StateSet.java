package dev.zvlint.state;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The bounded set of states at one point of a function. */
public final class StateSet {
  private final int perSignature;
  private final int most;
  private final boolean exacting;
  private final List<Member> members = new ArrayList<>();

  /** Every state added or arrived at by merging. Meeting one again is no progress. */
  private final Set<Long> seen = new HashSet<>();

  private boolean lostTrack;

  private static final class Member {
    State state;
    Signature signature;
    boolean pending = true;

    Member(State state, Signature signature) {
      this.state = state;
      this.signature = signature;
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
    if (!seen.add(Fingerprint.of(state))) {
      return 0;
    }
    Signature signature = Signature.of(state);
    Member nearest = null;
    Join cheapest = null;
    int alike = 0;
    for (Member member : members) {
      if (member.signature.distance(signature) != 0) {
        continue;
      }
      alike++;
      Join join = Join.of(member.state, state);
      boolean exact = join.isExact() && !(exacting && join.holdersDiffer());
      if (join.firstCoversSecond() && join.keepsTracking() && (exact || alike >= perSignature)) {
        return alike;
      }
      if (exact) {
        absorb(member, join, state);
        return alike;
      }
      if (cheapest == null || join.cost() < cheapest.cost()) {
        nearest = member;
        cheapest = join;
      }
    }
    boolean full = members.size() >= most;
    if (nearest != null && cheapest != null) {
      // Success and failure stay apart for a little longer than other states do.
      boolean spared = cheapest.resultsDiffer() && members.size() < most + 2;
      if ((full && !spared)
          || alike >= (cheapest.keepsTracking() ? perSignature : 2 * perSignature)) {
        absorb(nearest, cheapest, state);
        return alike;
      }
    } else if (full) {
      nearest = nearestTo(signature);
      absorb(nearest, Join.of(nearest.state, state), state);
      return 1;
    }
    members.add(new Member(state, signature));
    return alike;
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

  private void absorb(Member member, Join join, State added) {
    lostTrack |= !join.keepsTracking();
    if (join.firstCoversSecond()) {
      return;
    }
    State joined = join.state();
    long print = Fingerprint.of(joined);
    member.pending |= seen.add(print) || print == Fingerprint.of(added);
    member.state = joined;
    member.signature = Signature.of(joined);
  }

  /** Copies of the members added or widened since the last call. */
  public List<State> takeChanged() {
    List<State> changed = new ArrayList<>();
    for (Member member : members) {
      if (member.pending) {
        member.pending = false;
        changed.add(member.state.copy());
      }
    }
    return changed;
  }
}
