package dev.zvlint.c.lower;

import dev.zvlint.c.parse.CParser;
import dev.zvlint.c.syntax.Symbol;
import dev.zvlint.c.syntax.Syntax;
import dev.zvlint.c.values.Arithmetic;
import dev.zvlint.c.values.Literals;
import dev.zvlint.c.values.TypedExpr;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Expr.Operator;
import dev.zvlint.ir.Instruction.Use;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Type;
import java.util.List;
import org.eclipse.cdt.core.dom.ast.IASTArraySubscriptExpression;
import org.eclipse.cdt.core.dom.ast.IASTBinaryExpression;
import org.eclipse.cdt.core.dom.ast.IASTCastExpression;
import org.eclipse.cdt.core.dom.ast.IASTConditionalExpression;
import org.eclipse.cdt.core.dom.ast.IASTExpression;
import org.eclipse.cdt.core.dom.ast.IASTExpressionList;
import org.eclipse.cdt.core.dom.ast.IASTFieldReference;
import org.eclipse.cdt.core.dom.ast.IASTFunctionCallExpression;
import org.eclipse.cdt.core.dom.ast.IASTIdExpression;
import org.eclipse.cdt.core.dom.ast.IASTInitializerClause;
import org.eclipse.cdt.core.dom.ast.IASTLiteralExpression;
import org.eclipse.cdt.core.dom.ast.IASTNamedTypeSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTTypeIdExpression;
import org.eclipse.cdt.core.dom.ast.IASTTypeIdInitializerExpression;
import org.eclipse.cdt.core.dom.ast.IASTUnaryExpression;
import org.eclipse.cdt.core.dom.ast.gnu.IGNUASTCompoundStatementExpression;
import org.eclipse.cdt.internal.core.dom.parser.IASTAmbiguousExpression;

/**
 * Lowers expressions: side effects become instructions, and what is left is a {@link TypedExpr}.
 */
final class Expressions {
  private Expressions() {}

  static TypedExpr value(LoweringState body, IASTExpression expression) {
    return lower(body, expression, true);
  }

  static void effects(LoweringState body, IASTExpression expression) {
    lower(body, expression, false);
  }

  static TypedExpr argument(LoweringState body, IASTInitializerClause clause) {
    if (clause instanceof IASTExpression expression) {
      return value(body, expression);
    }
    throw body.unparsed(clause);
  }

  /** For the type or constant value alone: the instructions go to a block that nothing reaches. */
  static TypedExpr unevaluated(LoweringState body, IASTExpression expression) {
    int block = body.graph.current();
    body.graph.start(body.graph.newBlock());
    TypedExpr value = value(body, expression);
    body.graph.resume(block);
    return value;
  }

  static TypedExpr lower(LoweringState body, IASTExpression written, boolean used) {
    body.descend();
    TypedExpr value = dispatch(body, Syntax.unbracketed(written), used);
    body.ascend();
    return value;
  }

  /** Lowers all but the last operand of a comma, and returns that. */
  static IASTExpression beforeLast(LoweringState body, IASTExpressionList list) {
    IASTExpression[] parts = list.getExpressions();
    for (int i = 0; i < parts.length - 1; i++) {
      effects(body, parts[i]);
    }
    return parts[parts.length - 1];
  }

  private static TypedExpr dispatch(LoweringState body, IASTExpression expression, boolean used) {
    if (expression instanceof IASTIdExpression id) {
      return identifier(body, id);
    } else if (expression instanceof IASTFunctionCallExpression call) {
      return Calls.lower(body, call, used ? Use.VALUE : Use.IGNORED);
    } else if (expression instanceof IASTLiteralExpression literal) {
      return Literals.of(literal);
    } else if (expression instanceof IASTFieldReference
        || expression instanceof IASTArraySubscriptExpression
        || expression instanceof IASTTypeIdInitializerExpression) {
      return TypedExpr.in(Places.of(body, expression));
    } else if (Conditions.yieldsTruth(expression)) {
      return Conditions.truthValue(body, expression, used);
    } else if (expression instanceof IASTBinaryExpression binary) {
      return binary(body, binary);
    } else if (expression instanceof IASTUnaryExpression unary) {
      return unary(body, unary, used);
    } else if (expression instanceof IASTCastExpression cast) {
      Type type = Types.of(body, cast.getTypeId());
      TypedExpr operand = lower(body, cast.getOperand(), used && type != Type.Basic.VOID);
      return new TypedExpr(operand.expr(), type, operand.offsetOf());
    } else if (expression instanceof IASTConditionalExpression choice) {
      return Conditions.choice(body, choice, used);
    } else if (expression instanceof IASTExpressionList list) {
      return lower(body, beforeLast(body, list), used);
    } else if (expression instanceof IASTTypeIdExpression query) {
      return typeQuery(body, query);
    } else if (expression instanceof IASTAmbiguousExpression ambiguous) {
      return value(body, typeOrVariable(body, ambiguous.getExpressions()));
    } else if (expression instanceof IGNUASTCompoundStatementExpression block) {
      return Statements.blockValue(body, block.getCompoundStatement(), used);
    }
    throw body.unparsed(expression);
  }

