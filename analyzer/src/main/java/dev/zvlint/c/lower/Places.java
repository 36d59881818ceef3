package dev.zvlint.c.lower;

import dev.zvlint.c.scope.Composite;
import dev.zvlint.c.scope.Declared;
import dev.zvlint.c.scope.Symbol;
import dev.zvlint.c.syntax.Extent;
import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.syntax.Sites;
import dev.zvlint.c.syntax.Spelling;
import dev.zvlint.c.tree.Expression;
import dev.zvlint.c.values.TypedExpr;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Instruction.Use;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Type;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Lowers expressions that name storage. */
final class Places {
  private static final String MODULE_GLOBALS = "_globals";

  private Places() {}

  static Place of(LoweringState body, Expression written) {
    body.descend();
    Place place = lower(body, written.unbracketed());
    body.ascend();
    return place;
  }

  /** A value that a reference is to bind: where it is a macro's result, the place that it names. */
  static TypedExpr lvalue(LoweringState body, Expression written) {
    return written.unbracketed() instanceof Expression.Call
        ? TypedExpr.in(of(body, written))
        : Expressions.value(body, written);
  }

  private static Place lower(LoweringState body, Expression expression) {
    if (expression instanceof Expression.Identifier id && !body.cpp) {
      return named(body, id.name().word());
    }
    if (expression instanceof Expression.Subscript subscript) {
      return element(body, subscript);
    }
    if (expression instanceof Expression.Unary unary && unary.operator() == Kind.STAR) {
      TypedExpr pointer = Expressions.value(body, unary.operand());
      TypedExpr overloaded =
          body.cpp ? Methods.operator(body, pointer, "*", List.of(), unary) : null;
      return overloaded != null
          ? referred(body, overloaded, unary)
          : target(
              body.cpp ? Conversions.scalar(body, pointer, Type.Basic.UNKNOWN, unary) : pointer);
    }
    if (expression instanceof Expression.Call call && Calls.mayBeMacro(body, call)) {
      return target(Calls.lower(body, call, Use.ADDRESS));
    }
    TypedExpr value = Expressions.value(body, expression);
    return body.cpp && expression instanceof Expression.Call
        ? referred(body, value, expression)
        : holding(body, value, expression);
  }

  /** The place that a value was read from, or else a temporary that holds it. */
  static Place holding(LoweringState body, TypedExpr value, Extent text) {
    Place place = source(value);
    return place != null ? place : body.snapshot(value, Sites.of(text));
  }

  static @Nullable Place source(TypedExpr value) {
    if (value.expr() instanceof Expr.Address address && value.type() instanceof Type.Array) {
      return address.place();
    }
    return value.expr() instanceof Expr.Load load ? load.place() : null;
  }

  /** The unknown result of a call that is used as a place must be a reference. */
  private static Place referred(LoweringState body, TypedExpr result, Extent text) {
    boolean unknown =
        result.type() == Type.Basic.UNKNOWN && !(source(result) instanceof Place.Deref);
    return unknown ? target(result) : holding(body, result, text);
  }

  private static Place element(LoweringState body, Expression.Subscript subscript) {
    TypedExpr left = Expressions.value(body, subscript.array());
    TypedExpr right = Expressions.value(body, subscript.index());
    if (body.cpp) {
      TypedExpr overloaded = Methods.operator(body, left, "[]", List.of(right), subscript);
      if (overloaded != null) {
        return referred(body, overloaded, subscript);
      }
      left = Conversions.scalar(body, left, Type.Basic.UNKNOWN, subscript);
      right = Conversions.scalar(body, right, Type.Basic.NUMBER, subscript);
    }
    return right.isPointer()
        ? new Place.Index(right.expr(), left.expr(), right.type().pointee())
        : new Place.Index(left.expr(), right.expr(), left.type().pointee());
  }

