package dev.zvlint.state;

import java.util.ArrayList;
import java.util.List;

/** The bounded set of states at one point of a function. */
public final class StateSet {
  private final int perSignature;
  private final int most;
  private final List<Member> members = new ArrayList<>();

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
   */
  public StateSet(int perSignature, int most) {
    this.perSignature = perSignature;
    this.most = most;
  }

  /** Adds a state, or merges it with the nearest member. Returns the number of joins tried. */
  public int add(State state) {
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
      if (join.firstCoversSecond() && join.keepsTracking() && (join.isExact() || alike >= perSignature)) {
        return alike;
      }
      if (join.isExact()) {
        replace(member, join.secondCoversFirst() ? state : join.state());
        return alike;
      }
      if (cheapest == null || join.cost() < cheapest.cost()) {
        nearest = member;
        cheapest = join;
      }
    }
    boolean full = members.size() >= most;
    if (nearest != null && cheapest != null) {
      if (full || alike >= (cheapest.keepsTracking() ? perSignature : 2 * perSignature)) {
        absorb(nearest, cheapest);
        return alike;
      }
    } else if (full) {
      nearest = nearestTo(signature);
      absorb(nearest, Join.of(nearest.state, state));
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

  private static void absorb(Member member, Join join) {
    if (!join.firstCoversSecond()) {
      replace(member, join.state());
    }
  }

  private static void replace(Member member, State state) {
    member.state = state;
    member.signature = Signature.of(state);
    member.pending = true;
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
