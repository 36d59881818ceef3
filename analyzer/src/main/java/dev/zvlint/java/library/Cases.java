package dev.zvlint.java.library;

import com.github.javaparser.ast.Node;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Relation;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Terminator;
import dev.zvlint.java.emit.LoweringState;
import dev.zvlint.java.emit.MergedValue;
import dev.zvlint.java.types.JavaType;
import dev.zvlint.java.types.TypedExpr;
import java.util.function.Supplier;

/** A chain of tests, of which the first that holds gives the result. */
final class Cases {
  private final LoweringState body;
  private final Site site;
  private final MergedValue result;
  private final int after;

  private Cases(LoweringState body, Node where, Site site) {
    this.body = body;
    this.site = site;
    result = new MergedValue(body, where);
    after = body.graph.newBlock();
  }

  /** Tests that the author asked for, which a trace shows. */
  static Cases shown(LoweringState body, Node where) {
    return new Cases(body, where, body.site(where));
  }

  /** Tests of a collection's inner workings. */
  static Cases hidden(LoweringState body, Node where) {
    return new Cases(body, where, hiddenSite(body, where));
  }

  static Site hiddenSite(LoweringState body, Node where) {
    return new Site(body.site(where).span(), "", Site.Source.PRELUDE);
  }

  Cases ifEqual(Expr left, long right, Supplier<TypedExpr> then) {
    return when(Relation.EQUAL, left, right, then);
  }

  Cases unlessEqual(Expr left, long right, Supplier<TypedExpr> then) {
    return when(Relation.NOT_EQUAL, left, right, then);
  }

  private Cases when(Relation relation, Expr left, long right, Supplier<TypedExpr> then) {
    int yes = body.graph.newBlock();
    int no = body.graph.newBlock();
    body.graph.end(new Terminator.Branch(relation, left, new Expr.Int(right), yes, no, site));
    body.graph.start(yes);
    give(then.get());
    body.graph.jump(after);
    body.graph.start(no);
    return this;
  }

  TypedExpr otherwise(Supplier<TypedExpr> last) {
    give(last.get());
    body.graph.flowInto(after);
    return result.value();
  }

  private void give(TypedExpr value) {
    if (value.type() != JavaType.Basic.VOID) {
      result.give(value);
    }
  }

  /** The call throws. The path goes on only into a catch clause that is taken to be for it. */
  static TypedExpr thrown(LoweringState body, Node where) {
    body.mayThrow.getOrDefault(where, () -> {}).run();
    return body.call("zvlint_unreachable", JavaType.Basic.VOID, where);
  }

  /** Ends the tracking of a value. */
  static void lose(LoweringState body, TypedExpr value, Node where) {
    if (!value.type().isPlain() && !value.isConstant()) {
      body.call("zvlint_captured", JavaType.Basic.VOID, where, value.expr());
    }
  }
}
