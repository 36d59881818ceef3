package dev.zvlint.c.lower;

import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.syntax.Operators;
import dev.zvlint.c.syntax.Sites;
import dev.zvlint.c.tree.Expression;
import dev.zvlint.c.values.TypedExpr;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Graph;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Relation;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Terminator;
import dev.zvlint.ir.Type;
import org.checkerframework.checker.nullness.qual.Nullable;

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
  static Outcome branch(LoweringState body, Expression condition, int ifTrue, int ifFalse) {
    Expression text = condition.unbracketed();
    Expression tested = text;
    boolean negate = false;
    while (tested instanceof Expression.Unary unary && unary.operator() == Kind.NOT) {
      negate = !negate;
      tested = unary.operand().unbracketed();
    }
    body.descend();
    Outcome outcome =
        isCompound(tested)
            ? compound(body, tested, negate ? ifFalse : ifTrue, negate ? ifTrue : ifFalse)
                .negatedIf(negate)
            : comparison(body, tested, text, negate, ifTrue, ifFalse);
    body.ascend();
    return outcome;
  }

  /** Ends the current block with a choice that nothing in sight decides. */
  static void either(LoweringState body, int first, int second, Site site) {
    body.graph.end(
        new Terminator.Branch(
            Relation.NOT_EQUAL, new Expr.Unknown(), new Expr.Int(0), first, second, site));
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

  static boolean yieldsTruth(Expression expression) {
    return expression instanceof Expression.Unary unary
        ? unary.operator() == Kind.NOT
        : isLogical(expression) || relation(expression) != null;
  }

  static TypedExpr truthValue(LoweringState body, Expression expression, boolean used) {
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

  static TypedExpr choice(LoweringState body, Expression.Choice choice, boolean used) {
    Graph graph = body.graph;
    int ifTrue = graph.newBlock();
    int ifFalse = graph.newBlock();
    Expression condition = choice.condition();
    Expression positive = choice.ifTrue();
    Outcome outcome;
    TypedExpr first;
    if (positive == null) {
      first = Expressions.value(body, condition);
      Site site = Sites.of(condition);
      outcome =
          compare(
              body,
              new Terminator.Branch(
                  Relation.NOT_EQUAL, first.expr(), new Expr.Int(0), ifTrue, ifFalse, site));
      graph.start(ifTrue);
    } else {
      outcome = branch(body, condition, ifTrue, ifFalse);
      graph.start(ifTrue);
      first = arm(body, positive, used);
    }
    Arm whenTrue = new Arm(first, graph.current());
    graph.start(ifFalse);
    TypedExpr second = arm(body, choice.ifFalse(), used);
    return join(body, choice, outcome, used, whenTrue, new Arm(second, graph.current()));
  }

  /** A value, and the unfinished block that computed it. */
  private record Arm(TypedExpr value, int block) {}

  private static TypedExpr join(
      LoweringState body,
      Expression whole,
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
      Site site = Sites.of(whole);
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

  private static TypedExpr arm(LoweringState body, Expression arm, boolean used) {
    Cleanups.Entry before = body.cleanups;
    TypedExpr value = Expressions.lower(body, arm, used);
    Cleanups.abandon(body, before, arm);
    return value;
  }

  private static boolean isLogical(Expression expression) {
    return expression instanceof Expression.Binary binary
        && (binary.operator() == Kind.AND || binary.operator() == Kind.OR);
  }

  private static boolean isCompound(Expression expression) {
    return isLogical(expression)
        || (expression instanceof Expression.Binary list && list.operator() == Kind.COMMA)
        || (expression instanceof Expression.Choice choice && choice.ifTrue() != null);
  }

  private static Outcome compound(
      LoweringState body, Expression expression, int ifTrue, int ifFalse) {
    int next = body.graph.newBlock();
    Expression positive = expression instanceof Expression.Choice choice ? choice.ifTrue() : null;
    if (expression instanceof Expression.Choice choice && positive != null) {
      int otherwise = body.graph.newBlock();
      Outcome chosen = branch(body, choice.condition(), next, otherwise);
      body.graph.start(next);
      Outcome first = branch(body, positive, ifTrue, ifFalse);
      body.graph.start(otherwise);
      Outcome second = branch(body, choice.ifFalse(), ifTrue, ifFalse);
      return chosen == Outcome.OPEN ? chosen : chosen == Outcome.TRUE ? first : second;
    }
    Expression.Binary binary = (Expression.Binary) expression;
    if (binary.operator() == Kind.COMMA) {
      arm(body, binary.left(), false);
      return branch(body, binary.right(), ifTrue, ifFalse);
    }
    boolean and = binary.operator() == Kind.AND;
    Outcome left = branch(body, binary.left(), and ? next : ifTrue, and ? ifFalse : next);
    body.graph.start(next);
    Outcome right = branch(body, binary.right(), ifTrue, ifFalse);
    return left == (and ? Outcome.TRUE : Outcome.FALSE) ? right : left;
  }

  private static Outcome comparison(
      LoweringState body,
      Expression tested,
      Expression text,
      boolean negate,
      int ifTrue,
      int ifFalse) {
    Site site = Sites.of(text);
    Cleanups.Entry before = body.cleanups;
    Relation relation = relation(tested);
    TypedExpr left;
    TypedExpr right = TypedExpr.of(0);
    Terminator.Unsigned unsigned = Terminator.Unsigned.NEITHER;
    if (relation != null && tested instanceof Expression.Binary binary) {
      left = Expressions.scalar(body, binary.left());
      right = Expressions.scalar(body, binary.right());
      unsigned =
          Terminator.Unsigned.of(
              Integers.of(body, binary.left(), left.expr()).isUnsigned(),
              Integers.of(body, binary.right(), right.expr()).isUnsigned());
    } else {
      relation = Relation.NOT_EQUAL;
      left = Expressions.value(body, tested);
      left = body.cpp ? Conversions.scalar(body, left, Type.Basic.NUMBER, tested) : left;
    }
    if (body.cleanups != before && !(tested instanceof Expression.Declaring)) {
      // Temporary objects end before the branch.
      left = TypedExpr.in(body.snapshot(left, site));
      right = right.expr() instanceof Expr.Int ? right : TypedExpr.in(body.snapshot(right, site));
      Cleanups.leave(body, before, site);
    }
    return compare(
        body,
        new Terminator.Branch(
            negate ? relation.negated() : relation,
            left.expr(),
            right.expr(),
            ifTrue,
            ifFalse,
            site,
            unsigned));
  }

  private static @Nullable Relation relation(Expression expression) {
    return expression instanceof Expression.Binary binary
        ? Operators.relation(binary.operator())
        : null;
  }
}
