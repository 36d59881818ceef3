package dev.zvlint.runtime;

import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** A memory fault. The runtime that raised it is left as it was at the fault: do not go on. */
public final class Trap extends RuntimeException {
  public enum Kind {
    USE_AFTER_FREE,
    /** A release or free of what is already freed. */
    DOUBLE_FREE,
    /** Request memory alive at request end, or persistent memory that no global reaches. */
    LEAK,
    IMMUTABLE_WRITE,
    /** A count change on an interned string, an immutable array or a scalar. */
    NOT_REFCOUNTED,
    SHARED_WRITE,
    WRONG_ALLOCATOR,
    /** An outright free of a value that is shared or immutable. */
    SHARED_FREE,
    /** Request memory that persistent data or a global still holds at request end. */
    REQUEST_MEMORY_KEPT,
    /** A count change, during a request, on a persistent value that other threads can see. */
    PERSISTENT_COUNT,
    /** A read of a zval, table or object that was never initialised. */
    UNSET_READ,
    /** A payload read as another type, such as a reference read as a value. */
    WRONG_TYPE,
    /** A by-reference slot overwritten; in PHP 5, a zval shared by value made a reference. */
    BROKEN_REFERENCE,
    /** A use of a stack zval or struct after its scope was closed. */
    SCOPE_CLOSED,
    OUT_OF_BOUNDS
  }

  private final Kind kind;
  private final CodeSite faultSite;
  private final List<Allocation> subjects;

  private Trap(Kind kind, String what, CodeSite faultSite, List<Allocation> subjects) {
    // Under an interpreter, Java's own stack says nothing.
    super(what, null, true, faultSite instanceof JavaSite);
    this.kind = kind;
    this.faultSite = faultSite;
    this.subjects = List.copyOf(subjects);
  }

  static Trap of(Kind kind, String what, Allocation... subjects) {
    return of(kind, what, List.of(subjects));
  }

  static Trap of(Kind kind, String what, List<Allocation> subjects) {
    return new Trap(kind, what, ZendRuntime.here(), subjects);
  }

  @Override
  public String getMessage() {
    StringBuilder text =
        new StringBuilder(
            kind + ": " + super.getMessage() + "\n  fault at " + faultSite.describe());
    for (Allocation subject : subjects.subList(0, Math.min(subjects.size(), 10))) {
      text.append("\n  ").append(subject.history());
    }
    return text.toString();
  }

  public Kind kind() {
    return kind;
  }

  public CodeSite faultSite() {
    return faultSite;
  }

  /** The memory at fault: all that leaked, oldest first, or the one value; none for a bare zval. */
  public List<Allocation> subjects() {
    return subjects;
  }

  /** Where the first subject was allocated. */
  public @Nullable CodeSite allocationSite() {
    return subjects.isEmpty() ? null : subjects.get(0).allocationSite();
  }

  /** Where the first subject was freed, if it was. */
  public @Nullable CodeSite releaseSite() {
    return subjects.isEmpty() ? null : subjects.get(0).releaseSite();
  }
}
