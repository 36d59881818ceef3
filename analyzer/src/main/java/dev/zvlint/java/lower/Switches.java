package dev.zvlint.java.lower;

import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.NameExpr;
import com.github.javaparser.ast.expr.PatternExpr;
import com.github.javaparser.ast.expr.SwitchExpr;
import com.github.javaparser.ast.nodeTypes.SwitchNode;
import com.github.javaparser.ast.stmt.ExpressionStmt;
import com.github.javaparser.ast.stmt.Statement;
import com.github.javaparser.ast.stmt.SwitchEntry;
import com.github.javaparser.ast.stmt.SwitchStmt;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Relation;
import dev.zvlint.java.emit.JumpTargets;
import dev.zvlint.java.emit.LoweringState;
import dev.zvlint.java.emit.MergedValue;
import dev.zvlint.java.types.JavaType;
import dev.zvlint.java.types.Refusal;
import dev.zvlint.java.types.TypedExpr;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Lowers switch statements and expressions, with colons or arrows, as chains of branches. */
final class Switches {
  private Switches() {}

  static void statement(LoweringState body, SwitchStmt choice) {
    int after = body.graph.newBlock();
    body.exits.within(
        new JumpTargets.Breakable(List.of(), false, after, JumpTargets.NOWHERE),
        () -> lower(body, choice, after));
  }

  static TypedExpr expression(LoweringState body, SwitchExpr choice) {
    int after = body.graph.newBlock();
    MergedValue merge = new MergedValue(body, choice);
    body.exits.within(
        new JumpTargets.Producing(false, merge::give, after), () -> lower(body, choice, after));
    return merge.value();
  }

  private static void lower(LoweringState body, SwitchNode choice, int after) {
    LoweringState.Binding outer = body.scope;
    boolean yields = choice instanceof SwitchExpr;
    List<Integer> blocks = dispatch(body, choice, after);
    for (int i = 0; i < blocks.size(); i++) {
      SwitchEntry entry = choice.getEntries().get(i);
      body.graph.start(blocks.get(i));
      for (Statement statement : entry.getStatements()) {
        if (yields
            && entry.getType() == SwitchEntry.Type.EXPRESSION
            && statement instanceof ExpressionStmt result) {
          body.exits.produce(
              body, false, Optional.of(Expressions.value(body, result.getExpression())), result);
        } else {
          Statements.lower(body, statement);
        }
      }
      boolean fallsThrough =
          entry.getType() == SwitchEntry.Type.STATEMENT_GROUP && i + 1 < blocks.size();
      body.graph.jump(fallsThrough ? blocks.get(i + 1) : after);
    }
    body.scope = outer;
    body.graph.start(after);
  }

  /** Emits the tests, and returns the block of each entry. */
  private static List<Integer> dispatch(LoweringState body, SwitchNode choice, int after) {
    TypedExpr selector = Expressions.value(body, choice.getSelector());
    if (!(selector.expr() instanceof Expr.Load)) {
      selector = body.held(selector, choice.getSelector());
    }
    List<Integer> blocks = new ArrayList<>();
    int otherwise = after;
    for (SwitchEntry entry : choice.getEntries()) {
      int block = body.graph.newBlock();
      blocks.add(block);
      otherwise = entry.getLabels().isEmpty() || entry.isDefault() ? block : otherwise;
      for (Expression label : entry.getLabels()) {
        test(body, selector, label, block);
      }
    }
    if (otherwise == after && choice instanceof SwitchExpr) {
      // The compiler has checked that the labels cover every case.
      body.call("zvlint_unreachable", JavaType.Basic.VOID, choice.getSelector());
    }
    body.graph.jump(otherwise);
    return blocks;
  }

  private static void test(LoweringState body, TypedExpr selector, Expression label, int block) {
    if (label instanceof PatternExpr) {
      throw new Refusal("a pattern in a switch", label);
    }
    TypedExpr wanted;
    if (label instanceof NameExpr name && selector.type() instanceof JavaType.Declared declared) {
      wanted = TypedExpr.of(declared.info().enumConstant(name.getNameAsString()), selector.type());
    } else {
      wanted = Expressions.value(body, label);
    }
    if (wanted.expr() instanceof Expr.Text) {
      body.leaveIf(
          Relation.EQUAL,
          body.call("strcmp", JavaType.Basic.INT, label, selector.expr(), wanted.expr()).expr(),
          TypedExpr.ZERO,
          block,
          label);
    } else {
      body.leaveIf(Relation.EQUAL, selector.expr(), wanted.expr(), block, label);
    }
  }
}
