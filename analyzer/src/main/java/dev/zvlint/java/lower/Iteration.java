package dev.zvlint.java.lower;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.MethodCallExpr;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Relation;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Terminator;
import dev.zvlint.java.emit.LoweringState;
import dev.zvlint.java.emit.Operators;
import dev.zvlint.java.facts.HashLoops;
import dev.zvlint.java.library.Action;
import dev.zvlint.java.types.JavaType;
import dev.zvlint.java.types.RuntimeSignatures;
import dev.zvlint.java.types.TypedExpr;
import dev.zvlint.java.types.Variable;
import dev.zvlint.runtime.Bucket;
import dev.zvlint.runtime.ZendString;
import java.util.ArrayList;
import java.util.List;

/** Lowers the API's iteration over a table, with its lambda inlined, to the loop that C has. */
public final class Iteration {
  private static final int REMOVE = 1;
  private static final int STOP = 2;

  private Iteration() {}

  static void lower(LoweringState body, MethodCallExpr call) {
    String name = call.getNameAsString();
    Expression action = call.getArgument(1);
    Node header = call.getName();
    TypedExpr table = body.held(Expressions.value(body, call.getArgument(0)), call.getArgument(0));
    Action pass = Closures.inPlace(body, action, JavaType.Basic.INT);
    Variable cursor = body.temporary(JavaType.Basic.LONG);
    body.store(cursor.place(), TypedExpr.ZERO, header);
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
    TypedExpr element =
        body.call(new Expr.FunctionRef("zvlint_hash_next"), position, RuntimeSignatures.ZVAL, site);
    body.graph.end(
        new Terminator.Branch(
            Relation.NOT_EQUAL, element.expr(), TypedExpr.ZERO, inside, after, site));
    body.graph.start(inside);
    TypedExpr verdict =
        pass.run(items(body, name, table, element, site), name.equals(HashLoops.APPLY));
    if (name.equals(HashLoops.APPLY)) {
      int kept = body.graph.newBlock();
      body.leaveIf(Relation.EQUAL, bit(verdict, REMOVE), TypedExpr.ZERO, kept, header);
      body.call(
          new Expr.FunctionRef("zvlint_hash_unlink"),
          List.of(table.expr(), element.expr()),
          JavaType.Basic.VOID,
          site);
      body.graph.flowInto(kept);
      body.leaveIf(Relation.NOT_EQUAL, bit(verdict, STOP), TypedExpr.ZERO, after, header);
    }
    body.graph.jump(head);
    body.graph.start(after);
  }

  private static Expr bit(TypedExpr verdict, int bit) {
    return Operators.apply(
            BinaryExpr.Operator.BINARY_AND, verdict, TypedExpr.of(bit, JavaType.Basic.INT))
        .expr();
  }

  /** What the loop's body receives, which the macro's name spells out. */
  private static List<TypedExpr> items(
      LoweringState body, String name, TypedExpr table, TypedExpr element, Site site) {
    List<Expr> at = List.of(table.expr(), element.expr());
    List<TypedExpr> items = new ArrayList<>();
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
}
