package dev.zvlint.event;

import dev.zvlint.event.Hazard.Kind;

/** Which kinds of hazard are faces of one mistake. */
public final class HazardFamily {
  private HazardFamily() {}

  /** Whether hazards of a kind are about a count, and so do no harm to a value that has none. */
  public static boolean needsCount(Kind kind) {
    return isOverRelease(kind) || isLoss(kind);
  }

  public static boolean isDeficit(Kind kind) {
    return group(kind) == Kind.RELEASED_TWICE;
  }

  public static boolean isLoss(Kind kind) {
    return group(kind) == Kind.LOST;
  }

  public static boolean isOverRelease(Kind kind) {
    return group(kind) == Kind.RELEASED_TWICE || group(kind) == Kind.USED_AFTER_RELEASE;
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
      case SHARED_CONVERTED, LENT_ZVAL_CONVERTED, IMMUTABLE_WRITTEN, IMMUTABLE_HEADER_WRITTEN ->
          Kind.SHARED_WRITTEN;
      default -> kind;
    };
  }

  public static boolean areAlike(Kind first, Kind second) {
    return group(first) == group(second);
  }
}
