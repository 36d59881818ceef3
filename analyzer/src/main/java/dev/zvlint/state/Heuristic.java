package dev.zvlint.state;

import java.util.concurrent.Callable;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * Every rule of thumb in the analysis: a step that is mostly right, but not always. Each has a
 * fixture that fails without it.
 */
public enum Heuristic {
  // Calls of unknown code.

  /** Unknown code adds no reference to a borrowed value, so handing it on still takes one. */
  UNKNOWN_CALLEE_ONLY_BORROWS,
  /** Unknown code has not taken over an owned value that some path releases afterwards. */
  OWNED_VALUE_IS_LENT_IF_RELEASED_LATER,

  /** Code that is given a string's characters does not take over the string. */
  UNKNOWN_CALLEE_LEAVES_CHARACTERS,

  /** A text that comes with its length ends in a zero, so writing one there changes nothing. */
  TERMINATOR_IS_THERE_ALREADY,

  /** Code that compares a zval's type with a variable asks for a plain value, never a reference. */
  WANTED_TYPE_IS_NO_REFERENCE,

  /** A library cannot free request memory, so a plain buffer stays with the code that made it. */
  LIBRARY_ONLY_READS_BUFFERS,

  /** A library keeps a block that it is given as a struct, as it does user data. */
  LIBRARY_KEEPS_STRUCTS,
  /** A library keeps a plain buffer only in a call whose name says so. */
  LIBRARY_KEEPS_BUFFERS_ONLY_BY_NAME,

  /** A library that is given a callback with a block may hand it the block to free. */
  CALLBACK_MAY_FREE_WHAT_GOES_WITH_IT,

  /** A library may keep a buffer that it was shown, unless some path frees it. */
  LENT_BLOCK_LEAKS_ONLY_IF_FREED_ELSEWHERE,

  /** Code is put in {@code zend_try} because it can bail out. */
  UNKNOWN_CALL_CAN_BAIL_OUT,

  /** A call with an upper-case name may be a macro, and assign to a variable that it is given. */
  UNKNOWN_MACRO_ASSIGNS,

  /** An upper-case call on numbers whose result is used gives the same answer each time. */
  UNKNOWN_MACRO_ON_NUMBERS_IS_PURE,

  /** Unknown code leaves alone a mode or flag that was read, so that a second test agrees. */
  TESTED_FIELD_STAYS,

  /**
   * An owning field that was given a borrowed value stays in debt when unknown code gets its
   * struct.
   */
  UNKNOWN_CODE_PAYS_FOR_NO_FIELD,

  /** Unknown code that is given a pointer back to a struct calls back, and may change any of it. */
  BACK_POINTER_LEADS_TO_A_CALLBACK,

  /** What a string or array holds is not a callee's to change. */
  UNKNOWN_CODE_CHANGES_NO_ARRAY,

  /** A variadic function reads its extra arguments, as printf does. */
  VARIADIC_ONLY_READS,

  /** A variadic function fills the variables that it is shown, as scanf does, but no set zval. */
  VARIADIC_FILLS_VARIABLES,

  /** A variadic function that releases something may release its extra arguments. */
  VARIADIC_THAT_RELEASES_TAKES_OVER,

  /** A function that the code names itself returns no reference, and perhaps only scalars. */
  NAMED_FUNCTION_IS_TAME,

  // Paths that are ruled out.

  /** A call whose result is not looked at is one that the author knows to succeed. */
  IGNORED_RESULT_IS_SUCCESS,

  /** An insertion under a key from a script can fail, whether or not the code looks. */
  SCRIPT_KEY_CAN_COLLIDE,

  /** A function that looks a literal key up adds it only where it is missing. */
  LOOKED_UP_LITERAL_CAN_BE_ADDED,

  /** A copy that is given the keys of an object's properties was made from those properties. */
  COPY_HAS_THE_PROPERTIES_ALREADY,

  /** Only a script uses the highest index, after which nothing can be appended. */
  OWN_TABLE_HAS_A_NEXT_INDEX,

  /** A path that follows NULL is another tool's finding. */
  FOLLOWED_POINTER_IS_NOT_NULL,

  /** Code that looks for an exception after a call had none before it. */
  NO_EXCEPTION_IS_PENDING,

  /** A loop that counts towards a bound does not step past it. */
  LOOP_ENDS_ON_ITS_BOUND,

  /** A number that nothing is known of, and that is counted up, is a count. */
  COUNTED_UP_IS_POSITIVE,

  /** A number that is not zero, and that a loop counts up to from zero, is a count. */
  NONZERO_BOUND_IS_POSITIVE,

  /** A switch that names a whole enum has no way past it, unless a script gives the value. */
  ENUM_HOLDS_AN_ENUMERATOR,

