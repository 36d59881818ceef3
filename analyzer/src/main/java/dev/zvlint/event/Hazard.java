package dev.zvlint.event;

import dev.zvlint.ir.Site;
import java.util.ArrayList;
import java.util.List;

/**
 * Something the engine saw go wrong on a path. Rules turn hazards into findings.
 *
 * @param site where to report, always in the witness's function: the acquisition for a lost value,
 *     else the faulty operation or the call that leads to it
 * @param subject the value as the code names it; may be empty
 * @param holder the other party (container, field, global, callee); may be empty
 * @param steps from the value's acquisition; the last one is where it goes wrong
 * @param companions other values that the same return loses
 * @param assumptions the guesses that it rests on
 * @param cause names the field or helper that is to blame, if other hazards may have the same one;
 *     else empty
 * @param dormant it lies in a helper, and none of the helper's callers leads to it
 */
public record Hazard(
    Kind kind,
    Site site,
    String subject,
    Noun noun,
    String holder,
    List<Step> steps,
    Witness witness,
    List<String> companions,
    List<Assumption> assumptions,
    String cause,
    boolean dormant) {

  public Hazard(
      Kind kind,
      Site site,
      String subject,
      Noun noun,
      String holder,
      List<Step> steps,
      Witness witness) {
    this(kind, site, subject, noun, holder, steps, witness, List.of(), List.of(), "", false);
  }

  public Hazard withCompanion(String other) {
    List<String> all = new ArrayList<>(companions);
    all.add(other);
    return new Hazard(
        kind, site, subject, noun, holder, steps, witness, all, assumptions, cause, dormant);
  }

  public Hazard withDormant(boolean changed) {
    return new Hazard(
        kind, site, subject, noun, holder, steps, witness, companions, assumptions, cause, changed);
  }

  public Hazard withAssumptions(List<Assumption> changed) {
    return new Hazard(
        kind, site, subject, noun, holder, steps, witness, companions, changed, cause, dormant);
  }

  public Hazard withCause(String changed) {
    return new Hazard(
        kind,
        site,
        subject,
        noun,
        holder,
        steps,
        witness,
        companions,
        assumptions,
        changed,
        dormant);
  }

  /** That of its boldest guess. */
  public Confidence confidence() {
    Confidence least = Confidence.HIGH;
    for (Assumption assumption : assumptions) {
      least = assumption.guess().level().isAtLeast(least) ? least : assumption.guess().level();
    }
    return least;
  }

  /** What sort of thing the subject is. */
  public enum Noun {
    VALUE,
    STRING,
    ARRAY,
    OBJECT,
    RESOURCE,
    REFERENCE,
    /** A PHP 5 heap zval. */
    ZVAL,
    /** The buffer of a smart_str or smart_string. */
    BUILDER,
    /** Raw memory. */
    BLOCK
  }

  public enum Kind {
    /** A borrowed value is given to a container or call that takes over a reference. */
    BORROWED_HANDED_OVER,
    /** A borrowed value is left in the return value, or returned under an owning contract. */
    BORROWED_RETURNED,
    /** A borrowed value is left in a field that owns its content. */
    BORROWED_STORED,
    /** One owned reference is given to two owners. */
    HANDED_OVER_TWICE,

    RELEASED_TWICE,
    RELEASED_AFTER_HANDOVER,
    /** A field's or element's value is released and left there, to be released again. */
    LEFT_DANGLING,

    BORROWED_RELEASED,

    USED_AFTER_RELEASE,
    /** The buffer or an element of a released value is used. */
    PART_USED_AFTER_RELEASE,
    /** A borrowed value is used after script code has run that can make its holder let go. */
    USED_AFTER_REENTRY,
    /** A field still holds its value while the release of that can run a destructor. */
    RELEASED_IN_PLACE,

    /** An owned value is still owned when the last pointer to it goes. */
    LOST,
    /** A reference is added to a borrowed value and never dropped or stored. */
    SURPLUS_REFERENCE,
    /** A field, element or result that owns its value is overwritten without a release. */
    OWNER_OVERWRITTEN,
    /** A struct is destroyed without releasing a field that owns its value. */
    FIELD_FORGOTTEN,
    /** A destructor lowers the count of what a field owns, and destroys nothing. */
    FIELD_ONLY_LOWERED,
    /** A module global is filled when a request starts, and never released. */
    GLOBAL_FORGOTTEN,
    /** The destructor of a resource, a stream or a filter leaves its struct allocated. */
    STRUCT_FORGOTTEN,
    /** A request leaves its memory in a module global, which the next request reads. */
    GLOBAL_OUTLIVES_REQUEST,
    /** A struct or a field is allocated as a persistent flag says, and freed whatever that says. */
    FREE_IGNORES_ITS_FLAG,
    /** One call leaves a shared array in a field, and another writes to it. */
    SHARED_FIELD_WRITTEN,
    /** One call leaves a reference in a field, and another reads a payload from it. */
    FIELD_REFERENCE_READ,
    /** A destructor empties an allocated table or zval, and nothing frees it. */
    FIELD_ONLY_EMPTIED,
    /** A literal or an argument's characters are put in a field that a destructor frees. */
    LENT_TEXT_FREED,
    /** A constant expression is evaluated in the own table of a class that a script names. */
    SHARED_CONSTANT_EVALUATED,
    /** A table allocates its entries, and has no destructor. */
    ENTRIES_FORGOTTEN,
    /** A second call of a method overwrites what the first left in a field. */
    FIELD_FILLED_AGAIN,
    /** Each call of a callback overwrites what the last left in its static variable. */
    STATIC_FILLED_AGAIN,
    /** A callback caches request memory in its static variable. */
    STATIC_OUTLIVES_REQUEST,
    /** A field is left pointing into a script's argument after the call. */
    ARGUMENT_ADDRESS_KEPT,
    /** A helper or callback releases a field of a struct that lives on, and leaves it set. */
    FIELD_LEFT_SET,
    /** The struct around an object is freed, which is for the engine to do. */
    OBJECT_MEMORY_FREED,
    /** A container's destructor frees the slot that it is shown. */
    ELEMENT_MEMORY_FREED,
    PERSISTENT_FIELD_FREED_AS_REQUEST,
    REQUEST_FIELD_FREED_AS_PERSISTENT,
    /** Request memory is put in a field that is freed as a persistent flag says. */
    FIELD_IGNORES_ITS_FLAG,
    /** Request memory from start-up is left in a global that requests read. */
    STARTUP_MEMORY_KEPT,
    /** A global's request memory is freed when the module shuts down. */
    FREED_AFTER_ITS_REQUEST,
    /** A free handler leaves out the engine's own part of the object. */
    OBJECT_NOT_DESTROYED,
    NO_FREE_HANDLER,
    /** A free handler always releases a field that only a constructor sets. */
    UNSET_FIELD_RELEASED,
    /** A class keeps a script's value in a field, and has no handler that shows it. */
    COLLECTOR_NOT_TOLD,
    FIELD_HIDDEN_FROM_COLLECTOR,
    /** A class with a struct of its own keeps the standard clone handler. */
    CLONE_LACKS_STRUCT,
    FIELD_SHARED_WITH_CLONE,
    FIELD_NOT_CLONED,

    IMMUTABLE_WRITTEN,
    IMMUTABLE_COUNTED,
    /** A flag or member of a string or table that may be immutable is changed. */
    IMMUTABLE_HEADER_WRITTEN,
    /** A zval is tagged as counted, though its value may be interned or immutable. */
    IMMUTABLE_TAGGED,

    /** A raw count change on what may be a scalar, an interned string or an immutable array. */
    UNGUARDED_COUNT,

    SHARED_WRITTEN,
    /** An element of a shared array, or a shared PHP 5 zval, is converted in place. */
    SHARED_CONVERTED,
    /** A handler converts in place a zval that the engine only shows it. */
    LENT_ZVAL_CONVERTED,
    /** The internal pointer of a shared array is moved. */
    SHARED_REPOSITIONED,

    /** A payload is read from a zval that may be a reference. */
    REFERENCE_READ,

    /** The slot of a by-reference argument is overwritten. */
    REFERENCE_SLOT_OVERWRITTEN,
    /** PHP 5: a zval is made part of a reference set while it is shared by value. */
    REFERENCE_SET_SHARED,

    /** Request memory is left in a persistent structure or a true global. */
    REQUEST_MEMORY_KEPT,

    /** The count of a shared persistent value changes during a request. */
    PERSISTENT_COUNTED,

    PERSISTENT_FREED_AS_REQUEST,
    REQUEST_FREED_AS_PERSISTENT,
    /** A value that may be shared or interned is freed outright. */
    SHARED_FREED,
    /** The address of a local variable is given to an allocator to free. */
    STACK_FREED,

    /** An array or object meets the destructor for start-up values, which takes only strings. */
    CONTAINER_FREED_AS_STRING,
    UNSET_ZVAL_READ,
    /** An object's properties, or the count of a PHP 5 zval, are used before they are set. */
    USED_BEFORE_SET_UP,

    STACK_ZVAL_KEPT,

    PERSISTENT_LOST_IN_BAILOUT,
    /** Reported only under --strict, since the end of the request reclaims it. */
    REQUEST_LOST_IN_BAILOUT,

    /** A type test on a script's value treats a reference as a wrong type. */
    REFERENCE_NOT_HANDLED,

    /** A shared value that may be in a cycle is released without telling the collector. */
    RELEASED_WITHOUT_COLLECTOR,

    /** A duplicate is never written to, so a counted copy would do. */
    DUPLICATE_UNWRITTEN,

    /** A whole zval is assigned to a slot whose u2 is in use. */
    WHOLE_ZVAL_ASSIGNED,

    /** An allocation's size is a product with a number that the script controls. */
    UNCHECKED_SIZE;

    /**
     * Whether it lies between functions and on no one path. Its subject is then a declared name.
     */
    public boolean spansFunctions() {
      return switch (this) {
        case FIELD_FORGOTTEN,
            FIELD_ONLY_LOWERED,
            GLOBAL_FORGOTTEN,
            STRUCT_FORGOTTEN,
            GLOBAL_OUTLIVES_REQUEST,
            FREE_IGNORES_ITS_FLAG,
            SHARED_FIELD_WRITTEN,
            FIELD_REFERENCE_READ,
            FIELD_ONLY_EMPTIED,
            LENT_TEXT_FREED,
            SHARED_CONSTANT_EVALUATED,
            ENTRIES_FORGOTTEN,
            FIELD_FILLED_AGAIN,
            STATIC_FILLED_AGAIN,
            STATIC_OUTLIVES_REQUEST,
            ARGUMENT_ADDRESS_KEPT,
            FIELD_LEFT_SET,
            OBJECT_MEMORY_FREED,
            ELEMENT_MEMORY_FREED,
            PERSISTENT_FIELD_FREED_AS_REQUEST,
            REQUEST_FIELD_FREED_AS_PERSISTENT,
            FIELD_IGNORES_ITS_FLAG,
            STARTUP_MEMORY_KEPT,
            FREED_AFTER_ITS_REQUEST,
            OBJECT_NOT_DESTROYED,
            NO_FREE_HANDLER,
            UNSET_FIELD_RELEASED,
            COLLECTOR_NOT_TOLD,
            FIELD_HIDDEN_FROM_COLLECTOR,
            CLONE_LACKS_STRUCT,
            FIELD_SHARED_WITH_CLONE,
            FIELD_NOT_CLONED ->
            true;
        default -> false;
      };
    }

    /** Whether this is a remark on how code is written, which stands whatever path is taken. */
    public boolean isAdvice() {
      return switch (this) {
        case REQUEST_LOST_IN_BAILOUT,
            REFERENCE_NOT_HANDLED,
            RELEASED_WITHOUT_COLLECTOR,
            DUPLICATE_UNWRITTEN,
            WHOLE_ZVAL_ASSIGNED,
            UNCHECKED_SIZE ->
            true;
        default -> false;
      };
    }
  }
}
