package dev.zvlint.c.lower;

import dev.zvlint.c.scope.Composite;
import dev.zvlint.c.scope.Declared;
import dev.zvlint.c.scope.IntegerKind;
import dev.zvlint.c.scope.Scope;
import dev.zvlint.c.scope.Symbol;
import dev.zvlint.c.tree.Expression;
import dev.zvlint.c.tree.Specifier;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Type;
import java.util.HashSet;
import java.util.Set;

/** Declares enumerators. */
final class Enumerations {
  private Enumerations() {}

  /**
   * An enumerator whose value depends on an unread header stays undeclared, as do its followers.
   */
  static Declared define(LoweringState body, Specifier.Enumeration enumeration) {
    Scope outer = body.scope;
    Composite named = new Composite(outer.prefix() + "enum " + enumeration.name(), outer.home());
    Declared type =
        new Declared(Type.Basic.NUMBER, IntegerKind.OTHER, Declared.Form.PLAIN, named.name());
    if (body.cpp && !enumeration.name().isEmpty()) {
      outer.declare(named);
      outer.declare(enumeration.name(), new Symbol.Alias(type));
    }
    body.scope = enumeration.scoped() ? outer.inClass(named) : outer;
    long next = 0;
    boolean known = true;
    boolean whole = true;
    Set<Long> values = new HashSet<>();
    for (Specifier.Enumerator enumerator : enumeration.enumerators()) {
      Expression written = enumerator.value();
      if (written != null) {
        Expr value = Expressions.unevaluated(body, written).expr();
        known = value instanceof Expr.Int;
        next = value instanceof Expr.Int number ? number.value() : 0;
      }
      if (known) {
        values.add(next);
        Symbol constant = new Symbol.Constant(next++, values);
        body.scope.declare(enumerator.name(), constant);
        named.declare(enumerator.name(), constant);
      }
      whole &= known;
    }
    if (!whole) {
      values.clear();
    }
    body.scope = outer;
    return type;
  }
}
