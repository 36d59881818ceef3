package dev.zvlint.c.lower;

import dev.zvlint.c.scope.Declared;
import dev.zvlint.c.scope.Scope;
import dev.zvlint.c.scope.Symbol;
import dev.zvlint.c.syntax.Sites;
import dev.zvlint.c.tree.Expression;
import dev.zvlint.c.tree.TypeName;
import dev.zvlint.c.values.TypedExpr;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction.Use;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Lowers a lambda to a function whose first parameters are what it captures. */
final class Lambdas {
  /** A name that a lambda takes from the function around it. */
  sealed interface Captured {
    /** A variable; one that is captured by reference has a reference's type. */
    record Variable(String name, Declared type) implements Captured {}

    /** Another lambda, whose own captures are passed on. */
    record Closure(String name, Symbol.Routine routine, int captures) implements Captured {}
  }

  private Lambdas() {}

  /** Captures what a lambda needs, and has its body lowered. */
  static Symbol.Closure close(LoweringState body, Expression.Lambda lambda) {
    Site site = Sites.at(lambda.first());
    List<Captured> captures = new ArrayList<>();
    List<Expr> arguments = new ArrayList<>();
    Set<String> words = new LinkedHashSet<>(List.of("this"));
    words.addAll(lambda.body().words());
    Map<String, Boolean> byReference = new HashMap<>(Map.of("this", false));
    for (Expression.Capture capture : lambda.captures()) {
      byReference.put(capture.name(), capture.byReference());
      Expression value = capture.value();
      if (value != null) {
        words.remove(capture.name());
        capture(
            body,
            capture.name(),
            Expressions.value(body, value),
            capture.byReference(),
            captures,
            arguments,
            site);
      }
    }
    for (TypeName parameter : lambda.parameters().list()) {
      words.remove(parameter.declarator().name().word());
    }
    for (String word : words) {
      Symbol symbol = body.scope.find(word);
      if (symbol instanceof Symbol.Closure closure) {
        captures.add(new Captured.Closure(word, closure.routine(), closure.captures().size()));
        arguments.addAll(closure.captures());
      } else if (symbol instanceof Symbol.Variable variable && Scope.isLocal(variable)) {
        capture(
            body,
            word,
            TypedExpr.in(variable.place()),
            byReference.getOrDefault(word, lambda.byReference()),
            captures,
            arguments,
            site);
      }
    }
    Symbol.Routine routine = routine(body, lambda);
    body.harvest.later(
        new Functions.Pending(
            routine,
            Function.Role.HELPER,
            site.span(),
            lambda.parameters(),
            lambda.body(),
            new Functions.Start.Lambda(captures),
            body.scope.withoutLocals(),
            body.nesting,
            body.instance));
    return new Symbol.Closure(routine, arguments);
  }

  /** An object or an array is always taken by reference, since a copy would share its content. */
  private static void capture(
      LoweringState body,
      String name,
      TypedExpr value,
      boolean byReference,
      List<Captured> captures,
      List<Expr> arguments,
      Site site) {
    Place place = Places.source(value);
    if (place != null
        && (byReference
            || value.type() instanceof Type.Struct
            || value.type() instanceof Type.Array)) {
      captures.add(
          new Captured.Variable(name, Declared.of(value.type()).as(Declared.Form.REFERENCE)));
      arguments.add(Places.address(place).expr());
    } else {
      captures.add(new Captured.Variable(name, Declared.of(value.storedType())));
      arguments.add(new Expr.Load(body.snapshot(value, site)));
    }
  }

  private static Symbol.Routine routine(LoweringState body, Expression.Lambda lambda) {
    List<Symbol.Parameter> parameters = new ArrayList<>();
    for (Routines.Written each : Routines.parameters(body, lambda.parameters())) {
      parameters.add(each.parameter());
    }
    TypeName result = lambda.parameters().result();
    String name =
        body.name.isEmpty()
            ? "lambda at line " + lambda.first().line()
            : body.name + "::lambda" + ++body.lambdas;
    return new Symbol.Routine(
        name,
        result == null ? Declared.UNKNOWN : Types.of(body, result),
        true,
        false,
        new Symbol.Signature(parameters, false, Symbol.Dispatch.FREE, "", null, null));
  }

