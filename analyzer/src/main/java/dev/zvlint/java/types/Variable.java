package dev.zvlint.java.types;

import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Place;

/**
 * A local, field or element.
 *
 * @param inline the place is the object itself, as C's {@code zval z}, and the Java variable its
 *     address
 */
public record Variable(Place place, JavaType type, boolean inline) {
  public Variable(Place place, JavaType type) {
    this(place, type, false);
  }

  public TypedExpr value() {
    return new TypedExpr(inline ? new Expr.Address(place) : new Expr.Load(place), type);
  }
}
