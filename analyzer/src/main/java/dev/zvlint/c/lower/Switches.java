package dev.zvlint.c.lower;

import dev.zvlint.c.syntax.Symbol;
import dev.zvlint.c.syntax.Syntax;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Graph;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Relation;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Terminator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.cdt.core.dom.ast.IASTBinaryExpression;
import org.eclipse.cdt.core.dom.ast.IASTCaseStatement;
import org.eclipse.cdt.core.dom.ast.IASTExpression;
import org.eclipse.cdt.core.dom.ast.IASTStatement;
import org.eclipse.cdt.core.dom.ast.IASTSwitchStatement;

/** Lowers a switch to a chain of comparisons. */
final class Switches {
  private Switches() {}

  static void lower(LoweringState body, IASTSwitchStatement statement) {
    Graph graph = body.graph;
    JumpTargets jumps = body.jumps;
    IASTExpression controller =
        Statements.required(body, statement.getControllerExpression(), statement);
    Expr subject = Expressions.value(body, controller).expr();
    int dispatch = graph.current();
    int position = graph.position();
    int after = graph.newBlock();
    JumpTargets.Switch labels = new JumpTargets.Switch(after);
    JumpTargets.Switch outerSwitch = jumps.enclosingSwitch;
    int outerBreak = jumps.onBreak;
    jumps.enclosingSwitch = labels;
    jumps.onBreak = after;
    graph.start(graph.newBlock());
    Statements.lower(body, statement.getBody());
    graph.jump(after);
    jumps.enclosingSwitch = outerSwitch;
    jumps.onBreak = outerBreak;

    int tests = graph.position();
    graph.resume(dispatch);
    for (JumpTargets.Case label : labels.cases) {
      test(body, subject, label);
    }
    if (labels.otherwise == after && namesWholeEnum(body, labels.cases)) {
      Calls.emit(
          body,
          new Expr.FunctionRef("zvlint_outside_enum"),
          List.of(subject),
          Instruction.Use.IGNORED,
          body.sites.of(controller));
    }
    graph.jump(labels.otherwise);
    graph.moveBack(tests, position);
    graph.start(after);
  }

  static void label(LoweringState body, IASTStatement statement) {
    JumpTargets.Switch labels = body.jumps.enclosingSwitch;
    if (labels == null) {
      throw body.refusal("a case label outside a switch", statement);
    }
    int block = body.graph.newBlock();
    body.graph.flowInto(block);
    if (statement instanceof IASTCaseStatement label) {
      labels.cases.add(new JumpTargets.Case(label, block));
    } else {
      labels.otherwise = block;
    }
  }

  private static void test(LoweringState body, Expr subject, JumpTargets.Case label) {
    Site site = body.sites.of(label.label());
    int next = body.graph.newBlock();
    IASTExpression value = label.label().getExpression();
    Relation relation = Relation.EQUAL;
    if (value instanceof IASTBinaryExpression range
        && range.getOperator() == IASTBinaryExpression.op_ellipses) {
      int above = body.graph.newBlock();
      Expr low = Expressions.value(body, range.getOperand1()).expr();
      Conditions.compare(
          body, new Terminator.Branch(Relation.GREATER_OR_EQUAL, subject, low, above, next, site));
      body.graph.start(above);
      value = range.getOperand2();
      relation = Relation.LESS_OR_EQUAL;
    }
    Expr bound = Expressions.value(body, value).expr();
    Conditions.compare(
        body, new Terminator.Branch(relation, subject, bound, label.block(), next, site));
    body.graph.start(next);
  }

  private static boolean namesWholeEnum(LoweringState body, List<JumpTargets.Case> cases) {
    Set<Long> named = new HashSet<>();
    Set<Long> all = Set.of();
    for (JumpTargets.Case label : cases) {
      String name = Syntax.identifier(Syntax.unbracketed(label.label().getExpression()));
      if (!(body.scope.find(name) instanceof Symbol.Constant enumerator)) {
        return false;
      }
      named.add(enumerator.value());
      all = enumerator.enumeration();
    }
    return !all.isEmpty() && named.equals(all);
  }
}
