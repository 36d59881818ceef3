package dev.zvlint.java.lower;

import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.stmt.DoStmt;
import com.github.javaparser.ast.stmt.ForEachStmt;
import com.github.javaparser.ast.stmt.ForStmt;
import com.github.javaparser.ast.stmt.Statement;
import com.github.javaparser.ast.stmt.WhileStmt;
import dev.zvlint.ir.Relation;
import dev.zvlint.java.emit.JumpTargets;
import dev.zvlint.java.emit.LoweringState;
import dev.zvlint.java.emit.Operators;
import dev.zvlint.java.facts.UtilCalls;
import dev.zvlint.java.library.Passes;
import dev.zvlint.java.types.JavaType;
import dev.zvlint.java.types.TypedExpr;
import dev.zvlint.java.types.UtilTypes;
import dev.zvlint.java.types.Variable;
import java.util.List;
import java.util.Optional;

/** Lowers the four kinds of loop. */
final class Loops {
  private final LoweringState body;
  private final List<String> labels;
  private final int head;
  private final int inside;
  private final int next;
  private final int after;

  private Loops(LoweringState body, List<String> labels) {
    this.body = body;
    this.labels = labels;
    head = body.graph.newBlock();
    inside = body.graph.newBlock();
    next = body.graph.newBlock();
    after = body.graph.newBlock();
  }

  static void lower(LoweringState body, Statement statement, List<String> labels) {
    Loops loop = new Loops(body, labels);
    if (statement instanceof WhileStmt written) {
      loop.testFirst(Optional.of(written.getCondition()), written.getBody(), List.of());
    } else if (statement instanceof ForStmt written) {
      written.getInitialization().forEach(start -> Expressions.effect(body, start));
      if (!loop.byIndex(written)) {
        loop.testFirst(written.getCompare(), written.getBody(), written.getUpdate());
      }
    } else if (statement instanceof DoStmt written) {
      body.graph.flowInto(loop.inside);
      loop.pass(written.getBody());
      Conditions.branch(body, written.getCondition(), loop.inside, loop.after);
    } else {
      loop.each((ForEachStmt) statement);
    }
    body.graph.start(loop.after);
  }

  private void testFirst(
      Optional<Expression> condition, Statement statement, List<Expression> updates) {
    body.graph.flowInto(head);
    condition.ifPresentOrElse(
        test -> Conditions.branch(body, test, inside, after), () -> body.graph.jump(inside));
    body.graph.start(inside);
    pass(statement);
    updates.forEach(update -> Expressions.effect(body, update));
    body.graph.jump(head);
  }

  private void pass(Statement statement) {
    body.exits.within(
        new JumpTargets.Breakable(labels, false, after, next),
        () -> Statements.lower(body, statement));
    body.graph.flowInto(next);
  }

  /** Lowers a loop that counts through a list as one over its elements, if it is that. */
  private boolean byIndex(ForStmt written) {
    Optional<MethodCallExpr> read = UtilCalls.indexedElement(written);
    Optional<Variable> list =
        read.flatMap(MethodCallExpr::getScope).flatMap(name -> body.find(name.toString()));
    if (read.isEmpty()
        || list.isEmpty()
        || !(list.get().type() instanceof JavaType.CollectionOf type)
        || type.shape() == UtilTypes.Shape.MAP) {
      return false;
    }
    TypedExpr item =
        Passes.open(body, list.get().value(), head, after, written.getCompare().orElseThrow());
    LoweringState.Binding outer = body.scope;
    body.store(
        body.declare(read.get().toString(), item.type(), read.get()).place(),
        item.expr(),
        read.get());
    pass(written.getBody());
    body.scope = outer;
    written.getUpdate().forEach(update -> Expressions.effect(body, update));
    body.graph.jump(head);
    return true;
  }

  /** The element that {@code list.get(i)} stands for inside such a loop. */
  static Optional<Variable> currentElement(LoweringState body, MethodCallExpr call) {
    return call.getNameAsString().equals("get")
            && call.getArguments().size() == 1
            && call.getArgument(0).isNameExpr()
        ? body.find(call.toString())
        : Optional.empty();
  }

  private void each(ForEachStmt written) {
    Expression source = written.getIterable();
    TypedExpr items = Expressions.value(body, source);
    if (items.type() instanceof JavaType.ArrayOf) {
      eachOfArray(written, body.held(items, source));
    } else {
      passWith(written, Passes.open(body, items, head, after, source));
    }
    body.graph.jump(head);
  }

  private void eachOfArray(ForEachStmt written, TypedExpr array) {
    Expression source = written.getIterable();
    TypedExpr length = body.held(Members.length(array), source);
    Variable index = body.temporary(JavaType.Basic.INT);
    body.store(index.place(), TypedExpr.ZERO, source);
    body.graph.flowInto(head);
    body.branch(Relation.LESS, index.value().expr(), length.expr(), inside, after, source);
    body.graph.start(inside);
    passWith(written, Variables.element(array, index.value()).value());
    body.store(
        index.place(),
        Operators.apply(
                BinaryExpr.Operator.PLUS, index.value(), TypedExpr.of(1, JavaType.Basic.INT))
            .expr(),
        source);
  }

  private void passWith(ForEachStmt written, TypedExpr item) {
    VariableDeclarator declared = written.getVariableDeclarator();
    JavaType type = declared.getType().isVarType() ? item.type() : body.resolve(declared.getType());
    body.store(
        body.declare(declared.getNameAsString(), type, declared).place(), item.expr(), declared);
    pass(written.getBody());
  }
}
