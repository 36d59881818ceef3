package dev.zvlint.c.lower;

import dev.zvlint.c.scope.Declared;
import dev.zvlint.c.scope.Symbol;
import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.syntax.Sites;
import dev.zvlint.c.tree.Expression;
import dev.zvlint.c.values.TypedExpr;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Instruction.Use;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Type;
import java.util.ArrayList;
import java.util.List;

/** Lowers calls of functions and of the macros that stay unexpanded. */
final class Calls {
  private Calls() {}

  static TypedExpr lower(LoweringState body, Expression.Call call, Use use) {
    return body.cpp
        ? Methods.call(body, call, use)
        : plain(body, callee(body, call.callee()), call, use);
  }

  /** Lowers a call as C makes it: by name or through a pointer, with arguments as they are. */
  static TypedExpr plain(LoweringState body, Expr callee, Expression.Call call, Use use) {
    List<Expr> arguments = new ArrayList<>();
    for (Expression argument : call.arguments()) {
      TypedExpr value = Expressions.value(body, argument);
      arguments.add(
          body.cpp
              ? unknownArgument(
                  body, Conversions.converted(body, value, Type.Basic.UNKNOWN, argument))
              : value.expr());
    }
    String name = callee instanceof Expr.FunctionRef function ? function.name() : "";
    return emit(body, callee, arguments, resultOf(body, name), use, Sites.ofCall(call, name));
  }

  static Declared resultOf(LoweringState body, String name) {
    return !name.isEmpty() && body.scope.find(name) instanceof Symbol.Routine routine
        ? routine.result()
        : Declared.UNKNOWN;
  }

  static void emit(LoweringState body, String name, List<Expr> arguments, Site site) {
    emit(body, new Expr.FunctionRef(name), arguments, Declared.UNKNOWN, Use.IGNORED, site);
  }

  static TypedExpr emit(
      LoweringState body, Expr callee, List<Expr> arguments, Declared type, Use use, Site site) {
    if (use == Use.IGNORED) {
      body.graph.add(new Instruction.Call(null, use, callee, List.copyOf(arguments), site));
      return TypedExpr.UNKNOWN;
    }
    Local result =
        body.newLocal("", use == Use.ADDRESS ? new Type.Pointer(type.type()) : type.stored());
    body.integers.put(result.slot(), type.integer());
    body.graph.add(new Instruction.Call(result, use, callee, List.copyOf(arguments), site));
    TypedExpr value = TypedExpr.in(new Place.Variable(result));
    return type.isReference() ? TypedExpr.in(Places.target(value)) : value;
  }

  /** Gives values to code that cannot be named, which may keep, change or release them. */
  static void handOver(LoweringState body, List<Expr> values, Site site) {
    for (Expr value : values) {
      if (!(value instanceof Expr.Int
          || value instanceof Expr.Text
          || value instanceof Expr.Unknown)) {
        emit(body, new Expr.Unknown(), values, Declared.UNKNOWN, Use.IGNORED, site);
        return;
      }
    }
  }

  /** A call of code that cannot be named, such as a virtual method or a container's. */
  static TypedExpr unknown(LoweringState body, List<TypedExpr> arguments, Use use, Site site) {
    return unknown(body, new Expr.Unknown(), arguments, Declared.UNKNOWN, use, site);
  }

  static TypedExpr unknown(
      LoweringState body,
      Expr callee,
      List<TypedExpr> arguments,
      Declared result,
      Use use,
      Site site) {
    List<Expr> passed = new ArrayList<>();
    for (TypedExpr argument : arguments) {
      passed.add(unknownArgument(body, argument));
    }
    return emit(body, callee, passed, result, use == Use.ADDRESS ? Use.VALUE : use, site);
  }

  /** An object may be taken by reference, so an unknown callee gets its address. */
  static Expr unknownArgument(LoweringState body, TypedExpr value) {
    boolean object =
        ClassObjects.isClass(body, value.type()) || Library.isOpaque(body, value.type());
    return object && value.expr() instanceof Expr.Load load
        ? Places.address(load.place()).expr()
        : value.expr();
  }

  /** Whether the callee is a name that the project does not declare. */
  static boolean mayBeMacro(LoweringState body, Expression.Call call) {
    String name = call.callee().identifier();
    Symbol symbol = body.scope.find(name);
    return !name.isEmpty()
        && (symbol == null || (symbol instanceof Symbol.Routine routine && routine.api()));
  }

  static Expr callee(LoweringState body, Expression written) {
    Expression expression = written.unbracketed();
    if (expression instanceof Expression.Unary unary && unary.operator() == Kind.STAR) {
      TypedExpr pointer = Expressions.value(body, unary.operand());
      boolean indirect = pointer.type().pointee() instanceof Type.Pointer;
      return indirect ? new Expr.Load(Places.target(pointer)) : pointer.expr();
    }
    String name = expression.identifier();
    return name.isEmpty() || body.scope.find(name) instanceof Symbol.Variable
        ? Expressions.value(body, expression).expr()
        : new Expr.FunctionRef(name);
  }
}
