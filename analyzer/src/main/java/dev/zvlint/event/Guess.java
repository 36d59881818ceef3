package dev.zvlint.event;

import java.util.Locale;

/**
 * A step that neither the model nor the code in sight establishes. docs/confidence.md has the
 * counts behind each level.
 */
public enum Guess {
  /** A call that the model describes can fail, as the code itself expects. */
  CALL_CAN_FAIL(Confidence.MEDIUM),

  /** A call with no model and no body can fail, as the code itself expects. */
  LIBRARY_CAN_FAIL(Confidence.MEDIUM),

  /** A caller can pass what the path needs. */
  ANY_CALLER(Confidence.MEDIUM),

  /** A helper's callers take it down this path, as a script can an entry point. */
  CALLERS_LEAD_HERE(Confidence.MEDIUM),

  /** Some input that replay did not find brings the fault about. Nothing else is guessed. */
  UNTRIED_INPUT(Confidence.MEDIUM),

  /** A field, a global or a result can have the value that the path needs. */
  ANY_STATE(Confidence.MEDIUM),

  /** Unknown code that was shown a value has neither taken it over nor added a reference. */
  LIBRARY_ONLY_READS(Confidence.MEDIUM),

  /** A field owns its value, as a destructor and the rest of the project have it. */
  FIELD_OWNS_AS_USUAL(Confidence.MEDIUM),

  /** A field holds a counted value, and keeps its reference. */
  FIELD_IS_COUNTED(Confidence.MEDIUM),

  /** A field that no code in sight releases is released by none. */
  NO_OTHER_RELEASE(Confidence.MEDIUM),

  /** What looks as if it outlives the request does. */
  GLOBAL_LASTS(Confidence.MEDIUM),

  /** A value that no script supplies can be a scalar, or shared. */
  ELEMENT_IS_ANY(Confidence.MEDIUM),

  /** A script can make an object of the class, and clone it. */
  SCRIPT_HAS_THE_OBJECT(Confidence.MEDIUM),

  /** A script's object or callable that a field keeps can lead back to its holder. */
  SCRIPT_MAKES_A_CYCLE(Confidence.MEDIUM),

  /** A script can call a constructor on an object that it has set up already. */
  CONSTRUCTOR_RUNS_AGAIN(Confidence.MEDIUM),

  /** What one function puts in a field is what another finds there. */
  SAME_STRUCT(Confidence.MEDIUM),

  /** No other function has left a reference on the object for this one to drop. */
  OBJECT_DOES_NOT_HOLD_ITSELF(Confidence.MEDIUM),

  /** A struct that a class's objects lie in is never made for another use. */
  STRUCT_IS_AN_OBJECT(Confidence.MEDIUM),

  /** A struct is used again after a helper or callback has released its field. */
  STRUCT_LIVES_ON(Confidence.MEDIUM),

  /** Two passes of a loop reach the same field, though the loop changes what leads to it. */
  SAME_FIELD_EACH_PASS(Confidence.LOW),

  /** A call can fail though the code itself names the class to make, or the function to call. */
  NAMED_TARGET_FAILS(Confidence.LOW),

  /** A function that the code names itself returns a shared value, or one with references in it. */
  RESULT_IS_SHARED(Confidence.LOW),

  /** An array that is filled after it was stored is not meant to be seen filled by its holder. */
  HOLDER_WANTS_A_COPY(Confidence.LOW),

  /** An error handler or an autoloader interferes with the function that set it off. */
  HOOK_INTERFERES(Confidence.LOW),

  /** A script can replace a field's value while a method of its object is running. */
  FIELD_IS_REPLACED(Confidence.LOW),

  /** A helper can fail, though its caller does not look. */
  FAILURE_IS_IGNORED(Confidence.LOW),

  /** A library call that only frees something can fail. */
  CLEANUP_CAN_FAIL(Confidence.LOW),

  /** A library call that only reads back an attribute of a handle can fail. */
  GETTER_CAN_FAIL(Confidence.LOW),

  /** The system's allocator fails, or a library call that only makes an empty handle. */
  MEMORY_RUNS_OUT(Confidence.LOW),

  /** Facts from paths that were merged can hold together with a later test. */
  MERGED_PATH(Confidence.LOW),

