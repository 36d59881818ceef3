package dev.zvlint.c.lower;

import dev.zvlint.c.scope.Symbol;
import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.syntax.Sites;
import dev.zvlint.c.tree.Expression;
import dev.zvlint.c.tree.Statement;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Graph;
import dev.zvlint.ir.Relation;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Terminator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Lowers a switch to a chain of comparisons. */
final class Switches {
  private Switches() {}

  static void lower(LoweringState body, Statement.Switch statement) {
    Graph graph = body.graph;
    JumpTargets jumps = body.jumps;
    Expression controller = statement.subject();
    Expr subject = Expressions.scalar(body, controller).expr();
    int dispatch = graph.current();
    int position = graph.position();
    int after = graph.newBlock();
    JumpTargets.Switch labels = new JumpTargets.Switch(after);
    JumpTargets.Switch outerSwitch = jumps.enclosingSwitch;
    JumpTargets.Target outerBreak = jumps.onBreak;
    jumps.enclosingSwitch = labels;
    jumps.onBreak = new JumpTargets.Target(after, body.cleanups);
    graph.start(graph.newBlock());
    Statements.lower(body, statement.body());
    graph.jump(after);
    jumps.enclosingSwitch = outerSwitch;
    jumps.onBreak = outerBreak;

    int tests = graph.position();
    graph.resume(dispatch);
    for (JumpTargets.Case label : labels.cases) {
      test(body, subject, label);
    }
    if (labels.otherwise == after && namesWholeEnum(body, labels.cases)) {
      Calls.emit(body, "zvlint_outside_enum", List.of(subject), Sites.of(controller));
    }
    graph.jump(labels.otherwise);
    graph.moveBack(tests, position);
    graph.start(after);
  }

  static void label(LoweringState body, Statement.Case statement) {
    JumpTargets.Switch labels = body.jumps.enclosingSwitch;
    if (labels == null) {
      throw Sites.refusal("a case label outside a switch", statement.first());
    }
    int block = body.graph.newBlock();
    body.graph.flowInto(block);
    Expression value = statement.value();
    if (value != null) {
      labels.cases.add(new JumpTargets.Case(statement, value, block));
    } else {
      labels.otherwise = block;
    }
  }

  private static void test(LoweringState body, Expr subject, JumpTargets.Case label) {
    Site site = Sites.of(label.label());
    int next = body.graph.newBlock();
    Expression value = label.value();
    Relation relation = Relation.EQUAL;
    if (value instanceof Expression.Binary range && range.operator() == Kind.ELLIPSIS) {
      int above = body.graph.newBlock();
      Expr low = Expressions.value(body, range.left()).expr();
      Conditions.compare(
          body, new Terminator.Branch(Relation.GREATER_OR_EQUAL, subject, low, above, next, site));
      body.graph.start(above);
      value = range.right();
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
      if (!(label.value().unbracketed() instanceof Expression.Identifier id
          && Lookup.find(body, id.name()) instanceof Symbol.Constant enumerator)) {
        return false;
      }
      named.add(enumerator.value());
      all = enumerator.enumeration();
    }
    return !all.isEmpty() && named.equals(all);
  }
}
