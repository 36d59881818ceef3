package dev.zvlint.c.lower;

import dev.zvlint.c.scope.Declared;
import dev.zvlint.c.syntax.Sites;
import dev.zvlint.c.syntax.Spelling;
import dev.zvlint.c.tree.Expression;
import dev.zvlint.c.tree.Statement;
import dev.zvlint.c.values.TypedExpr;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Graph;
import dev.zvlint.ir.Instruction.Use;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Relation;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Terminator;
import java.util.ArrayList;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Lowers loops, among them those that an unknown macro heads. */
final class Loops {
  private Loops() {}

  static void lower(LoweringState body, Statement statement) {
    Graph graph = body.graph;
    int head = graph.newBlock();
    int next = graph.newBlock();
    int inside = graph.newBlock();
    int after = graph.newBlock();
    if (statement instanceof Statement.DoLoop loop) {
      graph.flowInto(head);
      repeat(body, loop.body(), next, after);
      Conditions.branch(body, loop.condition(), head, after);
    } else if (statement instanceof Statement.Loop loop) {
      Statement start = loop.start();
      if (start != null) {
        Statements.inScope(body, start);
      }
      graph.flowInto(head);
      Expression condition = loop.condition();
      if (condition != null) {
        Conditions.branch(body, condition, inside, after);
        graph.start(inside);
      }
      repeat(body, loop.body(), next, after);
      step(body, loop.step());
      graph.jump(head);
    } else if (statement instanceof Statement.RangeLoop loop) {
      Site site = Sites.of(loop.range());
      Calls.handOver(
          body, List.of(Calls.unknownArgument(body, Expressions.value(body, loop.range()))), site);
      graph.flowInto(head);
      Conditions.either(body, inside, after, site);
      graph.start(inside);
      Statement variable = new Statement.Local(loop.variable(), loop.first(), loop.first());
      repeat(
          body,
          new Statement.Compound(List.of(variable, loop.body()), loop.first(), loop.last()),
          next,
          after);
      graph.jump(head);
    } else if (statement instanceof Statement.Headed loop) {
      graph.flowInto(head);
      macroHead(body, loop.macro(), inside, after);
      graph.start(inside);
      repeat(body, loop.body(), next, after);
      graph.jump(head);
    }
    graph.start(after);
  }

  private static void step(LoweringState body, @Nullable Expression step) {
    if (step != null) {
      Cleanups.Entry before = body.cleanups;
      Expressions.effects(body, step);
      Cleanups.leave(body, before, step.last());
    }
  }

  /** The macro may set any variable that it is given, whatever its name looks like. */
  private static void macroHead(LoweringState body, Expression.Call macro, int inside, int after) {
    List<Expr> arguments = new ArrayList<>();
    for (Expression argument : macro.arguments()) {
      Expr value = Expressions.value(body, argument).expr();
      arguments.add(
          value instanceof Expr.Load load
                  && load.place() instanceof Place.Variable variable
                  && !variable.local().isTemporary()
              ? new Expr.Address(variable)
              : value);
    }
    String name = macro.callee().identifier();
    Site site = Sites.ofCall(macro, name);
    TypedExpr more =
        Calls.emit(body, new Expr.FunctionRef(name), arguments, Declared.UNKNOWN, Use.VALUE, site);
    // That any other macro repeats its body is a guess, which testing its result makes known.
    Expr again = Spelling.namesLoop(name) ? new Expr.Unknown() : more.expr();
    Conditions.compare(
        body,
        new Terminator.Branch(Relation.NOT_EQUAL, again, new Expr.Int(0), inside, after, site));
  }

  private static void repeat(LoweringState body, Statement repeated, int next, int after) {
    JumpTargets jumps = body.jumps;
    JumpTargets.Target outerBreak = jumps.onBreak;
    JumpTargets.Target outerContinue = jumps.onContinue;
    jumps.onBreak = new JumpTargets.Target(after, body.cleanups);
    jumps.onContinue = new JumpTargets.Target(next, body.cleanups);
    Statements.lower(body, repeated);
    jumps.onBreak = outerBreak;
    jumps.onContinue = outerContinue;
    body.graph.flowInto(next);
  }
}
