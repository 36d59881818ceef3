package dev.zvlint.c.lower;

import dev.zvlint.c.syntax.Syntax;
import dev.zvlint.c.values.TypedExpr;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Graph;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Relation;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Terminator;
import dev.zvlint.ir.Type;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.eclipse.cdt.core.dom.ast.IASTBinaryExpression;
import org.eclipse.cdt.core.dom.ast.IASTConditionalExpression;
import org.eclipse.cdt.core.dom.ast.IASTExpression;
import org.eclipse.cdt.core.dom.ast.IASTExpressionList;
import org.eclipse.cdt.core.dom.ast.IASTUnaryExpression;

/** Lowers truth values and {@code ?:} to branches. */
final class Conditions {
  /** What is known of a condition without running it. */
  enum Outcome {
    TRUE,
    FALSE,
    OPEN;

    Outcome negatedIf(boolean negate) {
      return !negate || this == OPEN ? this : this == TRUE ? FALSE : TRUE;
    }
  }

  private Conditions() {}

  /** Ends the current block with a test of the condition. */
  static Outcome branch(LoweringState body, IASTExpression condition, int ifTrue, int ifFalse) {
    IASTExpression text = Syntax.unbracketed(condition);
    IASTExpression tested = text;
    boolean negate = false;
    while (tested instanceof IASTUnaryExpression unary
        && unary.getOperator() == IASTUnaryExpression.op_not) {
      negate = !negate;
      tested = Syntax.unbracketed(unary.getOperand());
    }
    body.descend();
    Outcome outcome;
    if (isCompound(tested)) {
      outcome =
          compound(body, tested, negate ? ifFalse : ifTrue, negate ? ifTrue : ifFalse)
              .negatedIf(negate);
    } else {
      outcome = comparison(body, tested, text, negate, ifTrue, ifFalse);
    }
    body.ascend();
    return outcome;
  }

  static Outcome compare(LoweringState body, Terminator.Branch branch) {
    if (branch.left() instanceof Expr.Int left && branch.right() instanceof Expr.Int right) {
      boolean holds = branch.relation().holds(left.value(), right.value());
      body.graph.jump(holds ? branch.ifTrue() : branch.ifFalse());
      return holds ? Outcome.TRUE : Outcome.FALSE;
    }
    body.graph.end(branch);
    return Outcome.OPEN;
  }

  static boolean yieldsTruth(IASTExpression expression) {
    return expression instanceof IASTUnaryExpression unary
        ? unary.getOperator() == IASTUnaryExpression.op_not
        : isLogical(expression) || relation(expression) != null;
  }

  static TypedExpr truthValue(LoweringState body, IASTExpression expression, boolean used) {
    Graph graph = body.graph;
    int ifTrue = graph.newBlock();
    int ifFalse = graph.newBlock();
    Outcome outcome = branch(body, expression, ifTrue, ifFalse);
    graph.start(ifTrue);
    graph.start(ifFalse);
    return join(
        body,
        expression,
        outcome,
        used,
        new Arm(TypedExpr.of(1), ifTrue),
        new Arm(TypedExpr.of(0), ifFalse));
  }

  static TypedExpr choice(LoweringState body, IASTConditionalExpression choice, boolean used) {
    Graph graph = body.graph;
    int ifTrue = graph.newBlock();
    int ifFalse = graph.newBlock();
    IASTExpression condition = choice.getLogicalConditionExpression();
    IASTExpression positive = choice.getPositiveResultExpression();
    Outcome outcome;
    TypedExpr first;
    if (positive == null) {
      first = Expressions.value(body, condition);
      Site site = body.sites.of(condition);
      outcome =
          compare(
              body,
              new Terminator.Branch(
                  Relation.NOT_EQUAL, first.expr(), new Expr.Int(0), ifTrue, ifFalse, site));
      graph.start(ifTrue);
    } else {
      outcome = branch(body, condition, ifTrue, ifFalse);
      graph.start(ifTrue);
      first = Expressions.lower(body, positive, used);
    }
    Arm whenTrue = new Arm(first, graph.current());
    graph.start(ifFalse);
    TypedExpr second = Expressions.lower(body, choice.getNegativeResultExpression(), used);
    return join(body, choice, outcome, used, whenTrue, new Arm(second, graph.current()));
  }

  /** A value, and the unfinished block that computed it. */
  private record Arm(TypedExpr value, int block) {}

