package dev.zvlint.java.library;

import dev.zvlint.java.types.TypedExpr;
import java.util.List;

/** A lambda, method reference or function value, whose call is lowered where it is run. */
@FunctionalInterface
public interface Action {
  TypedExpr run(List<TypedExpr> arguments, boolean resultUsed);
}
