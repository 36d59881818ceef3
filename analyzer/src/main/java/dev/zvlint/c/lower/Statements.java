package dev.zvlint.c.lower;

import dev.zvlint.c.scope.Scope;
import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.syntax.Sites;
import dev.zvlint.c.syntax.Spelling;
import dev.zvlint.c.tree.Expression;
import dev.zvlint.c.tree.Statement;
import dev.zvlint.c.values.TypedExpr;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Graph;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Terminator;
import dev.zvlint.ir.Type;
import java.util.List;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Lowers statements to blocks and jumps. */
final class Statements {
  private static final Set<String> LEAVING_WORDS =
      Set.of("RETURN", "ABORT", "EXIT", "BAIL", "BAILOUT", "GOTO", "DIE");

  private Statements() {}

  /** Lowers a statement that another holds, and so is a scope of its own. */
  static void lower(LoweringState body, @Nullable Statement statement) {
    if (statement != null) {
      Cleanups.Entry before = body.cleanups;
      inScope(body, statement);
      Cleanups.leave(body, before, statement.last());
    }
  }

  static void inScope(LoweringState body, Statement statement) {
    body.descend();
    dispatch(body, statement);
    body.ascend();
  }

  /** Lowers a block; as a statement expression it has the value of its last statement. */
  static TypedExpr blockValue(LoweringState body, Statement.Compound block, boolean used) {
    Scope outer = body.openScope();
    Cleanups.Entry before = body.cleanups;
    List<Statement> statements = block.statements();
    TypedExpr value = TypedExpr.UNKNOWN;
    for (int i = 0; i < statements.size(); i++) {
      Statement next = i + 1 < statements.size() ? statements.get(i + 1) : null;
      if (!(statements.get(i) instanceof Statement.Evaluation evaluation)) {
        inScope(body, statements.get(i));
      } else if (used && next == null) {
        value = Expressions.value(body, evaluation.expression());
      } else {
        evaluate(
            body,
            evaluation,
            next == null
                || next instanceof Statement.Case
                || next instanceof Statement.Label
                || next instanceof Statement.Jump);
      }
    }
    Cleanups.leave(body, before, block.last());
    body.scope = outer;
    return value;
  }

  private static void dispatch(LoweringState body, Statement statement) {
    if (statement instanceof Statement.Evaluation evaluation) {
      evaluate(body, evaluation, true);
    } else if (statement instanceof Statement.Compound block) {
      blockValue(body, block, false);
    } else if (statement instanceof Statement.Local local) {
      Declarators.local(body, local.declaration());
    } else if (statement instanceof Statement.Return exit) {
      leave(body, exit);
    } else if (statement instanceof Statement.Case label) {
      Switches.label(body, label);
    } else if (statement instanceof Statement.Jump jump) {
      jump(body, jump);
    } else if (statement instanceof Statement.Label label) {
      body.graph.flowInto(body.jumps.define(label.name(), body.graph, body.cleanups));
    } else {
      Scope outer = body.openScope();
      Cleanups.Entry before = body.cleanups;
      control(body, statement);
      Cleanups.leave(body, before, statement.last());
      body.scope = outer;
    }
  }

  /** Lowers the statements whose heads may declare variables. */
  private static void control(LoweringState body, Statement statement) {
    if (statement instanceof Statement.If choice) {
      ifChain(body, choice);
    } else if (statement instanceof Statement.Switch choice) {
      Switches.lower(body, choice);
    } else if (statement instanceof Statement.Try guarded) {
      Exceptions.guard(body, guarded);
    } else {
      Loops.lower(body, statement);
    }
  }

