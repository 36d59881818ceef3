package dev.zvlint.ir;

/**
 * A value computed without side effects. Calls, assignments and everything that yields a truth
 * value have been lowered to instructions and branches; casts are gone, constants folded.
 */
public sealed interface Expr {
  /** The function that this names, perhaps one that no header in sight declares; else empty. */
  default String functionName() {
    if (this instanceof Load load && load.place() instanceof Place.Global global) {
      return global.lifetime() == Place.Lifetime.UNDECLARED ? global.name() : "";
    }
    return this instanceof FunctionRef function ? function.name() : "";
  }

  /** An integer or character; NULL is 0. */
  record Int(long value) implements Expr {}

  record Real(double value) implements Expr {}

  /** A string literal, with escapes decoded and neighbours joined. */
  record Text(String value) implements Expr {}

  /** The content of a place. Of a struct, the struct as a whole; arrays use {@link Address}. */
  record Load(Place place) implements Expr {}

  record Address(Place place) implements Expr {}

  record FunctionRef(String name) implements Expr {}

  /**
   * Arithmetic; negation and complement are SUBTRACT and XOR.
   *
   * @param type of the result. If a pointer, {@code left} is the pointer and moves by elements.
   */
  record Binary(Operator operator, Expr left, Expr right, Type type) implements Expr {}

  /** The struct whose {@code field} lies at {@code member}: subtracting an offsetof. */
  record Container(Expr member, String struct, String field) implements Expr {}

  /** The size of a type; that of a string literal or char array is folded to an {@link Int}. */
  record SizeOf(Type type) implements Expr {}

  /** All-zero content for a struct or array, as an initialiser leaves what it does not name. */
  record Zeroed() implements Expr {}

  /** A value the front end cannot name, such as a type passed to a macro. */
  record Unknown() implements Expr {}

  enum Operator {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    REMAINDER,
    AND,
    OR,
    XOR,
    SHIFT_LEFT,
    SHIFT_RIGHT;

    /** The result on two constants; a division by zero gives 0. */
    public long apply(long left, long right) {
      return switch (this) {
        case ADD -> left + right;
        case SUBTRACT -> left - right;
        case MULTIPLY -> left * right;
        case DIVIDE -> right == 0 ? 0 : left / right;
        case REMAINDER -> right == 0 ? 0 : left % right;
        case AND -> left & right;
        case OR -> left | right;
        case XOR -> left ^ right;
        case SHIFT_LEFT -> left << right;
        case SHIFT_RIGHT -> left >> right;
      };
    }
  }
}
