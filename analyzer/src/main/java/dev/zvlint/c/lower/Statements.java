package dev.zvlint.c.lower;

import dev.zvlint.c.syntax.RawScanner;
import dev.zvlint.c.syntax.Scope;
import dev.zvlint.c.syntax.Syntax;
import dev.zvlint.c.values.TypedExpr;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Graph;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Terminator;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.eclipse.cdt.core.dom.ast.IASTBreakStatement;
import org.eclipse.cdt.core.dom.ast.IASTCaseStatement;
import org.eclipse.cdt.core.dom.ast.IASTCompoundStatement;
import org.eclipse.cdt.core.dom.ast.IASTContinueStatement;
import org.eclipse.cdt.core.dom.ast.IASTDeclarationStatement;
import org.eclipse.cdt.core.dom.ast.IASTDefaultStatement;
import org.eclipse.cdt.core.dom.ast.IASTDoStatement;
import org.eclipse.cdt.core.dom.ast.IASTExpression;
import org.eclipse.cdt.core.dom.ast.IASTExpressionStatement;
import org.eclipse.cdt.core.dom.ast.IASTForStatement;
import org.eclipse.cdt.core.dom.ast.IASTFunctionCallExpression;
import org.eclipse.cdt.core.dom.ast.IASTGotoStatement;
import org.eclipse.cdt.core.dom.ast.IASTIfStatement;
import org.eclipse.cdt.core.dom.ast.IASTLabelStatement;
import org.eclipse.cdt.core.dom.ast.IASTNullStatement;
import org.eclipse.cdt.core.dom.ast.IASTReturnStatement;
import org.eclipse.cdt.core.dom.ast.IASTStatement;
import org.eclipse.cdt.core.dom.ast.IASTSwitchStatement;
import org.eclipse.cdt.core.dom.ast.IASTWhileStatement;
import org.eclipse.cdt.core.dom.ast.cpp.ICPPASTForStatement;
import org.eclipse.cdt.core.dom.ast.cpp.ICPPASTIfStatement;
import org.eclipse.cdt.core.dom.ast.gnu.IGNUASTGotoStatement;

/** Lowers statements to blocks and jumps. */
final class Statements {
  private Statements() {}

  static void lower(LoweringState body, @Nullable IASTStatement statement) {
    if (statement != null && !(statement instanceof IASTNullStatement)) {
      body.descend();
      dispatch(body, statement);
      body.ascend();
    }
  }

  /** Lowers a block; as a statement expression it has the value of its last statement. */
  static TypedExpr blockValue(LoweringState body, IASTCompoundStatement block, boolean used) {
    Scope outer = body.openScope();
    IASTStatement[] statements = block.getStatements();
    TypedExpr value = TypedExpr.UNKNOWN;
    for (int i = 0; i < statements.length; i++) {
      if (used
          && i == statements.length - 1
          && statements[i] instanceof IASTExpressionStatement last) {
        value = Expressions.value(body, last.getExpression());
      } else {
        lower(body, statements[i]);
      }
    }
    body.scope = outer;
    return value;
  }

  private static void dispatch(LoweringState body, IASTStatement statement) {
    Graph graph = body.graph;
    if (statement instanceof IASTExpressionStatement expression) {
      expressionStatement(body, expression.getExpression());
    } else if (statement instanceof IASTCompoundStatement block) {
      blockValue(body, block, false);
    } else if (statement instanceof IASTDeclarationStatement declaration) {
      Declarators.local(body, declaration.getDeclaration());
    } else if (statement instanceof IASTIfStatement choice) {
      ifChain(body, choice);
    } else if (statement instanceof IASTReturnStatement exit) {
      Expr value =
          exit.getReturnArgument() == null
              ? null
              : Integers.converted(
                  body,
                  exit.getReturnArgument(),
                  Expressions.argument(body, exit.getReturnArgument()).expr(),
                  body.result);
      graph.leave(new Terminator.Return(value, body.sites.of(exit)));
    } else if (statement instanceof IASTDoStatement loop) {
      doLoop(body, loop);
    } else if (statement instanceof IASTWhileStatement loop) {
      loop(body, required(body, loop.getCondition(), loop), loop.getBody(), null);
    } else if (statement instanceof IASTForStatement loop) {
      forLoop(body, loop);
    } else if (statement instanceof IASTSwitchStatement choice) {
      Switches.lower(body, choice);
    } else if (statement instanceof IASTCaseStatement
        || statement instanceof IASTDefaultStatement) {
      Switches.label(body, statement);
    } else if (statement instanceof IASTBreakStatement) {
      jump(body, body.jumps.onBreak, statement);
    } else if (statement instanceof IASTContinueStatement) {
      jump(body, body.jumps.onContinue, statement);
    } else if (statement instanceof IASTGotoStatement jump) {
      jump(body, body.jumps.target(jump.getName().toString(), graph), statement);
    } else if (statement instanceof IASTLabelStatement label) {
      graph.flowInto(body.jumps.define(label.getName().toString(), graph));
      lower(body, label.getNestedStatement());
    } else if (statement instanceof IGNUASTGotoStatement) {
      throw body.refusal("computed goto", statement);
    } else {
      throw body.unparsed(statement);
    }
  }