  private static TypedExpr identifier(LoweringState body, IASTIdExpression id) {
    String name = id.getName().toString();
    Symbol symbol = body.scope.find(name);
    if (symbol instanceof Symbol.Variable variable) {
      return TypedExpr.in(variable.place());
    } else if (symbol instanceof Symbol.Constant constant) {
      return TypedExpr.of(constant.value());
    } else if (symbol instanceof Symbol.Routine) {
      return new TypedExpr(new Expr.FunctionRef(name), new Type.Pointer(Type.Basic.FUNCTION));
    } else if (symbol instanceof Symbol.Alias || name.equals(CParser.TYPE_ARGUMENT)) {
      return TypedExpr.UNKNOWN;
    } else if (name.equals("_p")
        && body.scope.find("__ht") instanceof Symbol.Variable table
        && body.scope.find("_z") instanceof Symbol.Variable element) {
      // The bucket of a ZEND_HASH_FOREACH is fetched only where the code asks for it.
      List<Expr> arguments = List.of(new Expr.Load(table.place()), new Expr.Load(element.place()));
      Expr callee = new Expr.FunctionRef("zvlint_hash_bucket");
      return Calls.emit(body, callee, arguments, Use.VALUE, body.sites.of(id));
    }
    return TypedExpr.in(Places.named(body, name));
  }

  private static TypedExpr binary(LoweringState body, IASTBinaryExpression binary) {
    Operator operator = Arithmetic.operator(binary.getOperator());
    if (Arithmetic.assigns(binary.getOperator())) {
      TypedExpr right = argument(body, binary.getInitOperand2());
      Place target = Places.of(body, binary.getOperand1());
      TypedExpr stored =
          operator == null ? right : Arithmetic.apply(operator, TypedExpr.in(target), right);
      body.store(
          target,
          Integers.converted(
              body, binary.getInitOperand2(), stored.expr(), Integers.of(body, target)),
          body.sites.of(binary));
      return TypedExpr.in(target);
    }
    if (operator == null) {
      throw body.unparsed(binary);
    }
    TypedExpr left = value(body, binary.getOperand1());
    return Arithmetic.apply(operator, left, value(body, binary.getOperand2()));
  }

  private static TypedExpr unary(LoweringState body, IASTUnaryExpression unary, boolean used) {
    IASTExpression operand = unary.getOperand();
    return switch (unary.getOperator()) {
      case IASTUnaryExpression.op_star -> TypedExpr.in(Places.of(body, unary));
      case IASTUnaryExpression.op_amper ->
          body.scope.find(Syntax.identifier(operand)) instanceof Symbol.Routine
              ? value(body, operand)
              : Places.address(Places.of(body, operand));
      case IASTUnaryExpression.op_plus -> value(body, operand);
      case IASTUnaryExpression.op_minus -> Arithmetic.negated(value(body, operand));
      case IASTUnaryExpression.op_tilde ->
          Arithmetic.apply(Operator.XOR, value(body, operand), TypedExpr.of(-1));
      case IASTUnaryExpression.op_prefixIncr -> step(body, unary, Operator.ADD, false);
      case IASTUnaryExpression.op_prefixDecr -> step(body, unary, Operator.SUBTRACT, false);
      case IASTUnaryExpression.op_postFixIncr -> step(body, unary, Operator.ADD, used);
      case IASTUnaryExpression.op_postFixDecr -> step(body, unary, Operator.SUBTRACT, used);
      case IASTUnaryExpression.op_sizeof -> sizeOf(operandType(body, operand));
      case IASTUnaryExpression.op_alignOf -> TypedExpr.UNKNOWN;
      case IASTUnaryExpression.op_labelReference -> throw body.refusal("computed goto", unary);
      default -> throw body.unparsed(unary);
    };
  }

  private static TypedExpr step(
      LoweringState body, IASTUnaryExpression unary, Operator operator, boolean old) {
    Place target = Places.of(body, unary.getOperand());
    Site site = body.sites.of(unary);
    Place result = old ? body.snapshot(TypedExpr.in(target), site) : target;
    body.store(
        target, Arithmetic.apply(operator, TypedExpr.in(target), TypedExpr.of(1)).expr(), site);
    return TypedExpr.in(result);
  }

  private static Type operandType(LoweringState body, IASTExpression operand) {
    return body.scope.find(Syntax.identifier(operand)) instanceof Symbol.Alias alias
        ? alias.type()
        : unevaluated(body, operand).type();
  }

  private static TypedExpr typeQuery(LoweringState body, IASTTypeIdExpression query) {
    Type type = Types.of(body, query.getTypeId());
    if (query.getTypeId().getDeclSpecifier() instanceof IASTNamedTypeSpecifier named
        && body.scope.find(named.getName().toString()) instanceof Symbol.Variable variable) {
      type = variable.place().type();
    }
    return switch (query.getOperator()) {
      case IASTTypeIdExpression.op_sizeof -> sizeOf(type);
      case IASTTypeIdExpression.op_typeof -> new TypedExpr(new Expr.Unknown(), type);
      default -> TypedExpr.UNKNOWN;
    };
  }

  /** Chooses between the readings of {@code sizeof(name)} or {@code sizeof(name[1])}. */
  private static IASTExpression typeOrVariable(LoweringState body, IASTExpression[] readings) {
    boolean firstIsType = readings[0] instanceof IASTTypeIdExpression;
    IASTExpression asType = readings[firstIsType ? 0 : 1];
    return asType instanceof IASTTypeIdExpression query
            && query.getTypeId().getDeclSpecifier() instanceof IASTNamedTypeSpecifier named
            && body.scope.find(named.getName().toString()) instanceof Symbol.Alias
        ? asType
        : readings[firstIsType ? 1 : 0];
  }

  private static TypedExpr sizeOf(Type type) {
    if (type instanceof Type.Array array
        && array.element() == Type.Basic.CHAR
        && array.length() >= 0) {
      return TypedExpr.of(array.length());
    }
    return type == Type.Basic.CHAR
        ? TypedExpr.of(1)
        : new TypedExpr(new Expr.SizeOf(type), Type.Basic.NUMBER);
  }
}
