package dev.zvlint.event;

import dev.zvlint.ir.Site;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * One thing that happened to a value, or a turn the path took.
 *
 * @param subject the value as the code names it there; may be empty
 * @param holder the array, object, field or variable involved; may be empty
 * @param owned references the code owns after the step; negative is a debt
 * @param kept references that known containers hold after the step
 * @param outside whether others hold references too
 * @param depth 0 in the reported function, one more for each call entered
 */
public record Step(
    Action action,
    Site site,
    String subject,
    String holder,
    int owned,
    int kept,
    Outside outside,
    int depth) {

  /** Holders of a value beyond those the analysis sees. */
  public enum Outside {
    NONE,
    SOME,
    UNKNOWN
  }

  public enum Action {
    /** A variable is declared and not yet set. */
    DECLARED,
    /** A new value or block is made. */
    CREATED,
    /** A call returns a reference to a value that others may hold too. */
    ACQUIRED,
    /** An argument from the script: borrowed. */
    RECEIVED,
    /** An element, key, property, field or parameter is read: borrowed. */
    BORROWED,
    /** An interned string, immutable array or literal is obtained. */
    IMMUTABLE,
    ADDREF,
    /** The holder takes a reference of its own. */
    KEPT,
    /** The holder takes over one of the code's references. */
    HANDED_OVER,
    /** The value is put in a variable, field or result, with no change of count. */
    STORED,
    RELEASED,
    /** The container that held the value is destroyed. */
    HOLDER_RELEASED,
    /** The last variable that pointed to the value is overwritten or declared anew. */
    OVERWRITTEN,
    /** A project function is called; the deeper steps that follow lie inside it. */
    CALLED,
    /** The path takes a condition as true. Branch steps carry no counts. */
    BRANCH_TRUE,
    BRANCH_FALSE,
    /** The path takes an API call to fail. */
    CALL_FAILED,
    RETURNED,
    BAILED_OUT,
    /** A call can run the {@link ScriptCode} that the holder names. */
    RAN_SCRIPT,
    /** The operation that goes wrong, where no other action describes it. */
    FAULT
  }

  // Written out for start-up time, as in Span.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Step step
        && action == step.action
        && site.equals(step.site)
        && subject.equals(step.subject)
        && holder.equals(step.holder)
        && owned == step.owned
        && kept == step.kept
        && outside == step.outside
        && depth == step.depth;
  }

  @Override
  public int hashCode() {
    return site.hashCode();
  }
}
