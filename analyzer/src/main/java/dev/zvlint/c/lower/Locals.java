package dev.zvlint.c.lower;

import dev.zvlint.c.scope.Declared;
import dev.zvlint.c.tree.Declarator;
import dev.zvlint.c.tree.Expression;
import dev.zvlint.c.tree.Specifier;
import dev.zvlint.c.values.TypedExpr;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Type;
import java.util.ArrayList;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Lowers the local variables of C++, which may be references, objects, lambdas or guards. */
final class Locals {
  private Locals() {}

  /** Returns the variable's cell, if it has one. */
  static @Nullable Place declare(
      LoweringState body, Specifier specifier, Declarator declarator, Declared written, Site site) {
    String name = declarator.name().word();
    Expression initial = declarator.initializer();
    boolean deduced = specifier.base() == Specifier.Basic.AUTO;
    if (initial != null
        && Lambdas.bindsVariable(
            body,
            name,
            deduced
                || Library.isOpaque(body, written.type())
                || written.type() == Type.Basic.UNKNOWN,
            written,
            initial,
            site)) {
      return null;
    }
    Declared type = written;
    if (initial != null
        && !written.isReference()
        && initial.unbracketed() instanceof Expression.Construction construction) {
      Declared made = Types.of(body, construction.type());
      if (deduced || Declared.isSame(made.type(), type.type())) {
        type = made;
        deduced = false;
        initial = construction.elements();
      }
    }
    Cleanups.Entry before = body.cleanups;
    if (initial != null && (deduced || type.isReference())) {
      Expression only = Initializers.only(initial);
      TypedExpr value =
          type.isReference() ? Places.lvalue(body, only) : Expressions.value(body, only);
      if (deduced && value.type() != Type.Basic.UNKNOWN) {
        type = Declared.of(type.isReference() ? value.type() : value.storedType()).as(type.form());
      }
      return withValue(body, name, type, value, before, site);
    }
    Place place = Declarators.newVariable(body, name, type, site);
    if (type.form() == Declared.Form.UNIQUE_POINTER && place instanceof Place.Variable variable) {
      SmartPointers.guard(body, variable, type, initial, site);
      return place;
    }
    List<TypedExpr> given = ClassObjects.initialise(body, place, type, initial, site);
    finish(body, place, given, before, site);
    return place;
  }

  private static Place withValue(
      LoweringState body,
      String name,
      Declared type,
      TypedExpr value,
      Cleanups.@Nullable Entry before,
      Site site) {
    if (type.isReference()) {
      // A temporary that a reference binds lives as long as the reference.
      Expr address = Conversions.to(body, value, type, site).expr();
      Place pointer = Declarators.newVariable(body, name, type, site);
      body.store(pointer, address, site);
      return pointer;
    }
    Place place = Declarators.newVariable(body, name, type, site);
    ClassObjects.construct(body, place, type, List.of(value), site);
    finish(body, place, List.of(), before, site);
    return place;
  }

  private static void finish(
      LoweringState body,
      Place place,
      List<TypedExpr> given,
      Cleanups.@Nullable Entry before,
      Site site) {
    Cleanups.leave(body, before, site);
    ClassObjects.destroyOnExit(body, place, site);
    // An unknown class that is shown a variable may be a guard, which acts on it at the end.
    List<Expr> shown = new ArrayList<>();
    for (TypedExpr argument : given) {
      if (argument.expr() instanceof Expr.Address && !Library.isString(place.type())) {
        shown.add(argument.expr());
      }
    }
    if (!shown.isEmpty()) {
      Cleanups.push(body, place, site, exit -> Calls.handOver(body, shown, exit));
    }
  }
}
