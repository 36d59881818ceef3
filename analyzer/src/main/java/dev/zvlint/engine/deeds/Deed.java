package dev.zvlint.engine.deeds;

import dev.zvlint.ir.Site;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * One thing that a function may do.
 *
 * @param block of the function, in which it or the call that leads to it lies
 * @param sure the subject and the value can have no other origins, apart from NULL
 * @param followed a callee does it, to an argument
 */
public record Deed(
    Verb verb,
    Origin subject,
    Origin value,
    String name,
    Site site,
    int block,
    boolean sure,
    boolean followed) {

  /** The name of a release that empties a table, and leaves its own memory. */
  public static final String CONTENTS = "contents";

  /** The mark of a call that replaces a constant expression by its value. */
  public static final String EVALUATES = "evaluates";

  public enum Verb {
    /** The value is put where the subject points. */
    STORE,
    ADDREF,
    /** A branch may depend on the subject, a cell. */
    TEST,
    /** A reference is dropped, with the value as the persistent flag if there is one. */
    RELEASE,
    /** The subject is freed outright, with the value as the persistent flag. */
    FREE,
    /** The count is lowered, and nothing is destroyed even if that was the last reference. */
    LOWER,
    /** Something out of sight takes it over, or may: the named function, if it has no body. */
    PASS_ON,
    /** It is the argument of the named function whose position the value gives. */
    ARGUMENT,
    RETURN,
    /** The value is put in the named slot of the subject, which is one of the engine's structs. */
    INSTALL,
    /** The subject gets a copy of what the value points to, a struct of that name if known. */
    COPY,
    /** Memory is allocated for the named struct of the project. */
    MAKE,
    /** The subject, which points to the named struct of the project, is freed as the value says. */
    DISCARD,
    /** The value is made the destructor of the subject, a table. */
    SET_DESTRUCTOR,
    /** The subject, a table, keeps the value as a raw pointer. */
    POINT,
    /** A holder takes a reference of its own: the value, if that is a property. */
    KEEP,
    /** The subject, an array or a string, is changed in place. */
    WRITE,
    /** The subject is separated, or its count is looked at. */
    UNSHARE,
    /** The subject, a zval's value, is read as a string, an array or the like. */
    READ,
    /** The model marks the call as doing the named thing to the subject, which is the value too. */
    MARKED
  }

  /** Whether it ends the subject, or gives up a hold on it. */
  public boolean releases() {
    return verb == Verb.RELEASE || verb == Verb.FREE;
  }

  /** Another deed at the same place; for an argument, one that the callee does. */
  Deed beside(Verb other, Origin thing, Origin given, String named, boolean certain) {
    return new Deed(
        other, thing, given, named, site, block, certain, followed || verb == Verb.ARGUMENT);
  }

  // Written out for start-up time, as in Span.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Deed that
        && verb == that.verb
        && block == that.block
        && sure == that.sure
        && followed == that.followed
        && subject.equals(that.subject)
        && value.equals(that.value)
        && name.equals(that.name)
        && site.equals(that.site);
  }

  @Override
  public int hashCode() {
    return site.hashCode() * 31 + subject.hashCode();
  }

  public boolean is(Verb wanted) {
    return verb == wanted;
  }
}
