package dev.zvlint.c.lower;

import dev.zvlint.c.scope.Composite;
import dev.zvlint.c.scope.Declared;
import dev.zvlint.c.scope.Scope;
import dev.zvlint.c.syntax.Sites;
import dev.zvlint.c.tree.Expression;
import dev.zvlint.c.tree.Statement;
import dev.zvlint.c.tree.TypeName;
import dev.zvlint.c.values.TypedExpr;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Expr.Operator;
import dev.zvlint.ir.Graph;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Relation;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Terminator;
import dev.zvlint.ir.Type;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * Lowers throw and try. An exception is a set of bits, one for its class and for each base. The
 * last clause of a try catches what the others do not.
 */
final class Exceptions {
  private static final Place THROWN =
      new Place.Global(Terminator.Unwind.THROWN, Type.Basic.NUMBER, Place.Lifetime.MODULE);

  private static final int CLASS_BITS = 30;
  private static final long ANY_CLASS = (1L << CLASS_BITS) - 1;

  /** Stands for every class from an unread header. */
  private static final long UNREAD_CLASS = 1;

  private Exceptions() {}

  static TypedExpr raise(LoweringState body, Expression.Throw raise) {
    Site site = Sites.ofCall(raise, "throw");
    Expression operand = raise.operand();
    long classes = ANY_CLASS;
    if (operand != null) {
      Cleanups.Entry before = body.cleanups;
      TypedExpr exception = Expressions.value(body, operand);
      Calls.handOver(body, List.of(Calls.unknownArgument(body, exception)), site);
      classes = classesOf(body, exception.type());
      Cleanups.leave(body, before, site);
    }
    body.store(THROWN, new Expr.Int(Terminator.Unwind.FATAL_IF_UNCAUGHT | classes), site);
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
        TypeName caught = handler.parameter();
        long bit =
            caught == null ? ANY_CLASS : bitOf(body.scope.struct(Types.of(body, caught).type()));
        Expr matches =
            new Expr.Binary(
                Operator.AND, new Expr.Load(THROWN), new Expr.Int(bit), Type.Basic.NUMBER);
        graph.end(
            new Terminator.Branch(
                Relation.NOT_EQUAL, matches, new Expr.Int(0), inside, clause, site));
        graph.start(inside);
      }
      handle(body, handler, site);
      graph.jump(after);
    }
    graph.start(after);
  }

  private static void handle(LoweringState body, Statement.Handler handler, Site site) {
    body.store(THROWN, new Expr.Unknown(), site);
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

  private static long classesOf(LoweringState body, Type type) {
    Composite thrown = body.scope.struct(type);
    long classes = bitOf(thrown) | (thrown != null && thrown.isPartlyUnknown() ? UNREAD_CLASS : 0);
    for (Composite base : thrown == null ? List.<Composite>of() : thrown.bases()) {
      classes |= classesOf(body, base.type());
    }
    return classes;
  }

  private static long bitOf(@Nullable Composite type) {
    return type == null
        ? UNREAD_CLASS
        : 2L << Math.floorMod(type.name().hashCode(), CLASS_BITS - 1);
  }
}
