package dev.zvlint.java.lower;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.expr.ArrayAccessExpr;
import com.github.javaparser.ast.expr.AssignExpr;
import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.CastExpr;
import com.github.javaparser.ast.expr.ClassExpr;
import com.github.javaparser.ast.expr.ConditionalExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.FieldAccessExpr;
import com.github.javaparser.ast.expr.LambdaExpr;
import com.github.javaparser.ast.expr.LiteralExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.MethodReferenceExpr;
import com.github.javaparser.ast.expr.NameExpr;
import com.github.javaparser.ast.expr.ObjectCreationExpr;
import com.github.javaparser.ast.expr.SuperExpr;
import com.github.javaparser.ast.expr.SwitchExpr;
import com.github.javaparser.ast.expr.ThisExpr;
import com.github.javaparser.ast.expr.UnaryExpr;
import com.github.javaparser.ast.expr.VariableDeclarationExpr;
import dev.zvlint.java.emit.LoweringState;
import dev.zvlint.java.emit.Operators;
import dev.zvlint.java.types.JavaType;
import dev.zvlint.java.types.Refusal;
import dev.zvlint.java.types.RuntimeSignatures;
import dev.zvlint.java.types.Syntax;
import dev.zvlint.java.types.TypedExpr;
import dev.zvlint.java.types.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Lowers expressions, in Java's order of evaluation. */
final class Expressions {
  private Expressions() {}

  /** Lowers an expression whose value is not wanted. */
  static void effect(LoweringState body, Expression expression) {
    if (expression instanceof MethodCallExpr call) {
      Calls.lower(body, call, false);
    } else if (expression instanceof VariableDeclarationExpr declaration) {
      declaration.getVariables().forEach(variable -> Variables.declare(body, variable));
    } else if (expression instanceof UnaryExpr unary && Syntax.step(unary) != 0) {
      step(body, unary, false);
    } else {
      value(body, expression);
    }
  }

  static TypedExpr value(LoweringState body, Expression written) {
    Expression expression = Syntax.unbracketed(written);
    if (expression instanceof LiteralExpr literal) {
      return Operators.literal(literal);
    } else if (expression instanceof MethodCallExpr call) {
      return Calls.lower(body, call, true);
    } else if (expression instanceof NameExpr
        || expression instanceof FieldAccessExpr
        || expression instanceof ArrayAccessExpr) {
      return Variables.read(body, expression);
    } else if (Conditions.isCondition(expression)) {
      return Conditions.value(body, expression);
    } else if (expression instanceof BinaryExpr binary) {
      List<TypedExpr> operands = values(body, List.of(binary.getLeft(), binary.getRight()));
      return Operators.apply(binary.getOperator(), operands.get(0), operands.get(1));
    } else if (expression instanceof UnaryExpr unary) {
      return Syntax.step(unary) != 0
          ? step(body, unary, unary.isPostfix())
          : Operators.unary(unary.getOperator(), value(body, unary.getExpression()));
    } else if (expression instanceof AssignExpr assignment) {
      return assign(body, assignment);
    } else if (Creations.isCreation(expression)) {
      return Creations.lower(body, expression, JavaType.Basic.OTHER, "");
    }
    return rarer(body, expression);
  }

  private static TypedExpr rarer(LoweringState body, Expression expression) {
    if (expression instanceof ConditionalExpr choice) {
      return Conditions.ternary(body, choice);
    } else if (expression instanceof SwitchExpr choice) {
      return Switches.expression(body, choice);
    } else if (expression instanceof CastExpr cast) {
      TypedExpr operand = value(body, cast.getExpression());
      JavaType type = body.resolve(cast.getType());
      return operand.type() == JavaType.Basic.REAL && type != JavaType.Basic.REAL
          ? TypedExpr.unknown(type)
          : operand.as(type);
    } else if (expression instanceof ThisExpr self) {
      JavaType named =
          self.getTypeName()
              .map(name -> body.project.classes().simple(body.owner, name.getIdentifier()))
              .orElse(JavaType.Basic.OTHER);
      return body.self(named instanceof JavaType.Declared declared ? declared.info() : body.owner);
    } else if (expression instanceof SuperExpr) {
      return body.self(body.owner)
          .as(
              body.owner.supertypes.isEmpty()
                  ? JavaType.Basic.OTHER
                  : body.owner.supertypes.get(0));
    } else if (expression instanceof LambdaExpr lambda) {
      return Closures.lambda(body, lambda);
    } else if (expression instanceof MethodReferenceExpr reference) {
      return Closures.reference(body, reference);
    } else if (expression instanceof ClassExpr) {
      return TypedExpr.unknown(JavaType.Basic.OTHER);
    }
    throw new Refusal("an unsupported expression", expression);
  }

  /** Evaluates from left to right, saving each value that a later operand could change. */
  static List<TypedExpr> values(LoweringState body, List<Expression> operands) {
    List<TypedExpr> values = new ArrayList<>();
    for (int i = 0; i < operands.size(); i++) {
      values.add(
          before(
              body,
              value(body, operands.get(i)),
              operands.get(i),
              operands.subList(i + 1, operands.size())));
    }
    return values;
  }

  static TypedExpr before(
      LoweringState body, TypedExpr value, Expression source, List<Expression> later) {
    boolean local =
        source instanceof NameExpr name && body.find(name.getNameAsString()).isPresent();
    for (Expression operand : later) {
      if (operand
          .findFirst(
              Node.class, node -> Syntax.assignee(node).isPresent() || (!local && mayStore(node)))
          .isPresent()) {
        return body.held(value, source);
      }
    }
    return value;
  }

  /**
   * Of the API's calls, only one that is given a Slot changes a variable, and its result is a
   * status.
   */
  private static boolean mayStore(Node node) {
    return node instanceof ObjectCreationExpr
        || (node instanceof MethodCallExpr call
            && !RuntimeSignatures.isFunction(call.getNameAsString()));
  }

  private static TypedExpr assign(LoweringState body, AssignExpr assignment) {
    Variable target =
        Variables.locate(body, assignment.getTarget(), List.of(assignment.getValue()));
    Optional<BinaryExpr.Operator> operator = assignment.getOperator().toBinaryOperator();
    if (operator.isEmpty()) {
      Variables.assign(body, target, assignment.getValue(), assignment);
    } else {
      TypedExpr old =
          before(body, target.value(), assignment.getTarget(), List.of(assignment.getValue()));
      body.store(
          target.place(),
          Operators.apply(operator.get(), old, value(body, assignment.getValue())).expr(),
          assignment);
    }
    return target.value();
  }

  private static TypedExpr step(LoweringState body, UnaryExpr unary, boolean oldValueWanted) {
    Variable target = Variables.locate(body, unary.getExpression(), List.of());
    TypedExpr result = oldValueWanted ? body.held(target.value(), unary) : target.value();
    BinaryExpr.Operator operator =
        Syntax.step(unary) > 0 ? BinaryExpr.Operator.PLUS : BinaryExpr.Operator.MINUS;
    body.store(
        target.place(),
        Operators.apply(operator, target.value(), TypedExpr.of(1, JavaType.Basic.INT)).expr(),
        unary);
    return result;
  }
}
