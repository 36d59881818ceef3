package dev.zvlint.java;

import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Place;

/**
 * A local, field or element.
 *
 * @param inline the place is the object itself, as C's {@code zval z}, and the Java variable its
 *     address
 */
record Variable(Place place, JavaType type, boolean inline) {
  Variable(Place place, JavaType type) {
    this(place, type, false);
  }

  Value value() {
    return new Value(inline ? new Expr.Address(place) : new Expr.Load(place), type);
  }
}
