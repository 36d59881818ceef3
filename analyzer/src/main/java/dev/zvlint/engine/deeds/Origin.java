package dev.zvlint.engine.deeds;

import dev.zvlint.model.Kinds;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * Where the value of an expression may have come from. A cell is named {@code struct.field}, or
 * {@code .name} if it is a global.
 *
 * @param name and {@code number} mean what the sort says
 * @param owned it comes with a reference of its own
 * @param part it is not the thing itself, but something that the thing holds or leads to
 * @param aliased a fresh value or a cell that is reached through a variable, which may outlast it
 */
public record Origin(
    Sort sort,
    String name,
    int number,
    Allocator allocator,
    boolean owned,
    boolean part,
    boolean aliased) {

  static final Origin UNKNOWN = of(Sort.UNKNOWN, "", 0);
  public static final Origin IMMUTABLE = of(Sort.CONSTANT, "", Kinds.IMMUTABLE_ARRAY);
  static final Origin NULL = of(Sort.CONSTANT, "", 0);

  public enum Sort {
    UNKNOWN,
    /** The number, or 1 for what else is neither counted nor allocated. */
    CONSTANT,
    /** The address of the named function. */
    FUNCTION,
    /** The numbered parameter. */
    PARAMETER,
    /** What the numbered parameter points to. */
    TARGET,
    /** The content of the named cell. */
    CELL,
    /** The address of the named cell. */
    ADDRESS,
    /** Newly made or acquired, of the numbered {@link Kinds}; the name is its persistent flag's. */
    FRESH,
    /**
     * A script's argument. The number is the letter that parsed it; the name tells it from others.
     */
    SCRIPT,
    /** The named property of some object, as a zval and as a value. */
    PROPERTY,
    /** The zval of {@code $this}, or its object. */
    THIS,
    /** The result of the named function. Gone once calls are followed, if it has a body. */
    RESULT,
    /** What the named function leaves in its numbered argument. Gone likewise. */
    OUTPUT,
    /** The address of the numbered local variable. Never part of a deed. */
    LOCAL
  }

  static Origin of(Sort sort, String name, int number) {
    return new Origin(sort, name, number, Allocator.UNKNOWN, false, false, false);
  }

  static Origin fresh(int kinds, Origin flag) {
    Allocator allocator = Allocator.of(flag);
    String name = allocator == Allocator.FLAGGED ? flag.name() : "";
    return new Origin(Sort.FRESH, name, kinds, allocator, true, false, false);
  }

  public boolean is(Sort wanted) {
    return sort == wanted;
  }

  public boolean isNull() {
    return sort == Sort.CONSTANT && number == 0;
  }

  /** The cell that it is, or is the address of; else empty. */
  public String cell() {
    return sort == Sort.CELL || sort == Sort.ADDRESS ? name : "";
  }

  public boolean isFromCaller() {
    return sort == Sort.PARAMETER || sort == Sort.TARGET;
  }

  Origin withReference() {
    return new Origin(sort, name, number, allocator, true, part, aliased);
  }

  Origin asAliased() {
    return sort == Sort.FRESH || !cell().isEmpty()
        ? new Origin(sort, name, number, allocator, owned, part, true)
        : this;
  }

  /** Whether both stand for one value, however each is reached. */
  public boolean isSameAs(Origin other) {
    return sort == other.sort
        && number == other.number
        && name.equals(other.name)
        && sort != Sort.UNKNOWN
        && (sort == Sort.SCRIPT || (!part && !other.part));
  }

  Origin asPart() {
    return switch (sort) {
      case PARAMETER, TARGET, CELL, ADDRESS, SCRIPT, THIS ->
          new Origin(sort, name, number, allocator, false, true, aliased);
      case LOCAL -> this;
      default -> UNKNOWN;
    };
  }

  /** What it points to. A script's argument goes by one origin, as a zval and as a value. */
  Origin content() {
    return switch (sort) {
      case PARAMETER -> new Origin(Sort.TARGET, name, number, allocator, false, part, aliased);
      case ADDRESS -> new Origin(Sort.CELL, name, number, allocator, false, part, aliased);
      case SCRIPT, THIS, PROPERTY -> this;
      default -> asPart();
    };
  }

  // Written out for start-up time, as in Span.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Origin that
        && sort == that.sort
        && number == that.number
        && allocator == that.allocator
        && owned == that.owned
        && part == that.part
        && aliased == that.aliased
        && name.equals(that.name);
  }

  @Override
  public int hashCode() {
    return (name.hashCode() * 31 + number) * 31 + sort.name().hashCode();
  }
}
