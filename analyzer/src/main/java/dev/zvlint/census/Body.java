package dev.zvlint.census;

import java.util.List;

/**
 * A function's definition as it is written. Places are as {@link #place} makes them.
 *
 * @param name as written, such as {@code Foo::bar} or {@code PHP_METHOD(Foo, bar)}
 * @param start where its declaration begins, or macros that stand before it with no semicolon
 * @param named where its name is
 * @param openings the line of its opening brace, or of one in each arm of an #if
 * @param end its closing brace
 * @param conditional it lies in an #if other than an include guard
 * @param exported it is neither static nor written inside its class
 */
public record Body(
    String name,
    long start,
    long named,
    List<Integer> openings,
    long end,
    boolean conditional,
    boolean exported) {

  /** A line and a column as one number, in the order of the text. */
  public static long place(int line, int column) {
    return ((long) line << 32) | column;
  }

  public static int line(long place) {
    return (int) (place >> 32);
  }

  public static int column(long place) {
    return (int) place;
  }
}