  /**
   * Lowers an expression for its effects.
   *
   * @param last whether no code follows it, so that an unknown RETURN_* is taken to always return
   */
  private static void evaluate(LoweringState body, Statement.Evaluation statement, boolean last) {
    Expression expression = statement.expression();
    String name =
        (expression instanceof Expression.Call call ? call.callee() : expression).identifier();
    boolean unknownMacro = Spelling.isUpperCase(name) && body.scope.find(name) == null;
    Cleanups.Entry before = body.cleanups;
    body.lent.clear();
    if (unknownMacro && !(expression instanceof Expression.Call)) {
      Calls.emit(body, name, List.of(), Sites.ofCall(expression, name));
    } else {
      Expressions.effects(body, expression);
    }
    Cleanups.leave(body, before, statement.last());
    if (!body.lent.isEmpty()) {
      Lambdas.lendUntilScopeEnds(body, Sites.of(expression));
    }
    if (unknownMacro && last && saysItLeaves(name)) {
      // What it does before it returns is unknown, so the path ends without a verdict.
      Calls.emit(body, "zvlint_unreachable", List.of(), Sites.ofCall(expression, name));
    }
  }

  private static boolean saysItLeaves(String macro) {
    for (String word : macro.split("_", -1)) {
      if (LEAVING_WORDS.contains(word)) {
        return true;
      }
    }
    return false;
  }

  private static void leave(LoweringState body, Statement.Return exit) {
    Site site = Sites.of(exit);
    Expression written = exit.value();
    Cleanups.Entry before = body.cleanups;
    int handler = body.graph.handler();
    Expr value = null;
    if (written != null) {
      TypedExpr result =
          body.cpp ? ClassObjects.result(body, written, site) : Expressions.value(body, written);
      value = Integers.converted(body, written, result.expr(), body.result.integer());
      if (body.cleanups != null
          && value instanceof Expr.Load
          && !(result.type() instanceof Type.Struct)) {
        value = new Expr.Load(body.snapshot(result, site));
      }
      if (value instanceof Expr.Load load) {
        SmartPointers.giveUp(
            body, result.expr() instanceof Expr.Load source ? source.place() : load.place(), site);
      }
    }
    Cleanups.leave(body, before, site);
    body.graph.setHandler(handler);
    Cleanups.exit(body, null, new Terminator.Return(value, site));
  }

  private static void jump(LoweringState body, Statement.Jump jump) {
    Site site = Sites.of(jump);
    Cleanups.Entry pending = body.cleanups;
    if (jump.kind() == Kind.GOTO) {
      int target = body.jumps.target(jump.label(), body.graph);
      if (pending != null) {
        target = body.graph.newBlock();
        body.jumps.gotos.add(new JumpTargets.Goto(jump.label(), target, pending, site));
      }
      body.graph.leave(new Terminator.Jump(target, site));
      return;
    }
    JumpTargets.Target target =
        jump.kind() == Kind.BREAK ? body.jumps.onBreak : body.jumps.onContinue;
    if (target == null) {
      throw Sites.refusal("break or continue outside a loop", jump.first());
    }
    Cleanups.exit(body, target.cleanups(), new Terminator.Jump(target.block(), site));
  }

  private static void ifChain(LoweringState body, Statement.If first) {
    Graph graph = body.graph;
    int after = graph.newBlock();
    Statement rest = first;
    for (boolean more = true; more && rest instanceof Statement.If choice; ) {
      int then = graph.newBlock();
      int otherwise = graph.newBlock();
      if (choice.condition() instanceof Expression.Call call
          && call.callee().identifier().equals("zvlint_try")) {
        int outer = graph.setHandler(otherwise);
        graph.flowInto(then);
        lower(body, choice.then());
        graph.setHandler(outer);
      } else {
        Conditions.branch(body, choice.condition(), then, otherwise);
        graph.start(then);
        lower(body, choice.then());
      }
      graph.jump(after);
      graph.start(otherwise);
      rest = choice.otherwise();
      // A variable that a later condition declares is not there on the earlier arms.
      more =
          !(rest instanceof Statement.If next && next.condition() instanceof Expression.Declaring);
    }
    lower(body, rest);
    graph.flowInto(after);
  }
}
