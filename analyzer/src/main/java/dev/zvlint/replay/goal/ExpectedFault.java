package dev.zvlint.replay.goal;

import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.runtime.Trap;
import java.util.List;

/** The run-time fault that a kind of hazard predicts. */
public enum ExpectedFault {
  /** A count that is too low. It may show only when the caller releases its own references. */
  OVER_RELEASE(Trap.Kind.DOUBLE_FREE, Trap.Kind.USE_AFTER_FREE),
  STALE_USE(Trap.Kind.USE_AFTER_FREE, Trap.Kind.DOUBLE_FREE),
  LEAK(Trap.Kind.LEAK),
  BAILOUT_LEAK(Trap.Kind.LEAK),
  CYCLE_LEAK(Trap.Kind.LEAK),
  IMMUTABLE_CHANGE(Trap.Kind.IMMUTABLE_WRITE, Trap.Kind.NOT_REFCOUNTED),
  UNCOUNTED(Trap.Kind.NOT_REFCOUNTED),
  SHARED_WRITE(Trap.Kind.SHARED_WRITE, Trap.Kind.IMMUTABLE_WRITE),
  SHARED_FREE(Trap.Kind.SHARED_FREE),
  REFERENCE_READ(Trap.Kind.WRONG_TYPE),
  BROKEN_REFERENCE(Trap.Kind.BROKEN_REFERENCE),
  KEPT(Trap.Kind.REQUEST_MEMORY_KEPT),
  PERSISTENT_COUNT(Trap.Kind.PERSISTENT_COUNT),
  WRONG_ALLOCATOR(Trap.Kind.WRONG_ALLOCATOR),
  UNSET_READ(Trap.Kind.UNSET_READ),
  STACK_ESCAPE(Trap.Kind.SCOPE_CLOSED, Trap.Kind.DOUBLE_FREE, Trap.Kind.WRONG_ALLOCATOR),
  OVERFLOW(Trap.Kind.OUT_OF_BOUNDS),
  /** Script code frees what the code that runs it only borrows. */
  REENTRY(Trap.Kind.USE_AFTER_FREE, Trap.Kind.DOUBLE_FREE),
  /** A destructor calls the method that is releasing its object. */
  DESTRUCTOR_REENTRY(Trap.Kind.USE_AFTER_FREE, Trap.Kind.DOUBLE_FREE),
  FIELD_REFILLED(Trap.Kind.LEAK),
  FIELD_LOST(Trap.Kind.LEAK),
  PROPERTIES_LOST(Trap.Kind.LEAK),
  /** The runtime has no trap for a NULL pointer, which ends the run all the same. */
  NULL_FIELD,
  CYCLE_KEPT(Trap.Kind.LEAK),
  CLONE_SHARES(Trap.Kind.USE_AFTER_FREE, Trap.Kind.DOUBLE_FREE),
  STRUCT_MISSING(Trap.Kind.OUT_OF_BOUNDS),
  STRUCT_FREED(Trap.Kind.USE_AFTER_FREE, Trap.Kind.DOUBLE_FREE),
  NONE;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<Trap.Kind> traps;

  ExpectedFault(Trap.Kind... kinds) {
    traps = List.of(kinds);
  }

