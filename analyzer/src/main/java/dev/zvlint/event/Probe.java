package dev.zvlint.event;

/** Asks how the code stands to an argument of the calls of one name within some lines. */
public record Probe(String callee, int argument, Reach reach, int firstLine, int lastLine) {
  /** Where the value is, seen from the argument. */
  public enum Reach {
    /** The argument is the pointer. */
    DIRECT,
    /** The argument points to a zval, or in PHP 5 to a pointer to one. */
    CONTENT,
    /** The argument points to a struct whose first member is the pointer to a buffer. */
    BUFFER
  }
}
