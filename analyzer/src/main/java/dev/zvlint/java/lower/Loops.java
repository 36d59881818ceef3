package dev.zvlint.java.lower;

import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.stmt.DoStmt;
import com.github.javaparser.ast.stmt.ForEachStmt;
import com.github.javaparser.ast.stmt.ForStmt;
import com.github.javaparser.ast.stmt.Statement;
import com.github.javaparser.ast.stmt.WhileStmt;
import dev.zvlint.ir.Relation;
import dev.zvlint.java.emit.JumpTargets;
import dev.zvlint.java.emit.LoweringState;
import dev.zvlint.java.emit.Operators;
import dev.zvlint.java.types.JavaType;
import dev.zvlint.java.types.TypedExpr;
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
      loop.testFirst(written.getCompare(), written.getBody(), written.getUpdate());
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

  private void each(ForEachStmt written) {
    Expression source = written.getIterable();
    TypedExpr items = body.held(Expressions.value(body, source), source);
    TypedExpr length = body.held(Members.length(items), source);
    Variable index = body.temporary(JavaType.Basic.INT);
    body.store(index.place(), TypedExpr.ZERO, source);
    body.graph.flowInto(head);
    body.branch(Relation.LESS, index.value().expr(), length.expr(), inside, after, source);
    body.graph.start(inside);
    TypedExpr item =
        items.type() instanceof JavaType.ArrayOf
            ? Variables.element(items, index.value()).value()
            : TypedExpr.unknown(JavaType.Basic.OTHER);
    VariableDeclarator declared = written.getVariableDeclarator();
    JavaType type = declared.getType().isVarType() ? item.type() : body.resolve(declared.getType());
    body.store(
        body.declare(declared.getNameAsString(), type, declared).place(), item.expr(), declared);
    pass(written.getBody());
    body.store(
        index.place(),
        Operators.apply(
                BinaryExpr.Operator.PLUS, index.value(), TypedExpr.of(1, JavaType.Basic.INT))
            .expr(),
        source);
    body.graph.jump(head);
  }
}