  public static ExpectedFault of(Kind kind) {
    return switch (kind) {
      case BORROWED_HANDED_OVER,
          BORROWED_RETURNED,
          BORROWED_STORED,
          HANDED_OVER_TWICE,
          RELEASED_TWICE,
          RELEASED_AFTER_HANDOVER,
          LEFT_DANGLING,
          BORROWED_RELEASED ->
          OVER_RELEASE;
      case USED_AFTER_RELEASE, PART_USED_AFTER_RELEASE -> STALE_USE;
      case LOST, SURPLUS_REFERENCE, OWNER_OVERWRITTEN, FIELD_FORGOTTEN -> LEAK;
      case PERSISTENT_LOST_IN_BAILOUT, REQUEST_LOST_IN_BAILOUT -> BAILOUT_LEAK;
      case RELEASED_WITHOUT_COLLECTOR -> CYCLE_LEAK;
      case IMMUTABLE_WRITTEN, IMMUTABLE_HEADER_WRITTEN, IMMUTABLE_COUNTED -> IMMUTABLE_CHANGE;
      case UNGUARDED_COUNT -> UNCOUNTED;
      case SHARED_WRITTEN, SHARED_CONVERTED -> SHARED_WRITE;
      case SHARED_FREED -> SHARED_FREE;
      case REFERENCE_READ -> REFERENCE_READ;
      case REFERENCE_SLOT_OVERWRITTEN, REFERENCE_SET_SHARED -> BROKEN_REFERENCE;
      case REQUEST_MEMORY_KEPT -> KEPT;
      case PERSISTENT_COUNTED -> PERSISTENT_COUNT;
      case PERSISTENT_FREED_AS_REQUEST, STACK_FREED, REQUEST_FREED_AS_PERSISTENT -> WRONG_ALLOCATOR;
      case UNSET_ZVAL_READ -> UNSET_READ;
      case STACK_ZVAL_KEPT -> STACK_ESCAPE;
      case GLOBAL_FORGOTTEN,
          LENT_ZVAL_CONVERTED,
          SHARED_FIELD_WRITTEN,
          FIELD_REFERENCE_READ,
          STRUCT_FORGOTTEN,
          SHARED_CONSTANT_EVALUATED,
          FIELD_ONLY_EMPTIED,
          LENT_TEXT_FREED,
          GLOBAL_OUTLIVES_REQUEST,
          FREE_IGNORES_ITS_FLAG,
          ENTRIES_FORGOTTEN,
          STATIC_FILLED_AGAIN,
          STATIC_OUTLIVES_REQUEST,
          ARGUMENT_ADDRESS_KEPT,
          FIELD_LEFT_SET,
          ELEMENT_MEMORY_FREED,
          PERSISTENT_FIELD_FREED_AS_REQUEST,
          REQUEST_FIELD_FREED_AS_PERSISTENT,
          FIELD_IGNORES_ITS_FLAG,
          STARTUP_MEMORY_KEPT,
          FREED_AFTER_ITS_REQUEST,
          FIELD_NOT_CLONED ->
          NONE;
      case USED_AFTER_REENTRY -> REENTRY;
      case RELEASED_IN_PLACE -> DESTRUCTOR_REENTRY;
      case FIELD_FILLED_AGAIN -> FIELD_REFILLED;
      case NO_FREE_HANDLER, FIELD_ONLY_LOWERED -> FIELD_LOST;
      case OBJECT_NOT_DESTROYED -> PROPERTIES_LOST;
      case UNSET_FIELD_RELEASED -> NULL_FIELD;
      case COLLECTOR_NOT_TOLD, FIELD_HIDDEN_FROM_COLLECTOR -> CYCLE_KEPT;
      case FIELD_SHARED_WITH_CLONE -> CLONE_SHARES;
      case CLONE_LACKS_STRUCT -> STRUCT_MISSING;
      case OBJECT_MEMORY_FREED -> STRUCT_FREED;
      case UNCHECKED_SIZE -> OVERFLOW;
      case IMMUTABLE_TAGGED,
          SHARED_REPOSITIONED,
          CONTAINER_FREED_AS_STRING,
          USED_BEFORE_SET_UP,
          REFERENCE_NOT_HANDLED,
          DUPLICATE_UNWRITTEN,
          WHOLE_ZVAL_ASSIGNED ->
          NONE;
    };
  }

  public boolean showsAs(Trap.Kind kind) {
    return traps.contains(kind);
  }

  /** Whether it turns on what outlives a request, and so on what module start-up made. */
  public boolean concernsLifetimes() {
    return this == KEPT || this == PERSISTENT_COUNT || this == WRONG_ALLOCATOR;
  }

  public boolean needsSharing() {
    return this == SHARED_WRITE || this == SHARED_FREE;
  }

  public boolean isReentry() {
    return this == REENTRY || this == DESTRUCTOR_REENTRY;
  }

  /** Whether it shows only in a {@link Life}. */
  public boolean needsAnObject() {
    return compareTo(DESTRUCTOR_REENTRY) >= 0 && this != NONE;
  }

  /** Whether the script of its life calls the hazard's own function, which is then no handler. */
  public boolean liesInACall() {
    return isReentry() || this == FIELD_REFILLED;
  }
}
