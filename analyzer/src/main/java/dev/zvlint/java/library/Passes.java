package dev.zvlint.java.library;

import com.github.javaparser.ast.Node;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Relation;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Terminator;
import dev.zvlint.java.emit.LoweringState;
import dev.zvlint.java.types.JavaType;
import dev.zvlint.java.types.TypedExpr;
import dev.zvlint.java.types.Variable;
import java.util.ArrayList;
import java.util.List;

/** The head of a loop over anything but an array. */
public final class Passes {
  private Passes() {}

  /** Lowers {@code forEach}, whose action takes a key first if it takes two values. */
  public static void forEach(
      LoweringState body, TypedExpr source, Action action, boolean keyed, Node where) {
    int head = body.graph.newBlock();
    int after = body.graph.newBlock();
    TypedExpr item = open(body, source, head, after, where);
    action.run(
        keyed ? List.of(TypedExpr.unknown(JavaType.Basic.OTHER), item) : List.of(item), false);
    body.graph.jump(head);
    body.graph.start(after);
  }

  /** Starts a pass and returns its element. The caller ends the pass by going to {@code head}. */
  public static TypedExpr open(
      LoweringState body, TypedExpr source, int head, int after, Node where) {
    JavaType type =
        source.type() instanceof JavaType.CollectionOf known
            ? known.element()
            : JavaType.Basic.OTHER;
    if (Elements.mayBeFollowed(source)) {
      return open(new Elements(body, source, type, where), head, after);
    }
    Cases.lose(body, source, where);
    body.graph.flowInto(head);
    mayEnd(body, after, where);
    return TypedExpr.unknown(type);
  }

  /** The elements still to come move up a queue, since a counter would blur as passes merge. */
  private static TypedExpr open(Elements elements, int head, int after) {
    LoweringState body = elements.body;
    Node where = elements.where;
    List<Variable> queue = new ArrayList<>();
    for (int i = 0; i <= Elements.MOST; i++) {
      queue.add(body.temporary(elements.element));
      body.store(queue.get(i).place(), TypedExpr.ZERO, where);
    }
    elements
        .cases(elements::lose)
        .otherwise(
            () -> {
              for (int i = 0; i < Elements.MOST; i++) {
                body.store(queue.get(i + 1).place(), elements.at(i), where);
              }
              return TypedExpr.NOTHING;
            });
    TypedExpr mode = body.held(new TypedExpr(elements.mode(), JavaType.Basic.INT), where);
    body.graph.flowInto(head);
    Cases.hidden(body, where)
        .unlessEqual(
            queue.get(1).value().expr(),
            0,
            () -> {
              for (int i = 0; i < Elements.MOST; i++) {
                body.store(queue.get(i).place(), queue.get(i + 1).value().expr(), where);
              }
              body.store(queue.get(Elements.MOST).place(), TypedExpr.ZERO, where);
              return TypedExpr.NOTHING;
            })
        .otherwise(
            () -> {
              int lost = body.graph.newBlock();
              Site site = Cases.hiddenSite(body, where);
              body.graph.end(
                  new Terminator.Branch(
                      Relation.EQUAL, mode.expr(), new Expr.Int(Elements.LOST), lost, after, site));
              body.graph.start(lost);
              mayEnd(body, after, where);
              body.store(queue.get(0).place(), new Expr.Unknown(), where);
              return TypedExpr.NOTHING;
            });
    return queue.get(0).value();
  }

  private static void mayEnd(LoweringState body, int after, Node where) {
    int inside = body.graph.newBlock();
    body.branch(Relation.NOT_EQUAL, new Expr.Unknown(), TypedExpr.ZERO, inside, after, where);
    body.graph.start(inside);
  }
}