  static void declareCaptures(LoweringState body, List<Captured> captures) {
    for (Captured capture : captures) {
      if (capture instanceof Captured.Variable variable) {
        Functions.parameter(body, variable.name(), variable.type());
      } else if (capture instanceof Captured.Closure closure) {
        List<Expr> passedOn = new ArrayList<>();
        for (int i = 0; i < closure.captures(); i++) {
          passedOn.add(
              new Expr.Load(new Place.Variable(Functions.parameter(body, "", Declared.UNKNOWN))));
        }
        body.scope.declare(closure.name(), new Symbol.Closure(closure.routine(), passedOn));
      }
    }
  }

  static TypedExpr call(
      LoweringState body, Symbol.Closure closure, List<TypedExpr> arguments, Use use, Site site) {
    Symbol.Routine routine = closure.routine();
    List<Expr> passed = new ArrayList<>(closure.captures());
    Symbol.Signature signature = routine.signature();
    passed.addAll(signature == null ? List.of() : Methods.passed(body, signature, arguments, site));
    return Calls.emit(
        body, new Expr.FunctionRef(routine.name()), passed, routine.result(), use, site);
  }

  /** A lambda that is passed on or stored may run at any time, so its captures go out of sight. */
  static TypedExpr escaping(LoweringState body, Symbol.Closure closure, Site site) {
    Expr function = new Expr.FunctionRef(closure.routine().name());
    if (closure.captures().isEmpty()) {
      return new TypedExpr(function, new Type.Pointer(Type.Basic.FUNCTION));
    }
    List<Expr> all = new ArrayList<>(closure.captures());
    for (Expr capture : all) {
      if (capture instanceof Expr.Address address) {
        body.lent.add(address.place());
      }
    }
    all.add(function);
    Calls.handOver(body, all, site);
    return TypedExpr.UNKNOWN;
  }

  /** Whoever keeps a lambda may run it as the scope ends, on what its variables hold by then. */
  static void lendUntilScopeEnds(LoweringState body, Site site) {
    List<Expr> addresses = new ArrayList<>();
    for (Place variable : body.lent) {
      addresses.add(new Expr.Address(variable));
    }
    Cleanups.push(body, body.lent.get(0), site, exit -> Calls.handOver(body, addresses, exit));
  }

  /** The lambda that an expression is or names; else null. */
  static Symbol.@Nullable Closure closureOf(LoweringState body, Expression expression) {
    if (expression.unbracketed() instanceof Expression.Lambda lambda) {
      return close(body, lambda);
    }
    return body.scope.find(expression.identifier()) instanceof Symbol.Closure closure
        ? closure
        : null;
  }

  /**
   * Declares a variable that is a lambda or a scope guard, and says whether it was one. A guard is
   * an object made from nothing but a lambda without parameters. If the function never names it
   * again, the lambda runs when the scope ends; otherwise it may have been dismissed.
   */
  static boolean bindsVariable(
      LoweringState body,
      String name,
      boolean untyped,
      Declared type,
      Expression initial,
      Site site) {
    if (initial.unbracketed() instanceof Expression.Lambda lambda && untyped) {
      body.scope.declare(name, close(body, lambda));
      return true;
    }
    boolean object = untyped || ClassObjects.isClass(body, type.type());
    if (!object
        || !(soleOperand(initial) instanceof Expression.Lambda lambda)
        || !lambda.parameters().list().isEmpty()) {
      return false;
    }
    Symbol.Closure closure = close(body, lambda);
    Place variable = Declarators.newVariable(body, name, Declared.UNKNOWN, site);
    body.store(variable, new Expr.Unknown(), site);
    if (body.text != null && body.text.mentions(name) <= 1) {
      Cleanups.push(
          body, variable, site, exit -> call(body, closure, List.of(), Use.IGNORED, exit));
    } else {
      escaping(body, closure, site);
      Cleanups.push(body, variable, site, exit -> escaping(body, closure, exit));
    }
    return true;
  }

  private static Expression soleOperand(Expression initial) {
    Expression made = initial.unbracketed();
    if (made instanceof Expression.Call call
        && call.arguments().size() == 1
        && call.callee() instanceof Expression.Identifier) {
      return call.arguments().get(0).unbracketed();
    }
    if (made instanceof Expression.Binary binary) {
      return binary.right().unbracketed();
    }
    return Initializers.only(
            made instanceof Expression.Construction construction ? construction.elements() : made)
        .unbracketed();
  }
}