  /** An error branch can be taken whichever way a helper went before it. */
  TEST_IS_UNRELATED(Confidence.LOW),

  /** An object that the code has just made can fail a helper's test of its class. */
  CLASS_IS_ANOTHER(Confidence.LOW),

  /** A helper can fall past the code that sets its result, on a test that no script controls. */
  HELPER_FALLS_THROUGH(Confidence.LOW),

  /**
   * A function or method that the code names itself returns a counted value, though the code never
   * reads it as one.
   */
  RESULT_IS_COUNTED(Confidence.LOW),

  /**
   * A reference that is added to a field's value, or to an object whose struct is in use, is not
   * for a pointer kept elsewhere.
   */
  REFERENCE_IS_SPARE(Confidence.LOW),

  /** The request goes on after a bailout that is caught, so that a leak there matters. */
  REQUEST_GOES_ON(Confidence.LOW),

  /** A constant from a header that was not read compares with a known number as the path needs. */
  CONSTANT_DIFFERS(Confidence.LOW),

  /** A loop that no script controls makes no pass. */
  LOOP_IS_SKIPPED(Confidence.LOW),

  /** A test for a loop's last pass can go either way, whether or not another pass follows. */
  PASS_IS_ANY(Confidence.LOW),

  /** A value that no script controls matches no case of a switch. */
  NO_CASE_MATCHES(Confidence.LOW),

  /** A field owns its value, though only a destructor says so. */
  FIELD_OWNS(Confidence.LOW),

  /** A field holds a counted value that is still its own, though no store in sight shows it. */
  FIELD_IS_COUNTED_UNSEEN(Confidence.LOW),

  /**
   * An element of a table that is not a script's, or a class's own property, held a counted value.
   */
  SLOT_WAS_FILLED(Confidence.LOW),

  /** A field that was released is used again, though another was set to say that it is gone. */
  OBJECT_IS_USED_AGAIN(Confidence.LOW),

  /** A value whose count is not known has no reference to spare. */
  ONE_REFERENCE(Confidence.LOW),

  /** A helper drops the last reference to a value whose other holders are not known. */
  HELPER_FREES(Confidence.LOW),

  /** A value of any type, an array, or an object of a given class can lead back to its holder. */
  VALUE_CLOSES_A_CYCLE(Confidence.LOW),

  /** A field that a clone handler leaves out is not meant to start empty. */
  CLONE_NEEDS_THE_FIELD(Confidence.LOW),

  /** Of the allocators that fill a field, the wrong one reaches a given free. */
  MIXED_STORES_MEET(Confidence.LOW),

  /** Memory from the system's allocator is the code's to free, and is lost again and again. */
  SYSTEM_MEMORY_IS_LOST(Confidence.LOW),

  /** Code that only start-up and INI settings lead to runs often enough to matter. */
  RUNS_OFTEN(Confidence.LOW),

  /** Code that only the start of a request leads to meets a reference that a script made. */
  SCRIPT_HAS_RUN(Confidence.LOW),

  /** A source file is built, though it is a test, or config.m4 lists only the others. */
  FILE_IS_BUILT(Confidence.LOW),

  /** A function that is called through a pointer can take the way inside that the path needs. */
  TARGET_GOES_THIS_WAY(Confidence.LOW),

  /** A function that no entry point leads to is called all the same. */
  FUNCTION_IS_CALLED(Confidence.LOW),

  /**
   * A folder in which hardly anything handles a zval is the project's own code, not a bundled
   * library.
   */
  FOLDER_IS_OWN(Confidence.LOW),

  /** What a path guesses still holds in helpers two or more calls down. */
  GUESS_HOLDS_FAR_DOWN(Confidence.LOW),

  /** A helper meets a zval unset on a path that its author has not ruled out in some other way. */
  UNSET_PATH_IS_OPEN(Confidence.LOW),

  /** Code that every version shares is still built across the break between PHP 5 and 7. */
  BUILT_FOR_OTHER_MAJOR(Confidence.LOW);

  private final Confidence level;

  Guess(Confidence level) {
    this.level = level;
  }

  /** The highest confidence of a finding that rests on this guess. */
  public Confidence level() {
    return level;
  }

  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
