package dev.zvlint.engine.summary;

/** What an operation demands of a value. Where the value is an input, callers must meet it. */
public enum Precondition {
  /** It has been set, and is still alive. */
  READ,
  /** A string or array is neither immutable nor shared. */
  WRITE,
  /** A string or array is not immutable, though it may be shared. */
  MUTABLE,
  /** An array is not shared, so that its own position may be moved. */
  REPOSITION,
  /** A zval may be given another value. */
  OVERWRITE,
  CONVERT,
  /** It is refcounted. */
  COUNT,
  /** It is not a reference. */
  PAYLOAD,
  /** It is not a reference, which a type test would misjudge. */
  TYPE_TEST,
  /** It came from the request allocator. */
  REQUEST_MEMORY,
  PERSISTENT_MEMORY,
  /** It came from the request allocator, or is held again, so that a release does not free it. */
  REQUEST_MEMORY_IF_LAST,
  PERSISTENT_MEMORY_IF_LAST,
  /** It may be kept past the request. */
  OUTLIVES_REQUEST,
  /** No script can make its holder let go while the function runs. */
  OUTLASTS_SCRIPT,
  /** It neither is nor holds an object of a script's, whose destructor could call back. */
  NO_DESTRUCTOR,
  /** An element that the function released is not a script's. */
  ELEMENT_RELEASE
}
