package dev.zvlint.java.lower;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.VariableDeclarationExpr;
import com.github.javaparser.ast.stmt.BlockStmt;
import com.github.javaparser.ast.stmt.CatchClause;
import com.github.javaparser.ast.stmt.TryStmt;
import com.github.javaparser.ast.type.UnionType;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Relation;
import dev.zvlint.ir.Terminator;
import dev.zvlint.java.emit.JumpTargets;
import dev.zvlint.java.emit.LoweringState;
import dev.zvlint.java.facts.Throwables;
import dev.zvlint.java.types.Invocation;
import dev.zvlint.java.types.JavaType;
import dev.zvlint.java.types.TypedExpr;
import dev.zvlint.java.types.Variable;
import dev.zvlint.runtime.Scope;
import java.util.List;

/** Lowers throw, catch, finally and resources onto handlers, which the IR has for bailouts. */
final class Tries {
  private Tries() {}

  static void raise(LoweringState body, TypedExpr exception, Node where) {
    if (body.project.throwables().any()) {
      body.store(Throwables.IN_FLIGHT.place(), exception.expr(), where);
    }
    body.graph.leave(new Terminator.Unwind(body.site(where)));
  }

  static void lower(LoweringState body, TryStmt attempt) {
    Runnable inner = () -> Statements.scoped(body, () -> withResources(body, attempt, 0));
    Runnable caught =
        attempt.getCatchClauses().isEmpty() ? inner : () -> withCatches(body, attempt, inner);
    attempt
        .getFinallyBlock()
        .ifPresentOrElse(
            last -> withCleanup(body, caught, () -> Statements.lower(body, last), last), caught);
  }

  private static void withResources(LoweringState body, TryStmt attempt, int index) {
    if (index == attempt.getResources().size()) {
      Statements.lower(body, attempt.getTryBlock());
      return;
    }
    Expression resource = attempt.getResources().get(index);
    TypedExpr value;
    if (resource instanceof VariableDeclarationExpr declaration) {
      value = Variables.declare(body, declaration.getVariable(0)).value();
    } else {
      value = Expressions.value(body, resource);
    }
    Runnable rest = () -> withResources(body, attempt, index + 1);
    if (value.type().is(Scope.class)) {
      rest.run();
    } else {
      withCleanup(body, rest, () -> close(body, value, resource), resource);
    }
  }

  private static void close(LoweringState body, TypedExpr resource, Node where) {
    int closed = body.graph.newBlock();
    if (!(resource.expr() instanceof Expr.Address)) {
      body.leaveIf(Relation.EQUAL, resource.expr(), TypedExpr.ZERO, closed, where);
    }
    Calls.onObject(body, resource, new Invocation("close", List.of(), false, where));
    body.graph.flowInto(closed);
  }

  /** Lowers code under a new handler, and returns the handler's block, which is not started. */
  private static int guard(LoweringState body, Runnable guarded, Runnable cleanup, Node where) {
    markBailout(body, where);
    int handler = body.graph.newBlock();
    int outer = body.graph.setHandler(handler);
    body.graph.flowInto(body.graph.newBlock());
    body.exits.within(new JumpTargets.Guarded(outer, body.scope, cleanup), guarded);
    body.graph.setHandler(outer);
    body.graph.flowInto(body.graph.newBlock());
    return handler;
  }

  /**
   * The API does not announce what it throws, so a bailout is what stands unless a throw says
   * otherwise.
   */
  private static void markBailout(LoweringState body, Node where) {
    if (body.project.throwables().any()) {
      body.store(Throwables.IN_FLIGHT.place(), new Expr.Int(Throwables.BAILOUT), where);
    }
  }

  private static TypedExpr takeException(LoweringState body, Node where) {
    if (!body.project.throwables().any()) {
      return TypedExpr.of(Throwables.BAILOUT, JavaType.Basic.OTHER);
    }
    TypedExpr exception = body.held(Throwables.IN_FLIGHT.value(), where);
    markBailout(body, where);
    return exception;
  }

  private static void withCleanup(
      LoweringState body, Runnable guarded, Runnable cleanup, Node where) {
    int handler = guard(body, guarded, cleanup, where);
    int after = body.graph.newBlock();
    cleanup.run();
    body.graph.jump(after);
    body.graph.start(handler);
    TypedExpr exception = takeException(body, where);
    cleanup.run();
    raise(body, exception, where);
    body.graph.flowInto(after);
  }

  private static void withCatches(LoweringState body, TryStmt attempt, Runnable guarded) {
    List<CatchClause> clauses = attempt.getCatchClauses();
    List<Integer> blocks = clauses.stream().map(clause -> body.graph.newBlock()).toList();
    Variable exception = body.temporary(JavaType.Basic.OTHER);
    Node first = clauses.get(0).getParameter();
    offerToLibrary(body, attempt, blocks, exception);
    int handler = guard(body, guarded, () -> {}, first);
    int after = body.graph.newBlock();
    body.graph.jump(after);
    body.graph.start(handler);
    TypedExpr thrown = takeException(body, first);
    body.store(exception.place(), thrown.expr(), first);
    for (int i = 0; i < clauses.size(); i++) {
      for (JavaType type : caughtTypes(body, clauses.get(i))) {
        for (int number : body.project.throwables().caughtBy(type)) {
          body.leaveIf(
              Relation.EQUAL,
              thrown.expr(),
              new Expr.Int(number),
              blocks.get(i),
              clauses.get(i).getParameter());
        }
      }
    }
    raise(body, thrown, first);
    body.graph.jump(after);
    for (int i = 0; i < clauses.size(); i++) {
      LoweringState.Binding outer = body.scope;
      body.graph.start(blocks.get(i));
      body.bind(clauses.get(i).getParameter().getNameAsString(), exception);
      Statements.lower(body, clauses.get(i).getBody());
      body.graph.jump(after);
      body.scope = outer;
    }
    body.graph.start(after);
  }

  private static List<JavaType> caughtTypes(LoweringState body, CatchClause clause) {
    return clause.getParameter().getType() instanceof UnionType union
        ? union.getElements().stream().map(body::resolve).toList()
        : List.of(body.resolve(clause.getParameter().getType()));
  }

  /**
   * What a library throws is not known. If the block makes one library call and has no cleanup
   * inside it, each clause for a library's exception is taken to be for that call.
   */
  private static void offerToLibrary(
      LoweringState body, TryStmt attempt, List<Integer> blocks, Variable exception) {
    BlockStmt block = attempt.getTryBlock();
    List<MethodCallExpr> calls =
        block.findAll(MethodCallExpr.class, body.project.escapes()::isLibraryCall);
    if (calls.size() != 1
        || !attempt.getResources().isEmpty()
        || block.findFirst(TryStmt.class).isPresent()) {
      return;
    }
    MethodCallExpr call = calls.get(0);
    body.mayThrow.put(
        call,
        () -> {
          for (int i = 0; i < blocks.size(); i++) {
            if (caughtTypes(body, attempt.getCatchClauses().get(i)).stream()
                .anyMatch(
                    type ->
                        type instanceof JavaType.Library
                            && body.project.throwables().numberOf(type) < 0)) {
              body.store(exception.place(), new Expr.Unknown(), call);
              body.leaveIf(
                  Relation.NOT_EQUAL, new Expr.Unknown(), TypedExpr.ZERO, blocks.get(i), call);
            }
          }
        });
  }
}