  /** A number that is not negative stays the same when cut to 32 bits. */
  COUNT_FITS_32_BITS,

  /** An undeclared name that starts with a capital is a constant, unlike any other. */
  UNDECLARED_CAPITAL_IS_CONSTANT,

  /** A type test that leaves references out shows that the rest of the table has none. */
  TYPE_TEST_SPEAKS_FOR_THE_TABLE,

  // Where tracking ends.

  /** Nothing can be claimed of a value that the code tests in a way that is not followed. */
  OPAQUE_TEST_ENDS_TRACKING,

  /** Two values that prove to be one have their books split between them. */
  EQUAL_POINTERS_END_TRACKING,

  /** A pointer that is tagged or aligned lives on as a number. */
  POINTER_AS_NUMBER_ESCAPES,

  /** When a struct that counts its own users is freed cannot be told. */
  OWN_COUNT_ENDS_TRACKING,

  /** A loop that stores structs in fields may be linking a list. */
  LIST_ENDS_TRACKING,

  /** A value stored in unknown memory, or at an unknown index, may be owned there. */
  UNKNOWN_MEMORY_MAY_OWN,

  /** A reference added to an argument is for whoever reads the address that is then stored. */
  STORED_ADDRESS_CARRIES_A_REFERENCE,

  /** A local zval whose address is put in a list on the heap is released through that list. */
  ENROLLED_ZVAL_IS_RELEASED_BY_ITS_LIST,

  /** A helper that leaves when a struct's field is not its argument may never do so. */
  CALLER_MAY_PASS_AN_OWNER_CHECK,

  /** A helper that only sometimes allocates a field's buffer does not do so twice. */
  LAZY_BUFFER_IS_ALLOCATED_ONCE,

  /** The zval that a caller has set up for a callback's result may be one that it also passes. */
  RESULT_SLOT_MAY_BE_A_PARAMETER,

  /** An owned value put in a zval that a field points to is for whoever owns that zval. */
  LENT_ZVAL_MAY_BE_A_RESULT,

  /** A handler that returns the scratch zval it was given leaves its content to the engine. */
  RETURNED_SCRATCH_ZVAL_IS_THE_ENGINES,

  /** A function that sets a table's destructor by hand may move or lend what it inserts. */
  SWAPPED_DESTRUCTOR_ENDS_TRACKING,

  /** In a buffer that a loop goes through, no one element can be followed. */
  INDEXED_BUFFER_IS_NOT_FOLLOWED,
  /** The first element that a loop takes from a copy of the arguments is still the script's. */
  FIRST_ARGUMENT_SPEAKS_FOR_ALL,

  /** Two flags that a merge has cut loose may hold a combination that no path has. */
  LOOSENED_FLAGS_END_TRACKING,

  /** A struct with many fields changed by unknown code is as good as unknown to callers. */
  MUCH_CHANGED_STRUCT_IS_UNKNOWN,

  // Who owns a field or an element.

  /** A field owns what a callback with one parameter releases. */
  CALLBACK_MAY_BE_A_DESTRUCTOR,

  /** A callback that releases what it is given is meant to, as a destructor is. */
  CALLBACK_MAY_RELEASE_ITS_INPUTS,

  /** A field owns what is released by a function that frees the struct it is given. */
  FREEING_FUNCTION_IS_A_DESTRUCTOR,

  /** A field owns what is released as the request ends. */
  REQUEST_SHUTDOWN_IS_A_DESTRUCTOR,

  /** A copy that can be told to destroy its source is told not to by a last argument of 0. */
  COPY_WITH_A_LAST_ZERO_RELEASES_NOTHING,

  /** A global owns its value if anything releases it. */
  RELEASED_GLOBAL_OWNS,

  /** A field that nothing releases or fills with an owned value only lends. */
  UNRELEASED_FIELD_LENDS,

  /** Raw pointers are too often shared between fields for a field's ownership to be sure. */
  RAW_POINTER_FIELD_MAY_NOT_OWN,

  /** A field that is overwritten held a value only if the code has shown that it did. */
  UNREAD_FIELD_MAY_BE_EMPTY,

  /** A method that fills an owning field without looking finds there what its last call left. */
  METHOD_CAN_BE_CALLED_TWICE,

  /** A method that tests one field of its object may learn from it that another is empty. */
  TESTED_SIBLING_GUARDS_A_STORE,

  /** A field that is released on one path held a value on another, where it is only blanked. */
  BLANKED_FIELD_WAS_FILLED,

  /** Constructors and their kin set an object up, once. */
  MAGIC_METHOD_RUNS_ONCE,

  /** A method that tests any field before a store may be refusing a second call. */
  ANY_FIELD_MAY_GUARD_A_SECOND_CALL,

