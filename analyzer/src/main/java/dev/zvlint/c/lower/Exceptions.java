package dev.zvlint.c.lower;

import dev.zvlint.c.scope.Declared;
import dev.zvlint.c.scope.Scope;
import dev.zvlint.c.syntax.Sites;
import dev.zvlint.c.tree.Expression;
import dev.zvlint.c.tree.Statement;
import dev.zvlint.c.tree.TypeName;
import dev.zvlint.c.values.TypedExpr;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Graph;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Terminator;
import dev.zvlint.ir.Type;
import java.util.List;

/** Lowers throw and try. Any clause may be the one that catches an exception, and one does. */
final class Exceptions {
  private static final Place THROWN =
      new Place.Global(Terminator.Unwind.THROWN, Type.Basic.NUMBER, Place.Lifetime.MODULE);

  private Exceptions() {}

  static TypedExpr raise(LoweringState body, Expression.Throw raise) {
    Site site = Sites.ofCall(raise, "throw");
    Expression operand = raise.operand();
    if (operand != null) {
      Cleanups.Entry before = body.cleanups;
      Calls.handOver(
          body, List.of(Calls.unknownArgument(body, Expressions.value(body, operand))), site);
      Cleanups.leave(body, before, site);
    }
    body.store(THROWN, new Expr.Int(1), site);
    body.graph.leave(new Terminator.Unwind(site));
    return TypedExpr.UNKNOWN;
  }

  static void guard(LoweringState body, Statement.Try statement) {
    Graph graph = body.graph;
    int clause = graph.newBlock();
    int after = graph.newBlock();
    int outer = graph.setHandler(clause);
    graph.flowInto(graph.newBlock());
    Statements.lower(body, statement.body());
    graph.setHandler(outer);
    graph.jump(after);
    for (int i = 0; i < statement.handlers().size(); i++) {
      Statement.Handler handler = statement.handlers().get(i);
      Site site = Sites.of(handler);
      graph.start(clause);
      if (i + 1 < statement.handlers().size()) {
        int inside = graph.newBlock();
        clause = graph.newBlock();
        Conditions.either(body, inside, clause, site);
        graph.start(inside);
      }
      handle(body, handler, site);
      graph.jump(after);
    }
    graph.start(after);
  }

  private static void handle(LoweringState body, Statement.Handler handler, Site site) {
    body.store(THROWN, new Expr.Int(0), site);
    Scope outer = body.openScope();
    TypeName parameter = handler.parameter();
    if (parameter != null && !parameter.declarator().name().word().isEmpty()) {
      Declared type = Types.of(body, parameter).as(Declared.Form.REFERENCE);
      body.store(
          Declarators.newVariable(body, parameter.declarator().name().word(), type, site),
          new Expr.Unknown(),
          site);
    }
    Statements.lower(body, handler.body());
    body.scope = outer;
  }
}