  private static void expressionStatement(LoweringState body, IASTExpression expression) {
    boolean bare = !(expression instanceof IASTFunctionCallExpression);
    String name =
        Syntax.identifier(
            expression instanceof IASTFunctionCallExpression call
                ? call.getFunctionNameExpression()
                : expression);
    boolean unknownMacro = RawScanner.isUpperCase(name) && body.scope.find(name) == null;
    if (unknownMacro && name.startsWith("RETURN_")) {
      throw body.refusal("an unknown macro that may return", expression);
    }
    if (unknownMacro && bare) {
      Site site = body.sites.ofCall(expression, name);
      Calls.emit(body, new Expr.FunctionRef(name), List.of(), Instruction.Use.IGNORED, site);
    } else {
      Expressions.effects(body, expression);
    }
  }

  /** A condition is missing where C++ has a declaration in its place. */
  static IASTExpression required(
      LoweringState body, @Nullable IASTExpression condition, IASTStatement statement) {
    if (condition == null) {
      throw body.refusal("C++: a declaration as a condition", statement);
    }
    return condition;
  }

  private static void jump(LoweringState body, int target, IASTStatement statement) {
    if (target == JumpTargets.NOWHERE) {
      throw body.refusal("break or continue outside a loop", statement);
    }
    body.graph.leave(new Terminator.Jump(target, body.sites.of(statement)));
  }

  private static void ifChain(LoweringState body, IASTIfStatement first) {
    Graph graph = body.graph;
    int after = graph.newBlock();
    IASTStatement rest = first;
    while (rest instanceof IASTIfStatement choice) {
      if (choice instanceof ICPPASTIfStatement cpp) {
        lower(body, cpp.getInitializerStatement());
      }
      IASTExpression condition = required(body, choice.getConditionExpression(), choice);
      int then = graph.newBlock();
      int otherwise = graph.newBlock();
      if (condition instanceof IASTFunctionCallExpression call
          && Syntax.identifier(call.getFunctionNameExpression()).equals("zvlint_try")) {
        int outer = graph.setHandler(otherwise);
        graph.flowInto(then);
        lower(body, choice.getThenClause());
        graph.setHandler(outer);
      } else {
        Conditions.branch(body, condition, then, otherwise);
        graph.start(then);
        lower(body, choice.getThenClause());
      }
      graph.jump(after);
      graph.start(otherwise);
      rest = choice.getElseClause();
    }
    lower(body, rest);
    graph.flowInto(after);
  }

  private static void forLoop(LoweringState body, IASTForStatement loop) {
    if (loop instanceof ICPPASTForStatement cpp && cpp.getConditionDeclaration() != null) {
      required(body, null, loop);
    }
    Scope outer = body.openScope();
    lower(body, loop.getInitializerStatement());
    loop(body, loop.getConditionExpression(), loop.getBody(), loop.getIterationExpression());
    body.scope = outer;
  }

  private static void loop(
      LoweringState body,
      @Nullable IASTExpression condition,
      IASTStatement repeated,
      @Nullable IASTExpression step) {
    Graph graph = body.graph;
    int head = graph.newBlock();
    int next = graph.newBlock();
    int after = graph.newBlock();
    graph.flowInto(head);
    if (condition != null) {
      int inside = graph.newBlock();
      Conditions.branch(body, condition, inside, after);
      graph.start(inside);
    }
    loopBody(body, repeated, next, after);
    if (step != null) {
      Expressions.effects(body, step);
    }
    graph.jump(head);
    graph.start(after);
  }

  private static void doLoop(LoweringState body, IASTDoStatement loop) {
    int head = body.graph.newBlock();
    int after = body.graph.newBlock();
    body.graph.flowInto(head);
    loopBody(body, loop.getBody(), body.graph.newBlock(), after);
    Conditions.branch(body, loop.getCondition(), head, after);
    body.graph.start(after);
  }

  private static void loopBody(LoweringState body, IASTStatement repeated, int next, int after) {
    JumpTargets jumps = body.jumps;
    int outerBreak = jumps.onBreak;
    int outerContinue = jumps.onContinue;
    jumps.onBreak = after;
    jumps.onContinue = next;
    lower(body, repeated);
    jumps.onBreak = outerBreak;
    jumps.onContinue = outerContinue;
    body.graph.flowInto(next);
  }
}