  /** A {@code __clone} method beside a class's handlers may be private, or throw. */
  CLONE_METHOD_MAY_REFUSE,

  /** Zvals that lie side by side are shown to the collector by the address of the first. */
  ADJOINING_ZVALS_ARE_ONE_TABLE,

  /** Structs that begin with the same members are destroyed through a cast to one of them. */
  DESTRUCTOR_MAY_CAST_ITS_STRUCT,

  /** A new block that a variable holds too may be linked in elsewhere, as a list's last node is. */
  BLOCK_IN_A_VARIABLE_MAY_BE_LINKED,

  /**
   * A struct that a callback is given under its own type comes with the event, and goes with it.
   */
  TYPED_ARGUMENT_IS_THE_EVENTS_OWN,

  /** An object's struct that is also allocated with its zend_object left blank is freed by hand. */
  STRUCT_MAY_SERVE_WITHOUT_AN_OBJECT,

  /** A field that a PHP function releases and leaves in place will be released again. */
  OBJECT_OUTLIVES_ITS_METHOD,

  /** Nothing uses an object after its {@code __destruct}, so a field may be left released. */
  DESTRUCT_METHOD_IS_THE_LAST,

  /** A struct may be on its way out, so a released field is not known to dangle. */
  RELEASED_FIELD_MAY_BE_TEARDOWN,

  /** A new value that is stored, and then released through its variable, is left dangling. */
  RELEASE_THROUGH_A_LOCAL_IS_NO_TEARDOWN,

  /**
   * A helper that gives a field's value a second owner cannot leave the reference to its caller.
   */
  HELPER_PAYS_FOR_A_FIELD_IT_GIVES_AWAY,

  /** A buffer of zvals belongs to the collection that its function returns. */
  COLLECTION_OWNS_ITS_BUFFER,

  /** Code that shifts or swaps the elements of a buffer moves them. */
  BUFFER_ELEMENTS_MOVE,

  /** A buffer's length says which elements are alive, so releasing one is no fault. */
  BUFFER_LENGTH_IS_NOT_FOLLOWED,

  /** The elements of a table that is not a script's may be the code's to release. */
  FOREIGN_TABLE_MAY_LACK_A_DESTRUCTOR,

  /** A script's callable that is copied to a struct which releases it must be paid for. */
  STORED_CALLABLE_NEEDS_A_REFERENCE,

  /** What a destructor leaves in a struct is its own mistake, not each caller's. */
  DESTRUCTOR_ANSWERS_FOR_FIELDS,

  /** A raw block in a field that is passed to other code may be freed there. */
  PASSED_ON_FIELD_MAY_BE_FREED,

  /** A loop over a table's keys fills each field once. */
  KEY_MAY_CHOOSE_THE_FIELD,

  /** A tested field that is set along with another says whether that one is filled. */
  FIELD_SET_BESIDE_A_STORE_GUARDS_IT,

  /** A clone that steps a number in a struct which it shares is counting its users. */
  STEPPED_NUMBER_COUNTS_A_CLONE,

  /** A constant that is put in another field after a release says that the value is gone. */
  LATER_FLAG_MARKS_A_RELEASE,

  /** A struct that its destructor does not free may be lent what its user releases. */
  STACK_STRUCT_MAY_BE_LENT_A_VALUE,

  // Globals.

  /** A global that a request clears anywhere is cleared before each use. */
  CLEARED_GLOBAL_MAY_BE_SCRATCH,

  /** A global that a request hook mentions does not outlive the request. */
  REQUEST_HOOK_RESETS_GLOBAL,

  /** A global often holds a callable only for the length of one call. */
  GLOBAL_CALLABLE_IS_LENT,

  /** Passing a persistent value on may intern it, or make it immutable or thread-local. */
  PASSED_ON_STRING_MAY_BE_INTERNED,

  /** A global string is most often interned, and then needs no reference. */
  GLOBAL_STRING_IS_INTERNED,

  // What inputs can be.

  /** The code may know the type of an element that it asks for by key. */
  LOOKED_UP_ELEMENT_HAS_KNOWN_TYPE,

  /** A helper that parses arguments is called by no PHP functions but those in sight. */
  HELPER_INHERITS_ARGINFO,

  /** With no arginfo in sight, an argument is a reference only where the code finds it to be. */
  UNDECLARED_ARGUMENT_IS_BY_VALUE,

  /** A value that no script supplies is not a reference, even where the code allows for one. */
  ONLY_SCRIPTS_MAKE_REFERENCES,

  /** A value that the function takes for an object somewhere is one everywhere. */
  VALUE_READ_AS_OBJECT_IS_COUNTED,

  /** Code that separates one nested array knows that the others can be shared. */
  SEPARATING_ONE_ELEMENT_SPEAKS_FOR_ALL,