  /** The object whose member is named. */
  static Place owner(LoweringState body, Expression.Member member) {
    if (!member.arrow()) {
      return of(body, member.owner());
    }
    TypedExpr pointer = Expressions.value(body, member.owner());
    TypedExpr overloaded =
        body.cpp ? Methods.operator(body, pointer, "->", List.of(), member) : null;
    return target(overloaded != null ? overloaded : pointer);
  }

  static TypedExpr member(LoweringState body, Expression.Member member) {
    Place owner = owner(body, member);
    Composite struct = body.scope.struct(owner.type());
    Symbol symbol = struct == null ? null : struct.member(member.name().word());
    return symbol == null
        ? TypedExpr.in(unknownField(owner, member.name().word()))
        : Expressions.meaning(body, symbol, owner);
  }

  static TypedExpr self(LoweringState body) {
    return body.scope.find("this") instanceof Symbol.Variable self
        ? TypedExpr.in(self.place())
        : TypedExpr.UNKNOWN;
  }

  static Place named(LoweringState body, String name) {
    if (body.scope.find(name) instanceof Symbol.Variable variable) {
      return variable.place();
    }
    Composite owner = body.scope.home().owner();
    if (owner != null
        && owner.isPartlyUnknown()
        && !Spelling.isUpperCase(name)
        && !name.contains("::")
        && !name.endsWith(MODULE_GLOBALS)) {
      return unknownField(target(self(body)), name);
    }
    boolean module = name.endsWith(MODULE_GLOBALS);
    Type type =
        module && body.scope.find("zend_" + name) instanceof Symbol.Alias alias
            ? alias.declared().type()
            : Type.Basic.UNKNOWN;
    return new Place.Global(name, type, module ? Place.Lifetime.MODULE : Place.Lifetime.UNDECLARED);
  }

  /** A variable with static storage that a declaration introduces. */
  static Place global(LoweringState body, String name, Type type) {
    boolean module =
        name.endsWith(MODULE_GLOBALS) && (body.scope.isPrelude() || type.isStruct("zend_" + name));
    return new Place.Global(name, type, module ? Place.Lifetime.MODULE : Place.Lifetime.PROCESS);
  }

  static Place target(TypedExpr pointer) {
    Type type = pointer.type().pointee();
    if (pointer.expr() instanceof Expr.Address address
        && Declared.isSame(address.place().type(), type)) {
      return address.place();
    }
    return new Place.Deref(pointer.expr(), type);
  }

  static TypedExpr address(Place place) {
    Type type = new Type.Pointer(place.type());
    if (place instanceof Place.Deref deref) {
      return new TypedExpr(deref.pointer(), type);
    }
    if (place instanceof Place.Field field && isAtNull(field)) {
      return new TypedExpr(new Expr.Unknown(), type, field);
    }
    return new TypedExpr(new Expr.Address(place), type);
  }

  static Place field(LoweringState body, Place base, String name) {
    Composite struct = body.scope.struct(base.type());
    return struct != null && struct.member(name) instanceof Symbol.Field field
        ? field(base, field)
        : unknownField(base, name);
  }

  /** A field; if it is a reference, what it refers to. */
  static Place field(Place base, Symbol.Field field) {
    Place cell = cell(base, field);
    return field.type().isReference()
        ? new Place.Deref(new Expr.Load(cell), field.type().type())
        : cell;
  }

  static Place cell(Place base, Symbol.Field field) {
    return new Place.Field(
        base, field.owner(), field.name(), field.type().stored(), field.storage());
  }

  private static Place unknownField(Place base, String name) {
    return new Place.Field(
        base,
        base.type() instanceof Type.Struct struct ? struct.name() : "",
        name,
        Type.Basic.UNKNOWN);
  }

  private static boolean isAtNull(Place place) {
    if (place instanceof Place.Field field) {
      return isAtNull(field.base());
    }
    return place instanceof Place.Deref deref
        && deref.pointer() instanceof Expr.Int number
        && number.value() == 0;
  }
}
