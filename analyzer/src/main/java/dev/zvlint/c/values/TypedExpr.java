package dev.zvlint.c.values;

import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Type;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * A lowered expression with its C type. An array keeps its type, though it has become an address.
 *
 * @param offsetOf the member, if this is an offsetof
 */
public record TypedExpr(Expr expr, Type type, Place.@Nullable Field offsetOf) {
  public static final TypedExpr UNKNOWN = new TypedExpr(new Expr.Unknown(), Type.Basic.UNKNOWN);

  public TypedExpr(Expr expr, Type type) {
    this(expr, type, null);
  }

  public static TypedExpr of(long number) {
    return new TypedExpr(new Expr.Int(number), Type.Basic.NUMBER);
  }

  public static TypedExpr in(Place place) {
    boolean array = place.type() instanceof Type.Array;
    return new TypedExpr(array ? new Expr.Address(place) : new Expr.Load(place), place.type());
  }

  public boolean isPointer() {
    return type instanceof Type.Pointer || type instanceof Type.Array;
  }

  /** The type that a variable holding this value would have. */
  public Type storedType() {
    return decayed(type);
  }

  public static Type decayed(Type type) {
    return type instanceof Type.Array array ? new Type.Pointer(array.element()) : type;
  }
}
