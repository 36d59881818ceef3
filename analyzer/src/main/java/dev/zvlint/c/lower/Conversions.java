package dev.zvlint.c.lower;

import dev.zvlint.c.scope.Composite;
import dev.zvlint.c.scope.Declared;
import dev.zvlint.c.scope.Symbol;
import dev.zvlint.c.syntax.Extent;
import dev.zvlint.c.syntax.Sites;
import dev.zvlint.c.tree.Expression;
import dev.zvlint.c.tree.Name;
import dev.zvlint.c.values.TypedExpr;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Instruction.Use;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Type;
import java.util.List;

/** Lowers casts, and the conversions that C++ makes by itself. */
final class Conversions {
  private Conversions() {}

  static TypedExpr cast(LoweringState body, Expression.Cast cast, boolean used) {
    Declared target = Types.of(body, cast.type());
    Type type = target.type();
    TypedExpr operand = Expressions.lower(body, cast.operand(), used && type != Type.Basic.VOID);
    if (cast.checked()) {
      return Calls.unknown(
          body, new Expr.Unknown(), List.of(operand), target, Use.VALUE, Sites.of(cast));
    }
    if (target.isReference()) {
      return TypedExpr.in(
          Places.target(
              new TypedExpr(
                  Places.address(Places.holding(body, operand, cast)).expr(), target.stored())));
    }
    if (body.cpp && type != Type.Basic.VOID) {
      operand = to(body, operand, target, Sites.of(cast));
    }
    return new TypedExpr(operand.expr(), type, operand.offsetOf());
  }

  /** A value as a parameter, a variable or a result of some type takes it. */
  static TypedExpr to(LoweringState body, TypedExpr value, Declared target, Site site) {
    Type type = target.type();
    TypedExpr result = value;
    if (!(type instanceof Type.Struct)) {
      result = type == Type.Basic.UNKNOWN ? value : scalar(body, value, type, site);
    } else if (value.type() != Type.Basic.UNKNOWN && !Overloads.derives(body, value.type(), type)) {
      result = converted(body, value, type, site);
      if (!Overloads.derives(body, result.type(), type)) {
        result = constructed(body, value, target, site);
      }
    }
    if (!target.isReference()) {
      return result;
    }
    Place place = Places.source(result);
    boolean unknown =
        result.type() == Type.Basic.UNKNOWN
            && type instanceof Type.Struct
            && (place == null
                || (place instanceof Place.Variable variable && variable.local().isTemporary()));
    if (unknown || result.expr() instanceof Expr.Unknown) {
      return new TypedExpr(result.expr(), target.stored());
    }
    return Places.address(place != null ? place : body.snapshot(result, site));
  }

  /** C++ makes one such conversion, never a chain: a second comes from a wrong choice here. */
  private static TypedExpr constructed(
      LoweringState body, TypedExpr value, Declared target, Site site) {
    if (body.converting) {
      return Calls.unknown(body, List.of(value), Use.VALUE, site);
    }
    body.converting = true;
    TypedExpr made =
        ClassObjects.temporary(body, target.as(Declared.Form.PLAIN), List.of(value), site);
    body.converting = false;
    return made;
  }

  static TypedExpr scalar(LoweringState body, TypedExpr value, Type wanted, Extent text) {
    return value.type() instanceof Type.Struct
        ? scalar(body, value, wanted, Sites.of(text))
        : value;
  }

  private static TypedExpr scalar(LoweringState body, TypedExpr value, Type wanted, Site site) {
    TypedExpr result = converted(body, value, wanted, site);
    return Library.isOpaque(body, result.type()) || ClassObjects.isClass(body, result.type())
        ? TypedExpr.UNKNOWN
        : result;
  }

  /** What an object's conversion operator makes of it; any other value stays as it is. */
  static TypedExpr converted(LoweringState body, TypedExpr value, Type wanted, Extent text) {
    return value.type() instanceof Type.Struct
        ? converted(body, value, wanted, Sites.of(text))
        : value;
  }

  static TypedExpr converted(LoweringState body, TypedExpr value, Type wanted, Site site) {
    Composite struct = body.scope.struct(value.type());
    Place object = Places.source(value);
    if (struct == null
        || object == null
        || !(struct.member(Name.CONVERSION) instanceof Symbol.Routine latest)) {
      return value;
    }
    Symbol.Routine best = latest;
    for (Symbol.Routine conversion : latest.overloads()) {
      best = rank(body, conversion, wanted) > rank(body, best, wanted) ? conversion : best;
    }
    if (wanted instanceof Type.Struct && !Declared.isSame(best.result().type(), wanted)) {
      return value;
    }
    return Calls.emit(
        body,
        new Expr.FunctionRef(best.name()),
        List.of(Places.address(object).expr()),
        best.result(),
        Use.VALUE,
        site);
  }

  /** Where the wanted type is unknown, as for the API's parameters, it is most likely a pointer. */
  private static int rank(LoweringState body, Symbol.Routine conversion, Type wanted) {
    TypedExpr result = new TypedExpr(new Expr.Unknown(), conversion.result().type());
    return wanted == Type.Basic.UNKNOWN
        ? (result.isPointer() ? 1 : 0)
        : Overloads.fit(body, wanted, result);
  }
}
