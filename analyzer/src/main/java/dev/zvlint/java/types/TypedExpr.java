package dev.zvlint.java.types;

import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Type;

/** A lowered expression with its Java type. */
public record TypedExpr(Expr expr, JavaType type) {
  public static final TypedExpr NOTHING = unknown(JavaType.Basic.VOID);
  public static final Expr ZERO = new Expr.Int(0);

  public static TypedExpr of(long number, JavaType type) {
    return new TypedExpr(new Expr.Int(number), type);
  }

  public static TypedExpr unknown(JavaType type) {
    return new TypedExpr(new Expr.Unknown(), type);
  }

  public TypedExpr as(JavaType other) {
    return new TypedExpr(expr, other);
  }

  public boolean isConstant() {
    return expr instanceof Expr.Int || expr instanceof Expr.Real || expr instanceof Expr.Text;
  }

  /** What this reference points to. */
  public Place target() {
    return target(type.object());
  }

  Place target(Type pointee) {
    return expr instanceof Expr.Address address ? address.place() : new Place.Deref(expr, pointee);
  }

  /** A field of the struct that this reference points to. */
  public Place field(String struct, String name, Type fieldType) {
    return new Place.Field(target(new Type.Struct(struct)), struct, name, fieldType);
  }
}