  private static TypedExpr join(
      LoweringState body,
      IASTExpression whole,
      Outcome outcome,
      boolean used,
      Arm whenTrue,
      Arm whenFalse) {
    TypedExpr result = (outcome == Outcome.FALSE ? whenFalse : whenTrue).value();
    if (used && outcome == Outcome.OPEN) {
      boolean secondSaysMore =
          whenFalse.value().isPointer()
              ? !result.isPointer()
              : result.type() == Type.Basic.UNKNOWN
                  && !(whenFalse.value().expr() instanceof Expr.Int);
      Place temporary =
          body.newTemporary((secondSaysMore ? whenFalse.value() : result).storedType());
      Site site = body.sites.of(whole);
      for (Arm arm : new Arm[] {whenTrue, whenFalse}) {
        body.graph.resume(arm.block());
        body.store(temporary, arm.value().expr(), site);
      }
      result = TypedExpr.in(temporary);
    }
    int after = body.graph.newBlock();
    body.graph.resume(whenTrue.block());
    body.graph.jump(after);
    body.graph.resume(whenFalse.block());
    body.graph.flowInto(after);
    return result;
  }

  private static boolean isLogical(IASTExpression expression) {
    return expression instanceof IASTBinaryExpression binary
        && (binary.getOperator() == IASTBinaryExpression.op_logicalAnd
            || binary.getOperator() == IASTBinaryExpression.op_logicalOr);
  }

  private static boolean isCompound(IASTExpression expression) {
    return isLogical(expression)
        || expression instanceof IASTExpressionList
        || (expression instanceof IASTConditionalExpression choice
            && choice.getPositiveResultExpression() != null);
  }

  private static Outcome compound(
      LoweringState body, IASTExpression expression, int ifTrue, int ifFalse) {
    if (expression instanceof IASTExpressionList list) {
      return branch(body, Expressions.beforeLast(body, list), ifTrue, ifFalse);
    }
    int next = body.graph.newBlock();
    if (expression instanceof IASTConditionalExpression choice) {
      int otherwise = body.graph.newBlock();
      Outcome chosen = branch(body, choice.getLogicalConditionExpression(), next, otherwise);
      body.graph.start(next);
      Outcome first = branch(body, choice.getPositiveResultExpression(), ifTrue, ifFalse);
      body.graph.start(otherwise);
      Outcome second = branch(body, choice.getNegativeResultExpression(), ifTrue, ifFalse);
      return chosen == Outcome.OPEN ? chosen : chosen == Outcome.TRUE ? first : second;
    }
    IASTBinaryExpression binary = (IASTBinaryExpression) expression;
    boolean and = binary.getOperator() == IASTBinaryExpression.op_logicalAnd;
    Outcome left = branch(body, binary.getOperand1(), and ? next : ifTrue, and ? ifFalse : next);
    body.graph.start(next);
    Outcome right = branch(body, binary.getOperand2(), ifTrue, ifFalse);
    return left == (and ? Outcome.TRUE : Outcome.FALSE) ? right : left;
  }

  private static Outcome comparison(
      LoweringState body,
      IASTExpression tested,
      IASTExpression text,
      boolean negate,
      int ifTrue,
      int ifFalse) {
    Relation relation = relation(tested);
    Expr left;
    Expr right = new Expr.Int(0);
    Terminator.Unsigned unsigned = Terminator.Unsigned.NEITHER;
    if (relation != null && tested instanceof IASTBinaryExpression binary) {
      left = Expressions.value(body, binary.getOperand1()).expr();
      right = Expressions.value(body, binary.getOperand2()).expr();
      unsigned =
          Terminator.Unsigned.of(
              Integers.of(body, binary.getOperand1(), left).isUnsigned(),
              Integers.of(body, binary.getOperand2(), right).isUnsigned());
    } else {
      relation = Relation.NOT_EQUAL;
      left = Expressions.value(body, tested).expr();
    }
    return compare(
        body,
        new Terminator.Branch(
            negate ? relation.negated() : relation,
            left,
            right,
            ifTrue,
            ifFalse,
            body.sites.of(text),
            unsigned));
  }

  private static @Nullable Relation relation(IASTExpression expression) {
    if (!(expression instanceof IASTBinaryExpression binary)) {
      return null;
    }
    return switch (binary.getOperator()) {
      case IASTBinaryExpression.op_equals -> Relation.EQUAL;
      case IASTBinaryExpression.op_notequals -> Relation.NOT_EQUAL;
      case IASTBinaryExpression.op_lessThan -> Relation.LESS;
      case IASTBinaryExpression.op_lessEqual -> Relation.LESS_OR_EQUAL;
      case IASTBinaryExpression.op_greaterThan -> Relation.GREATER;
      case IASTBinaryExpression.op_greaterEqual -> Relation.GREATER_OR_EQUAL;
      default -> null;
    };
  }
}
