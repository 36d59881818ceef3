package dev.zvlint.c.lower;

import dev.zvlint.c.syntax.Symbol;
import dev.zvlint.c.syntax.Syntax;
import dev.zvlint.c.values.TypedExpr;
import dev.zvlint.ir.Declarations;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Type;
import org.eclipse.cdt.core.dom.ast.IASTArraySubscriptExpression;
import org.eclipse.cdt.core.dom.ast.IASTExpression;
import org.eclipse.cdt.core.dom.ast.IASTFieldReference;
import org.eclipse.cdt.core.dom.ast.IASTFunctionCallExpression;
import org.eclipse.cdt.core.dom.ast.IASTIdExpression;
import org.eclipse.cdt.core.dom.ast.IASTInitializerList;
import org.eclipse.cdt.core.dom.ast.IASTTypeIdInitializerExpression;
import org.eclipse.cdt.core.dom.ast.IASTUnaryExpression;

/** Lowers expressions that name storage. */
final class Places {
  private static final String MODULE_GLOBALS = "_globals";

  private Places() {}

  static Place of(LoweringState body, IASTExpression written) {
    body.descend();
    Place place = lower(body, Syntax.unbracketed(written));
    body.ascend();
    return place;
  }

  private static Place lower(LoweringState body, IASTExpression expression) {
    if (expression instanceof IASTIdExpression id) {
      return named(body, id.getName().toString());
    }
    if (expression instanceof IASTFieldReference reference) {
      IASTExpression owner = reference.getFieldOwner();
      Place base =
          reference.isPointerDereference()
              ? target(Expressions.value(body, owner))
              : of(body, owner);
      return field(body, base, reference.getFieldName().toString());
    }
    if (expression instanceof IASTArraySubscriptExpression subscript) {
      TypedExpr left = Expressions.value(body, subscript.getArrayExpression());
      TypedExpr right = Expressions.argument(body, subscript.getArgument());
      return right.isPointer()
          ? new Place.Index(right.expr(), left.expr(), right.type().pointee())
          : new Place.Index(left.expr(), right.expr(), left.type().pointee());
    }
    if (expression instanceof IASTUnaryExpression unary
        && unary.getOperator() == IASTUnaryExpression.op_star) {
      return target(Expressions.value(body, unary.getOperand()));
    }
    if (expression instanceof IASTFunctionCallExpression call && Calls.mayBeMacro(body, call)) {
      return target(Calls.lower(body, call, Instruction.Use.ADDRESS));
    }
    if (expression instanceof IASTTypeIdInitializerExpression literal
        && literal.getInitializer() instanceof IASTInitializerList list) {
      Place object =
          body.newTemporary(Initializers.completed(Types.of(body, literal.getTypeId()), list));
      Initializers.lower(body, object, list, body.sites.of(literal));
      return object;
    }
    TypedExpr value = Expressions.value(body, expression);
    return value.expr() instanceof Expr.Load load
        ? load.place()
        : body.snapshot(value, body.sites.of(expression));
  }

  static Place named(LoweringState body, String name) {
    if (body.scope.find(name) instanceof Symbol.Variable variable) {
      return variable.place();
    }
    boolean module = name.endsWith(MODULE_GLOBALS);
    Type type =
        module && body.scope.find("zend_" + name) instanceof Symbol.Alias alias
            ? alias.type()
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
    if (pointer.expr() instanceof Expr.Address address && isSame(address.place().type(), type)) {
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
    String owner = base.type() instanceof Type.Struct struct ? struct.name() : "";
    Declarations.Struct struct = body.scope.struct(owner);
    if (struct != null) {
      for (Declarations.Member member : struct.members()) {
        if (member.name().equals(name)) {
          return new Place.Field(
              base, owner, name, member.type(), body.scope.layout(owner, name).storage());
        }
      }
    }
    return new Place.Field(base, owner, name, Type.Basic.UNKNOWN);
  }

  private static boolean isAtNull(Place place) {
    if (place instanceof Place.Field field) {
      return isAtNull(field.base());
    }
    return place instanceof Place.Deref deref
        && deref.pointer() instanceof Expr.Int number
        && number.value() == 0;
  }

  /** Written out because the first use of a record's own equals is slow to link. */
  private static boolean isSame(Type first, Type second) {
    if (first instanceof Type.Struct struct) {
      return second.isStruct(struct.name());
    }
    if (first instanceof Type.Basic basic) {
      return second instanceof Type.Basic other && basic == other;
    }
    return first.getClass() == second.getClass() && isSame(first.pointee(), second.pointee());
  }
}
