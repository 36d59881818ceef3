package dev.zvlint.script;

/** How a fault shows in real PHP. */
public enum Symptom {
  /** Each round leaves request memory behind. */
  MEMORY_GROWS,
  /** The suspect has fewer references than holders afterwards. */
  COUNT_FALLS,
  /** Another holder of the suspect sees it change. */
  COPY_CHANGES,
  /** The result is another if the suspect, a reference, is replaced by its value. */
  REFERENCE_MATTERS,
  /** The result is not the one that the scenario names. */
  RESULT_DIFFERS,
  /** The suspect, a variable passed by reference, is not assigned to. */
  VARIABLE_UNCHANGED,
  /** An allocator is given memory that is not its own, or a number is followed as a pointer. */
  CRASH,
  /** An interned string or immutable array is written, its count included. */
  CONSTANT_WRITTEN,
  /** Memory is used that is freed, unset or out of bounds. */
  INVALID_ACCESS,
  PERSISTENT_MEMORY_LOST,
  /** A second request meets the first one's memory. */
  STALE_IN_NEXT_REQUEST
}
