package dev.zvlint.java;

import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Type;

/** A lowered expression with its Java type. */
record Value(Expr expr, JavaType type) {
  static final Value NOTHING = unknown(JavaType.Basic.VOID);
  static final Expr ZERO = new Expr.Int(0);

  static Value of(long number, JavaType type) {
    return new Value(new Expr.Int(number), type);
  }

  static Value unknown(JavaType type) {
    return new Value(new Expr.Unknown(), type);
  }

  Value as(JavaType other) {
    return new Value(expr, other);
  }

  boolean isConstant() {
    return expr instanceof Expr.Int || expr instanceof Expr.Real || expr instanceof Expr.Text;
  }

  /** What this reference points to. */
  Place target() {
    return target(type.object());
  }

  Place target(Type pointee) {
    return expr instanceof Expr.Address address ? address.place() : new Place.Deref(expr, pointee);
  }

  /** A field of the struct that this reference points to. */
  Place field(String struct, String name, Type fieldType) {
    return new Place.Field(target(new Type.Struct(struct)), struct, name, fieldType);
  }
}
