package dev.zvlint.c;

import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Type;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * A lowered expression with its C type. An array keeps its type, though it has become an address.
 *
 * @param offsetOf the member, if this is an offsetof
 */
record Value(Expr expr, Type type, Place.@Nullable Field offsetOf) {
  static final Value UNKNOWN = new Value(new Expr.Unknown(), Type.Basic.UNKNOWN);

  Value(Expr expr, Type type) {
    this(expr, type, null);
  }

  static Value of(long number) {
    return new Value(new Expr.Int(number), Type.Basic.NUMBER);
  }

  static Value in(Place place) {
    boolean array = place.type() instanceof Type.Array;
    return new Value(array ? new Expr.Address(place) : new Expr.Load(place), place.type());
  }

  boolean isPointer() {
    return type instanceof Type.Pointer || type instanceof Type.Array;
  }

  /** The type that a variable holding this value would have. */
  Type storedType() {
    return decayed(type);
  }

  static Type decayed(Type type) {
    return type instanceof Type.Array array ? new Type.Pointer(array.element()) : type;
  }
}
