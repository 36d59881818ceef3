package dev.zvlint.rules;

import dev.zvlint.event.Assumption;

/** Puts guesses into words. */
public final class Assumptions {
  private Assumptions() {}

  /** Completes "assumes: ", and says how to settle the matter where a user can. */
  public static String sentence(Assumption assumption) {
    String subject = assumption.subject();
    String name = subject.isEmpty() ? "" : "`" + subject + "`";
    String value = orElse(name, "the value");
    String call = subject.isEmpty() ? "a call" : subject + "()";
    return switch (assumption.guess()) {
      case CALL_CAN_FAIL -> call + " can fail";
      case LIBRARY_CAN_FAIL -> call + " can fail" + settle(subject);
      case ANY_CALLER ->
          "a caller can pass the " + orElse(name, "argument") + " that this path needs";
      case CALLERS_LEAD_HERE -> "a caller takes " + call + " down this path";
      case UNTRIED_INPUT -> "an input that replay did not find brings this about";
      case GUESS_HOLDS_FAR_DOWN -> "what else is assumed here still holds as far down as " + call;
      case UNSET_PATH_IS_OPEN -> "nothing rules out the path on which " + value + " stays unset";
      case CLEANUP_CAN_FAIL -> call + " can fail, though by its name it only frees something";
      case GETTER_CAN_FAIL -> call + " can fail, though by its name it only reads an attribute";
      case ANY_STATE -> orElse(name, "what is tested") + " can have the value that this path needs";
      case LIBRARY_ONLY_READS ->
          "the unknown code that is given "
              + value
              + " only reads it; if not, describe that call under `models` in zvlint.toml";
      case FIELD_OWNS_AS_USUAL -> value + " owns its value, since a destructor releases it";
      case FIELD_IS_COUNTED -> value + " holds a counted value, and keeps its own reference to it";
      case NO_OTHER_RELEASE -> "no code out of sight releases " + value;
      case GLOBAL_LASTS -> orElse(name, "its holder") + " still holds it when the request ends";
      case ELEMENT_IS_ANY -> value + " can be of any type, and shared";
      case HOOK_INTERFERES -> "the script has registered a handler that lets go of " + value;
      case FIELD_IS_REPLACED -> "the script can call a method that replaces " + value;
      case ONE_REFERENCE -> "there is no reference to " + value + " to spare";
      case MERGED_PATH ->
          "the conditions on this path can hold together; there were too many paths to check that";
      case FAILURE_IS_IGNORED ->
          "a helper can fail here"
              + (subject.isEmpty() ? "" : " because of " + name)
              + ", though its caller does not expect it to";
      case MEMORY_RUNS_OUT -> call + " runs out of memory";
      case TEST_IS_UNRELATED -> "this branch can be taken whichever way the helper before it went";
      case CLASS_IS_ANOTHER -> "the new object is not an instance of " + name;
      case HELPER_FALLS_THROUGH -> "the helper can pass this test without setting its result";
      case RESULT_IS_COUNTED ->
          "the function that is called can return a counted value here, and not only a scalar";
      case REFERENCE_IS_SPARE ->
          "the reference added to " + value + " is not for a pointer that is kept elsewhere";
      case REQUEST_GOES_ON -> "the request goes on after this bailout";
      case CONSTANT_DIFFERS ->
          "this test can go this way, with a constant whose header was not read; give its value with -D or `defines`";
      case LOOP_IS_SKIPPED -> "this loop can end without a single pass";
      case PASS_IS_ANY -> "this test can go this way, whether or not it is the loop's last pass";
      case NO_CASE_MATCHES -> orElse(name, "the value") + " can match none of these cases";
      case FIELD_OWNS -> value + " always owns its value, though no other store to it shows that";
      case FIELD_IS_COUNTED_UNSEEN ->
          value + " holds a counted value of its own, though no store in sight shows that";
      case SAME_FIELD_EACH_PASS -> "two passes of the loop reach the same " + orElse(name, "field");
      case NAMED_TARGET_FAILS ->
          call + " can fail, though the code itself names the class or the function";
      case RESULT_IS_SHARED ->
          "the function that is called can return a shared value, or one that holds references";
      case HOLDER_WANTS_A_COPY -> "what holds " + value + " is not meant to see it being filled";
      case SLOT_WAS_FILLED -> "the element or property that is overwritten held a counted value";
      case OBJECT_IS_USED_AGAIN -> "nothing records that " + value + " is gone";
      case SCRIPT_HAS_THE_OBJECT -> "a script can make an object of this class, and clone it";
      case SCRIPT_MAKES_A_CYCLE ->
          "what a script gives for " + value + " can lead back to the object";
      case CONSTRUCTOR_RUNS_AGAIN -> "a script can call this constructor again on the same object";
      case OBJECT_DOES_NOT_HOLD_ITSELF ->
          "no other function leaves a reference on " + value + " for this one to drop";
      case SAME_STRUCT -> "what is stored in " + value + " is still there when it is freed";
      case STRUCT_IS_AN_OBJECT -> "this struct was made as an object";
      case STRUCT_LIVES_ON ->
          "the struct is used again, or destroyed, before " + value + " is set anew";
      case VALUE_CLOSES_A_CYCLE ->
          value + " can be given an array or object that comes to hold its holder";
      case CLONE_NEEDS_THE_FIELD -> "a clone is not meant to start without " + value;
      case MIXED_STORES_MEET ->
          "this store to " + value + " is among those that come to be freed here";
      case HELPER_FREES -> "the helper drops the last reference to " + value;
      case SYSTEM_MEMORY_IS_LOST ->
          value + " is this code's to free, and is not meant to last as long as the process";
      case SCRIPT_HAS_RUN -> "a script runs before " + call + ", though only RINIT leads to it";
      case RUNS_OFTEN ->
          call + " runs more than once, though only start-up and INI settings lead to it";
      case FILE_IS_BUILT ->
          subject.isEmpty()
              ? "this file is built, though config.m4 does not list it"
              : "this file is part of the extension, though it lies among the " + subject;
      case TARGET_GOES_THIS_WAY ->
          "the call through a pointer runs "
              + orElse(name, "this target")
              + ", which goes this way";
      case FUNCTION_IS_CALLED ->
          "something calls " + call + ", though none of the extension's entry points leads to it";
      case BUILT_FOR_OTHER_MAJOR ->
          "the extension is built for PHP "
              + assumption.subject()
              + "; if it is, add that to --php";
      case FOLDER_IS_OWN ->
          "this is the extension's own code, though hardly anything in its folder handles a zval";
    };
  }

  private static String settle(String function) {
    return function.isEmpty()
        ? ""
        : "; if it cannot, say what it returns under `models` in zvlint.toml";
  }

  private static String orElse(String name, String nameless) {
    return name.isEmpty() ? nameless : name;
  }
}
