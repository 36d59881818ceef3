package dev.zvlint.c.lower;

import dev.zvlint.c.scope.Composite;
import dev.zvlint.c.scope.Declared;
import dev.zvlint.c.scope.Scope;
import dev.zvlint.c.scope.Symbol;
import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.tree.Expression;
import dev.zvlint.c.tree.Name;
import dev.zvlint.c.values.TypedExpr;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Instruction.Use;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Relation;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Terminator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * Lowers the library's smart pointers as plain ones. A local unique pointer deletes what it holds
 * when its scope ends; any other takes it out of sight.
 */
final class SmartPointers {
  private SmartPointers() {}

  /** Initialises a local unique pointer, and has it delete its content on leaving. */
  static void guard(
      LoweringState body,
      Place.Variable pointer,
      Declared type,
      @Nullable Expression initial,
      Site site) {
    List<Expression> arguments = new ArrayList<>();
    if (initial instanceof Expression.Elements elements) {
      for (Expression.Element element : elements.list()) {
        arguments.add(element.value());
      }
    } else if (initial != null) {
      arguments.add(initial);
    }
    Cleanups.Entry before = body.cleanups;
    body.store(
        pointer,
        arguments.isEmpty() ? new Expr.Int(0) : Expressions.scalar(body, arguments.get(0)).expr(),
        site);
    Consumer<Site> deleter =
        deleter(body, TypedExpr.in(pointer), type, arguments.size() > 1 ? arguments.get(1) : null);
    Cleanups.leave(body, before, site);
    body.deleters.put(pointer.local().slot(), deleter);
    Cleanups.push(body, pointer, site, exit -> deleteHeld(body, pointer, exit));
  }

  private static Consumer<Site> deleter(
      LoweringState body, TypedExpr held, Declared type, @Nullable Expression given) {
    Symbol.Closure closure = given == null ? null : Lambdas.closureOf(body, given);
    if (closure != null) {
      return site -> Lambdas.call(body, closure, List.of(held), Use.IGNORED, site);
    }
    Expression named =
        given instanceof Expression.Unary unary && unary.operator() == Kind.AMPERSAND
            ? unary.operand()
            : given;
    if (named instanceof Expression.Identifier id && !Scope.isLocal(Lookup.find(body, id.name()))) {
      String function =
          Lookup.find(body, id.name()) instanceof Symbol.Routine routine
              ? routine.name()
              : id.name().word();
      return site ->
          Calls.emit(
              body, function, List.of(held.expr()), Cleanups.spelled(site, id.name().word()));
    }
    Composite functor = body.scope.struct(type.detail());
    if (given == null
        && functor != null
        && functor.member("operator()") instanceof Symbol.Routine routine) {
      return site ->
          Methods.invoke(
              body,
              routine,
              new Methods.Receiver(TypedExpr.UNKNOWN, true),
              Name.NONE,
              List.of(held),
              Use.IGNORED,
              Cleanups.spelled(site, functor.word()));
    }
    return given == null && type.detail().isEmpty()
        ? site -> FreeStore.delete(body, held, false, Cleanups.spelled(site, "~unique_ptr"))
        : site -> Calls.handOver(body, List.of(held.expr()), site);
  }

  /** Deletes what a place holds, if it is a local unique pointer and not empty. */
  static void deleteHeld(LoweringState body, Place pointer, Site site) {
    Consumer<Site> deleter = deleterOf(body, pointer);
    if (deleter != null) {
      int present = body.graph.newBlock();
      int after = body.graph.newBlock();
      Site implied = new Site(site.span(), "", Site.Source.PRELUDE);
      Conditions.compare(
          body,
          new Terminator.Branch(
              Relation.NOT_EQUAL,
              new Expr.Load(pointer),
              new Expr.Int(0),
              present,
              after,
              implied));
      body.graph.start(present);
      deleter.accept(site);
      body.graph.flowInto(after);
    }
  }

  /** Empties a place whose content has been moved on, if it is a local unique pointer. */
  static void giveUp(LoweringState body, Place pointer, Site site) {
    if (deleterOf(body, pointer) != null) {
      Calls.handOver(body, List.of(new Expr.Load(pointer)), site);
      body.store(pointer, new Expr.Int(0), site);
    }
  }

  private static @Nullable Consumer<Site> deleterOf(LoweringState body, Place pointer) {
    return pointer instanceof Place.Variable variable
        ? body.deleters.get(variable.local().slot())
        : null;
  }

  /** Constructs a smart pointer whose end is not followed. */
  static void adopt(LoweringState body, Place pointer, List<TypedExpr> arguments, Site site) {
    if (arguments.isEmpty() || arguments.get(0).expr() instanceof Expr.Int) {
      body.store(pointer, new Expr.Int(0), site);
    } else {
      body.store(pointer, Calls.unknown(body, arguments, Use.VALUE, site).expr(), site);
    }
  }

  static TypedExpr method(
      LoweringState body, Place pointer, String name, List<TypedExpr> arguments, Site site) {
    boolean guard = deleterOf(body, pointer) != null;
    if (name.equals("get")) {
      return TypedExpr.in(pointer);
    }
    if (name.equals("release") && guard) {
      Place held = body.snapshot(TypedExpr.in(pointer), site);
      body.store(pointer, new Expr.Int(0), site);
      return TypedExpr.in(held);
    }
    if (name.equals("reset") && guard) {
      deleteHeld(body, pointer, site);
      body.store(pointer, arguments.isEmpty() ? new Expr.Int(0) : arguments.get(0).expr(), site);
      return TypedExpr.UNKNOWN;
    }
    return Library.method(body, pointer, arguments, Use.VALUE, site);
  }
}
