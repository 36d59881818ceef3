package dev.zvlint.java;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.Parameter;
import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.LambdaExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.MethodReferenceExpr;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Relation;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Terminator;
import dev.zvlint.runtime.Bucket;
import dev.zvlint.runtime.ZendString;
import java.util.ArrayList;
import java.util.List;

/** Lowers the API's iteration over a table, with its lambda inlined, to the loop that C has. */
final class Iteration {
  private static final String APPLY = "zend_hash_apply";
  private static final int REMOVE = 1;
  private static final int STOP = 2;

  private Iteration() {}

  static boolean isLoop(String function) {
    return function.equals(APPLY)
        || (function.startsWith("ZEND_HASH_") && function.contains("FOREACH_"));
  }

  static boolean isLoopBody(LambdaExpr lambda) {
    return lambda.getParentNode().orElse(null) instanceof MethodCallExpr call
        && isLoop(call.getNameAsString());
  }

  static void lower(Body body, MethodCallExpr call) {
    String name = call.getNameAsString();
    Expression action = call.getArgument(1);
    Node header = call.getName();
    Value table = body.held(Expressions.value(body, call.getArgument(0)), call.getArgument(0));
    Value function =
        action.isLambdaExpr() || action.isMethodReferenceExpr()
            ? Value.NOTHING
            : body.held(Expressions.value(body, action), action);
    Variable cursor = body.temporary(JavaType.Basic.LONG);
    body.store(cursor.place(), Value.ZERO, header);
    int head = body.graph.newBlock();
    int inside = body.graph.newBlock();
    int after = body.graph.newBlock();
    Site site = new Site(body.site(header).span(), name, Site.Source.PRELUDE);
    body.graph.flowInto(head);
    List<Expr> position =
        List.of(
            table.expr(),
            new Expr.Address(cursor.place()),
            new Expr.Int(name.contains("REVERSE") ? 1 : 0));
    Value element = body.call(new Expr.FunctionRef("zvlint_hash_next"), position, Api.ZVAL, site);
    body.graph.end(
        new Terminator.Branch(Relation.NOT_EQUAL, element.expr(), Value.ZERO, inside, after, site));
    body.graph.start(inside);
    Value verdict =
        run(
            body,
            action,
            function,
            new Invocation(
                "", items(body, name, table, element, site), name.equals(APPLY), action));
    if (name.equals(APPLY)) {
      int kept = body.graph.newBlock();
      body.leaveIf(Relation.EQUAL, bit(verdict, REMOVE), Value.ZERO, kept, header);
      body.call(
          new Expr.FunctionRef("zvlint_hash_unlink"),
          List.of(table.expr(), element.expr()),
          JavaType.Basic.VOID,
          site);
      body.graph.flowInto(kept);
      body.leaveIf(Relation.NOT_EQUAL, bit(verdict, STOP), Value.ZERO, after, header);
    }
    body.graph.jump(head);
    body.graph.start(after);
  }

  private static Expr bit(Value verdict, int bit) {
    return Operators.apply(
            BinaryExpr.Operator.BINARY_AND, verdict, Value.of(bit, JavaType.Basic.INT))
        .expr();
  }

  /** What the loop's body receives, which the macro's name spells out. */
  private static List<Value> items(Body body, String name, Value table, Value element, Site site) {
    List<Expr> at = List.of(table.expr(), element.expr());
    List<Value> items = new ArrayList<>();
    if (name.contains("_KEY") && !name.contains("_STR_KEY")) {
      items.add(
          body.call(new Expr.FunctionRef("zvlint_hash_index"), at, JavaType.Basic.LONG, site));
    }
    if (name.contains("_KEY") && !name.contains("_NUM_KEY")) {
      items.add(
          body.call(
              new Expr.FunctionRef("zvlint_hash_key"),
              at,
              new JavaType.Zend(ZendString.class),
              site));
    }
    if (name.endsWith("_BUCKET")) {
      items.add(
          body.call(
              new Expr.FunctionRef("zvlint_hash_bucket"),
              at,
              new JavaType.Zend(Bucket.class),
              site));
    } else if (name.endsWith("_PTR")) {
      items.add(
          body.call(
              new Expr.FunctionRef("Z_PTR_P"),
              List.of(element.expr()),
              JavaType.Basic.OTHER,
              site));
    } else if (!name.endsWith("_KEY")) {
      items.add(element);
    }
    return items;
  }

  private static Value run(Body body, Expression action, Value function, Invocation items) {
    if (action instanceof MethodReferenceExpr reference) {
      return body.held(Closures.invoke(body, reference, items), action);
    }
    if (!(action instanceof LambdaExpr lambda)) {
      return body.call(
          function.expr(),
          items.expressions(),
          items.giving(JavaType.Basic.INT),
          body.site(action));
    }
    Body.Binding outer = body.scope;
    for (int i = 0; i < lambda.getParameters().size(); i++) {
      Parameter parameter = lambda.getParameter(i);
      Expr item = items.argument(i);
      body.store(
          body.declare(parameter.getNameAsString(), items.arguments().get(i).type(), parameter)
              .place(),
          item,
          parameter);
    }
    int done = body.graph.newBlock();
    Merge verdict = new Merge(body, lambda);
    body.exits.within(
        new Exits.Producing(true, verdict::give, done),
        () -> Closures.lowerBody(body, lambda, items.resultUsed()));
    body.graph.flowInto(done);
    body.scope = outer;
    return verdict.value();
  }
}
