package dev.zvlint.java.lower;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.ConditionalExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.InstanceOfExpr;
import com.github.javaparser.ast.expr.TypePatternExpr;
import com.github.javaparser.ast.expr.UnaryExpr;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Relation;
import dev.zvlint.java.emit.LoweringState;
import dev.zvlint.java.emit.MergedValue;
import dev.zvlint.java.types.JavaType;
import dev.zvlint.java.types.Refusal;
import dev.zvlint.java.types.Syntax;
import dev.zvlint.java.types.TypedExpr;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** Lowers truth values as branches. */
final class Conditions {
  private static final Map<BinaryExpr.Operator, Relation> RELATIONS =
      Map.of(
          BinaryExpr.Operator.EQUALS, Relation.EQUAL,
          BinaryExpr.Operator.NOT_EQUALS, Relation.NOT_EQUAL,
          BinaryExpr.Operator.LESS, Relation.LESS,
          BinaryExpr.Operator.LESS_EQUALS, Relation.LESS_OR_EQUAL,
          BinaryExpr.Operator.GREATER, Relation.GREATER,
          BinaryExpr.Operator.GREATER_EQUALS, Relation.GREATER_OR_EQUAL);

  private Conditions() {}

  static boolean isCondition(Expression expression) {
    return isNegation(expression)
        || expression instanceof InstanceOfExpr
        || (expression instanceof BinaryExpr binary
            && (isShortCircuit(binary) || RELATIONS.containsKey(binary.getOperator())));
  }

  private static boolean isNegation(Expression expression) {
    return expression instanceof UnaryExpr unary
        && unary.getOperator() == UnaryExpr.Operator.LOGICAL_COMPLEMENT;
  }

  private static boolean isShortCircuit(BinaryExpr binary) {
    return binary.getOperator() == BinaryExpr.Operator.AND
        || binary.getOperator() == BinaryExpr.Operator.OR;
  }

  static TypedExpr value(LoweringState body, Expression condition) {
    return truth(body, condition, (yes, no) -> branch(body, condition, yes, no));
  }

  static TypedExpr equal(LoweringState body, Expr left, Expr right, Node where) {
    return truth(
        body, where, (yes, no) -> body.branch(Relation.EQUAL, left, right, yes, no, where));
  }

  private static TypedExpr truth(
      LoweringState body, Node where, BiConsumer<Integer, Integer> test) {
    return choose(
        body,
        where,
        test,
        () -> TypedExpr.of(1, JavaType.Basic.BOOLEAN),
        () -> TypedExpr.of(0, JavaType.Basic.BOOLEAN));
  }

  static TypedExpr ternary(LoweringState body, ConditionalExpr choice) {
    return choose(
        body,
        choice,
        (yes, no) -> branch(body, choice.getCondition(), yes, no),
        () -> Expressions.value(body, choice.getThenExpr()),
        () -> Expressions.value(body, choice.getElseExpr()));
  }

  private static TypedExpr choose(
      LoweringState body,
      Node where,
      BiConsumer<Integer, Integer> test,
      Supplier<TypedExpr> ifTrue,
      Supplier<TypedExpr> ifFalse) {
    int yes = body.graph.newBlock();
    int no = body.graph.newBlock();
    int after = body.graph.newBlock();
    MergedValue merge = new MergedValue(body, where);
    test.accept(yes, no);
    body.graph.start(yes);
    merge.give(ifTrue.get());
    body.graph.jump(after);
    body.graph.start(no);
    merge.give(ifFalse.get());
    body.graph.flowInto(after);
    return merge.value();
  }

  /** Ends the current block; the caller starts another. */
  static void branch(LoweringState body, Expression written, int ifTrue, int ifFalse) {
    Expression condition = Syntax.unbracketed(written);
    if (isNegation(condition)) {
      Expression operand = Syntax.unbracketed(condition.asUnaryExpr().getExpression());
      if (isCondition(operand)) {
        branch(body, operand, ifFalse, ifTrue);
      } else {
        body.branch(
            Relation.EQUAL,
            Expressions.value(body, operand).expr(),
            TypedExpr.ZERO,
            ifTrue,
            ifFalse,
            condition);
      }
    } else if (condition instanceof InstanceOfExpr test) {
      instanceTest(body, test, ifTrue, ifFalse);
    } else if (condition instanceof BinaryExpr binary && isCondition(binary)) {
      binary(body, binary, ifTrue, ifFalse);
    } else {
      body.branch(
          Relation.NOT_EQUAL,
          Expressions.value(body, condition).expr(),
          TypedExpr.ZERO,
          ifTrue,
          ifFalse,
          condition);
    }
  }

  private static void binary(LoweringState body, BinaryExpr binary, int ifTrue, int ifFalse) {
    Relation relation = RELATIONS.get(binary.getOperator());
    if (relation != null) {
      List<TypedExpr> operands =
          Expressions.values(body, List.of(binary.getLeft(), binary.getRight()));
      body.branch(
          relation, operands.get(0).expr(), operands.get(1).expr(), ifTrue, ifFalse, binary);
      return;
    }
    int second = body.graph.newBlock();
    boolean both = binary.getOperator() == BinaryExpr.Operator.AND;
    branch(body, binary.getLeft(), both ? second : ifTrue, both ? ifFalse : second);
    body.graph.start(second);
    branch(body, binary.getRight(), ifTrue, ifFalse);
  }

  /** Classes are not tracked, so only a null or a value already of that type decides the test. */
  private static void instanceTest(
      LoweringState body, InstanceOfExpr test, int ifTrue, int ifFalse) {
    TypedExpr value = Expressions.value(body, test.getExpression());
    JavaType wanted = body.resolve(test.getType());
    if (test.getPattern().orElse(null) instanceof TypePatternExpr pattern) {
      body.store(
          body.declare(pattern.getNameAsString(), wanted, pattern).place(), value.expr(), pattern);
    } else if (test.getPattern().isPresent()) {
      throw new Refusal("a record pattern", test);
    }
    // What is tested for a pointer type is taken to be that pointer, as in C.
    if (!wanted.equals(value.type()) && !(wanted instanceof JavaType.Zend)) {
      body.leaveIf(Relation.EQUAL, new Expr.Unknown(), TypedExpr.ZERO, ifFalse, test);
    }
    body.branch(Relation.NOT_EQUAL, value.expr(), TypedExpr.ZERO, ifTrue, ifFalse, test);
  }
}
