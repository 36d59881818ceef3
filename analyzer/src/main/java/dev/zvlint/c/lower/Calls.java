package dev.zvlint.c.lower;

import dev.zvlint.c.syntax.Symbol;
import dev.zvlint.c.syntax.Syntax;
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
import org.eclipse.cdt.core.dom.ast.IASTExpression;
import org.eclipse.cdt.core.dom.ast.IASTFunctionCallExpression;
import org.eclipse.cdt.core.dom.ast.IASTInitializerClause;
import org.eclipse.cdt.core.dom.ast.IASTUnaryExpression;

/** Lowers calls of functions and of the macros that stay unexpanded. */
final class Calls {
  private Calls() {}

  static TypedExpr lower(LoweringState body, IASTFunctionCallExpression call, Use use) {
    Expr callee = callee(body, call.getFunctionNameExpression());
    List<Expr> arguments = new ArrayList<>();
    for (IASTInitializerClause argument : call.getArguments()) {
      arguments.add(Expressions.argument(body, argument).expr());
    }
    String name = callee instanceof Expr.FunctionRef function ? function.name() : "";
    return emit(body, callee, arguments, use, body.sites.ofCall(call, name));
  }

  static TypedExpr emit(LoweringState body, Expr callee, List<Expr> arguments, Use use, Site site) {
    if (use == Use.IGNORED) {
      body.graph.add(new Instruction.Call(null, use, callee, List.copyOf(arguments), site));
      return TypedExpr.UNKNOWN;
    }
    Type type =
        callee instanceof Expr.FunctionRef function
                && body.scope.find(function.name()) instanceof Symbol.Routine routine
            ? routine.result()
            : Type.Basic.UNKNOWN;
    Local result = body.newLocal("", use == Use.ADDRESS ? new Type.Pointer(type) : type);
    if (callee instanceof Expr.FunctionRef function
        && body.scope.find(function.name()) instanceof Symbol.Routine routine) {
      body.integers.put(result.slot(), routine.integer());
    }
    body.graph.add(new Instruction.Call(result, use, callee, List.copyOf(arguments), site));
    return TypedExpr.in(new Place.Variable(result));
  }

  /** Whether the callee is a name that the project does not declare. */
  static boolean mayBeMacro(LoweringState body, IASTFunctionCallExpression call) {
    String name = Syntax.identifier(call.getFunctionNameExpression());
    Symbol symbol = body.scope.find(name);
    return !name.isEmpty()
        && (symbol == null || (symbol instanceof Symbol.Routine routine && routine.api()));
  }

  private static Expr callee(LoweringState body, IASTExpression written) {
    IASTExpression expression = Syntax.unbracketed(written);
    if (expression instanceof IASTUnaryExpression unary
        && unary.getOperator() == IASTUnaryExpression.op_star) {
      TypedExpr pointer = Expressions.value(body, unary.getOperand());
      boolean indirect = pointer.type().pointee() instanceof Type.Pointer;
      return indirect ? new Expr.Load(Places.target(pointer)) : pointer.expr();
    }
    String name = Syntax.identifier(expression);
    return name.isEmpty() || body.scope.find(name) instanceof Symbol.Variable
        ? Expressions.value(body, expression).expr()
        : new Expr.FunctionRef(name);
  }
}