  /** Only the properties of an object that a script passed in are known to be open to it. */
  OWN_PROPERTY_IS_NOT_THE_SCRIPTS,

  /** A private property that the code only gives scalars by name is given nothing else. */
  PRIVATE_PROPERTY_STAYS_SCALAR,

  /** What is converted from a helper's input can be a string that something else holds. */
  CONVERTED_INPUT_MAY_BE_SHARED,

  /** A conversion gives an immutable value only for some types, which the code may rule out. */
  CONVERSION_YIELDS_NO_CONSTANT,

  /** However many references there are to an untracked value, a variable gives up only one. */
  ONE_VARIABLE_HOLDS_ONE_REFERENCE,
  /** A zend_string that was found in a field can be interned, or have other holders. */
  STRING_IN_A_FIELD_MAY_BE_SHARED,

  /** An untracked value is gone once released, unless the code goes on with the same variable. */
  RELEASED_UNTRACKED_VALUE_IS_GONE,

  /** A product with a script's number can overflow. */
  UNBOUNDED_PRODUCT_CAN_WRAP,

  // Leaks that are excused.

  /** What is lost once, as the module starts or ends, does no harm. */
  STARTUP_LEAK_IS_IDLE,

  /** The engine keeps a list of resources, and closes what is left of them with the request. */
  RESOURCE_ENDS_WITH_THE_REQUEST,

  /** An object that holds itself or a member alive is waiting for a callback. */
  SELF_HELD_OBJECT_AWAITS_A_CALLBACK,

  /** No caller reaches the default of a switch on a parameter. */
  NO_CALLER_TAKES_THE_DEFAULT,

  /** A loop over a table's keys takes the branch for one key once. */
  EACH_KEY_COMES_ONCE,

  /** A table on the stack allocates nothing until something is put in it. */
  STACK_TABLE_MAY_BE_EMPTY,

  /** A reference added to an input may be meant for the caller, unless it is kept in a local. */
  ADDREF_ON_INPUT_IS_FOR_THE_CALLER,

  // Summaries.

  /**
   * A helper that passes an argument on in one case does so in all that look the same to a caller.
   */
  PASSED_ON_ONCE_IS_PASSED_ON_ALWAYS,

  /** Recursion mostly follows a grammar that rules out many nestings. */
  RECURSION_MAKES_NO_DEMANDS,

  /** A recursive call that releases and replaces a value may not do so at this level. */
  RECURSION_MAY_SPARE_WHAT_IT_REPLACES,

  /** What a recursive call stores and releases is not read again. */
  RECURSION_LEAVES_NOTHING_DANGLING,

  /** A recursive call may do more to a project's struct than its first levels show. */
  RECURSION_CHANGES_ITS_STRUCTS,

  /** Where nothing tells whether a separation copies, its values are not counted. */
  UNCLEAR_COPY_ENDS_TRACKING,

  /** A callee that is given a value twice may let go of the one before it writes to the other. */
  CALLEE_MAY_UNSHARE,

  /** Whether a callee uses a field's released value depends on facts that merging drops. */
  CALLEE_USES_NO_RELEASED_FIELD,

  /** A hazard in a helper whose calls are all in sight counts only if one of them leads to it. */
  CALLERS_SPEAK_FOR_A_CLOSED_HELPER,

  // One finding for one mistake.

  /** A conversion that makes a value on one path and adds a reference on another is one mistake. */
  CONVERSION_LEAKS_ONCE,

  /** Two lookups by one call, side by side, find one value: its addref pays for its store. */
  LOOKUPS_SIDE_BY_SIDE_FIND_ONE_VALUE,

  /** A count that is wrong is reported where it went wrong, and not where it is next settled. */
  OVER_RELEASE_EXPLAINS_WHAT_FOLLOWS,

  /** In a loop, a zval that was not set holds what it held in the pass before. */
  UNSET_ZVAL_EXPLAINS_A_STALE_ONE,

  /** A value that leaks anyway is not reported again for a bailout. */
  LEAK_EXPLAINS_A_BAILOUT_LEAK,

  /** Both arms of a conditional expression make one value. */
  ONE_LEAK_FOR_A_LINE,

  /** A mistake inside a callee or a macro is reported at its first use in a file. */
  CALLEE_OR_MACRO_IS_BLAMED_ONCE,

  /** A return that skips the clean-up is one mistake, however many values it loses. */
  EARLY_RETURN_IS_ONE_MISTAKE;

  private static volatile @Nullable Heuristic suspended;

  public boolean applies() {
    return this != suspended;
  }

  /** For tests: runs something without this heuristic, on every thread. No cache may be in use. */
  public <T> T without(Callable<T> action) throws Exception {
    suspended = this;
    try {
      return action.call();
    } finally {
      suspended = null;
    }
  }
}
