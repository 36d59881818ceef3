package dev.zvlint.engine;

import dev.zvlint.event.Hazard;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Step;
import dev.zvlint.event.Step.Action;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Span;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.History;
import dev.zvlint.state.History.Moment;
import dev.zvlint.state.Marks;
import dev.zvlint.state.Node;
import java.util.List;

/**
 * A hazard and the value it concerns.
 *
 * @param lent a library may have kept the block, so its loss counts only if another path frees it
 * @param unsure no script controls the value, so the rest of the function must bear the hazard out
 */
record Report(
    Hazard hazard, String origin, String label, boolean lent, boolean unsure, String firstRelease) {
  static Report of(Hazard hazard, Node node) {
    return new Report(
        hazard,
        originOf(node),
        node.label(),
        isLent(node) && hazard.kind() == Kind.LOST,
        isUnsure(hazard.kind(), node),
        firstReleaseOf(node));
  }

  /** Whether another hazard is this mistake again: at this place, or for this value at another. */
  boolean covers(Kind kind, Site site, Node node) {
    if (isOverRelease(kind)
        && isOverRelease(hazard.kind())
        && !firstRelease.isEmpty()
        && firstRelease.equals(firstReleaseOf(node))) {
      return true;
    }
    if (!isLike(kind) || (lent && !isLent(node))) {
      return false;
    }
    boolean lost = isLoss(kind);
    if (hazard.site().span().equals(site.span())
        && (!lost || label.equals(node.label()) || !isFromCall(node) || !isFromCall(hazard))) {
      return true;
    }
    return !lost
        && group(kind) != Kind.RELEASED_TWICE
        && !origin.isEmpty()
        && origin.equals(originOf(node))
        && (kind == Kind.UNSET_ZVAL_READ || label.equals(node.label()));
  }

  boolean isLike(Kind kind) {
    return group(hazard.kind()) == group(kind);
  }

  /** Whether hazards of a kind are about a count, and so do no harm to a value that has none. */
  static boolean needsCount(Kind kind) {
    return isOverRelease(kind) || isLoss(kind);
  }

  static boolean isDeficit(Kind kind) {
    return group(kind) == Kind.RELEASED_TWICE;
  }

  static boolean isLoss(Kind kind) {
    return group(kind) == Kind.LOST;
  }

  /** Kinds that are faces of one mistake share a group. */
  private static Kind group(Kind kind) {
    return switch (kind) {
      case BORROWED_HANDED_OVER,
          BORROWED_RETURNED,
          BORROWED_STORED,
          HANDED_OVER_TWICE,
          RELEASED_AFTER_HANDOVER,
          LEFT_DANGLING,
          BORROWED_RELEASED ->
          Kind.RELEASED_TWICE;
      case PART_USED_AFTER_RELEASE -> Kind.USED_AFTER_RELEASE;
      case SURPLUS_REFERENCE, OWNER_OVERWRITTEN -> Kind.LOST;
      case IMMUTABLE_COUNTED -> Kind.UNGUARDED_COUNT;
      case SHARED_CONVERTED, IMMUTABLE_WRITTEN -> Kind.SHARED_WRITTEN;
      default -> kind;
    };
  }

  static String originOf(Node node) {
    History history = node.books().history();
    if (history == null) {
      return "";
    }
    Span span = history.origin().span();
    return span.line() + ":" + span.column();
  }

  private static boolean isOverRelease(Kind kind) {
    return group(kind) == Kind.RELEASED_TWICE || group(kind) == Kind.USED_AFTER_RELEASE;
  }

  /** Where this function first released a value: what follows from that is one mistake. */
  private static String firstReleaseOf(Node node) {
    List<Moment> moments = Traces.moments(node);
    for (int i = 0; i < moments.size(); i++) {
      if (moments.get(i).step().action() == Action.RELEASED) {
        Span span = Traces.outermost(moments, i).site().span();
        return originOf(node) + "/" + span.line() + ":" + span.column();
      }
    }
    return "";
  }

  /** Whether the value may be a library's by now, or a scalar that a built-in function returned. */
  private static boolean isLent(Node node) {
    return node.has(Marks.LENT)
        && (node.isOnly(Kinds.BLOCK) || node.mayBe(Kinds.SCALAR) || node.isOnly(Kinds.CELLS));
  }

  private static boolean isUnsure(Kind kind, Node node) {
    return switch (kind) {
      case UNGUARDED_COUNT ->
          (!node.has(Marks.SCRIPT) || node.has(Marks.SELF)) && node.mayBe(Kinds.OBJECT);
      case SHARED_WRITTEN ->
          node.has(Marks.CONTAINED) && node.books().outside() == Step.Outside.UNKNOWN;
      default -> false;
    };
  }

  /** One call of a project function can hand out several values, each of which can leak. */
  private static boolean isFromCall(Node node) {
    List<Step> steps = Traces.steps(node);
    return !steps.isEmpty() && steps.get(0).action() == Action.CALLED;
  }

  private static boolean isFromCall(Hazard hazard) {
    return !hazard.steps().isEmpty() && hazard.steps().get(0).action() == Action.CALLED;
  }
}
