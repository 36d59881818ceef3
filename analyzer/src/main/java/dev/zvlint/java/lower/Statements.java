package dev.zvlint.java.lower;

import com.github.javaparser.ast.nodeTypes.NodeWithBody;
import com.github.javaparser.ast.stmt.AssertStmt;
import com.github.javaparser.ast.stmt.BlockStmt;
import com.github.javaparser.ast.stmt.BreakStmt;
import com.github.javaparser.ast.stmt.ContinueStmt;
import com.github.javaparser.ast.stmt.EmptyStmt;
import com.github.javaparser.ast.stmt.ExpressionStmt;
import com.github.javaparser.ast.stmt.IfStmt;
import com.github.javaparser.ast.stmt.LabeledStmt;
import com.github.javaparser.ast.stmt.LocalClassDeclarationStmt;
import com.github.javaparser.ast.stmt.LocalRecordDeclarationStmt;
import com.github.javaparser.ast.stmt.ReturnStmt;
import com.github.javaparser.ast.stmt.Statement;
import com.github.javaparser.ast.stmt.SwitchStmt;
import com.github.javaparser.ast.stmt.SynchronizedStmt;
import com.github.javaparser.ast.stmt.ThrowStmt;
import com.github.javaparser.ast.stmt.TryStmt;
import com.github.javaparser.ast.stmt.YieldStmt;
import dev.zvlint.java.emit.JumpTargets;
import dev.zvlint.java.emit.LoweringState;
import dev.zvlint.java.types.JavaType;
import dev.zvlint.java.types.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Lowers statements. */
final class Statements {
  private Statements() {}

  static void lower(LoweringState body, Statement statement) {
    lower(body, statement, List.of());
  }

  private static void lower(LoweringState body, Statement statement, List<String> labels) {
    body.step(statement);
    if (statement instanceof ExpressionStmt simple) {
      Expressions.effect(body, simple.getExpression());
    } else if (statement instanceof BlockStmt block) {
      scoped(body, () -> block.getStatements().forEach(inner -> lower(body, inner)));
    } else if (statement instanceof IfStmt choice) {
      choice(body, choice);
    } else if (statement instanceof LabeledStmt labelled) {
      List<String> all = new ArrayList<>(labels);
      all.add(labelled.getLabel().asString());
      int after = body.graph.newBlock();
      body.exits.within(
          new JumpTargets.Breakable(all, true, after, JumpTargets.NOWHERE),
          () -> lower(body, labelled.getStatement(), all));
      body.graph.flowInto(after);
    } else if (statement instanceof NodeWithBody) {
      scoped(body, () -> Loops.lower(body, statement, labels));
    } else if (statement instanceof SwitchStmt choice) {
      Switches.statement(body, choice);
    } else if (statement instanceof TryStmt attempt) {
      Tries.lower(body, attempt);
    } else if (!exit(body, statement)) {
      other(body, statement);
    }
  }

  static void scoped(LoweringState body, Runnable lowering) {
    LoweringState.Binding outer = body.scope;
    lowering.run();
    body.scope = outer;
  }

  private static boolean exit(LoweringState body, Statement statement) {
    if (statement instanceof ReturnStmt exit) {
      body.exits.produce(
          body, true, exit.getExpression().map(result -> Expressions.value(body, result)), exit);
    } else if (statement instanceof YieldStmt exit) {
      body.exits.produce(
          body, false, Optional.of(Expressions.value(body, exit.getExpression())), exit);
    } else if (statement instanceof BreakStmt exit) {
      body.exits.breakOut(body, exit);
    } else if (statement instanceof ContinueStmt exit) {
      body.exits.continueLoop(body, exit);
    } else if (statement instanceof ThrowStmt exit) {
      Tries.raise(body, Expressions.value(body, exit.getExpression()), exit);
    } else {
      return false;
    }
    return true;
  }

  private static void other(LoweringState body, Statement statement) {
    if (statement instanceof SynchronizedStmt locked) {
      Expressions.effect(body, locked.getExpression());
      lower(body, locked.getBody());
    } else if (statement instanceof AssertStmt assertion) {
      int holds = body.graph.newBlock();
      int fails = body.graph.newBlock();
      Conditions.branch(body, assertion.getCheck(), holds, fails);
      body.graph.start(fails);
      body.call("zvlint_unreachable", JavaType.Basic.VOID, assertion);
      body.graph.flowInto(holds);
    } else if (statement instanceof LocalClassDeclarationStmt) {
      Closures.releaseCaptures(body, statement);
    } else if (!(statement instanceof EmptyStmt
        || statement instanceof LocalRecordDeclarationStmt)) {
      throw new Refusal("an unsupported statement", statement);
    }
  }

  private static void choice(LoweringState body, IfStmt choice) {
    int then = body.graph.newBlock();
    int otherwise = body.graph.newBlock();
    int after = body.graph.newBlock();
    Conditions.branch(body, choice.getCondition(), then, otherwise);
    body.graph.start(then);
    lower(body, choice.getThenStmt());
    body.graph.jump(after);
    body.graph.start(otherwise);
    choice.getElseStmt().ifPresent(rest -> lower(body, rest));
    body.graph.flowInto(after);
  }
}
