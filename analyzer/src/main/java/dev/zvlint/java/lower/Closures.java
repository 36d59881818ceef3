package dev.zvlint.java.lower;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.Parameter;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.FieldAccessExpr;
import com.github.javaparser.ast.expr.LambdaExpr;
import com.github.javaparser.ast.expr.MethodReferenceExpr;
import com.github.javaparser.ast.expr.NameExpr;
import com.github.javaparser.ast.expr.TypeExpr;
import com.github.javaparser.ast.type.ClassOrInterfaceType;
import dev.zvlint.ir.Expr;
import dev.zvlint.java.emit.Closure;
import dev.zvlint.java.emit.JumpTargets;
import dev.zvlint.java.emit.LoweringState;
import dev.zvlint.java.emit.MergedValue;
import dev.zvlint.java.library.Action;
import dev.zvlint.java.library.Elements;
import dev.zvlint.java.types.Invocation;
import dev.zvlint.java.types.JavaType;
import dev.zvlint.java.types.MethodInfo;
import dev.zvlint.java.types.RuntimeSignatures;
import dev.zvlint.java.types.Syntax;
import dev.zvlint.java.types.TypedExpr;
import dev.zvlint.java.types.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Lambdas, method references and local classes, run in place or at any later time. */
final class Closures {
  private Closures() {}

  static TypedExpr lambda(LoweringState body, LambdaExpr lambda) {
    Map<String, JavaType> captures = releaseCaptures(body, lambda);
    // A finally block is lowered once for each way out of its try.
    Optional<Closure> known =
        body.closures.stream()
            .filter(closure -> Syntax.isSame(closure.lambda(), lambda))
            .findFirst();
    Closure closure =
        known.orElseGet(
            () ->
                new Closure(
                    body.project.classes().unique(body.name + ".lambda"), lambda, captures));
    if (known.isEmpty()) {
      body.closures.add(closure);
    }
    return new TypedExpr(new Expr.FunctionRef(closure.name()), JavaType.Basic.OTHER);
  }

  /** Ends tracking of the variables that some code mentions, and returns their types. */
  static Map<String, JavaType> releaseCaptures(LoweringState body, Node code) {
    Map<String, JavaType> captures = new LinkedHashMap<>();
    List<Expr> values = new ArrayList<>();
    List<String> names = new ArrayList<>(List.of(LoweringState.THIS));
    code.walk(NameExpr.class, name -> names.add(name.getNameAsString()));
    for (String name : names) {
      Optional<Variable> variable = body.find(name);
      if (variable.isPresent()
          && captures.put(name, variable.get().type()) == null
          && !variable.get().type().isPlain()) {
        values.add(variable.get().value().expr());
      }
    }
    for (Expr value : values) {
      body.call("zvlint_captured", JavaType.Basic.VOID, code, value);
    }
    return captures;
  }

  /** An argument that its callee runs before it returns. */
  static Action inPlace(LoweringState body, Expression action, JavaType result) {
    if (action instanceof LambdaExpr lambda) {
      return (arguments, used) ->
          inline(body, lambda, new Invocation("a lambda", arguments, used, lambda));
    }
    if (action instanceof MethodReferenceExpr reference) {
      return (arguments, used) -> {
        TypedExpr value =
            invoke(
                body,
                reference,
                new Invocation(reference.getIdentifier(), arguments, used, reference));
        return used ? body.held(value, action) : TypedExpr.NOTHING;
      };
    }
    Expr function = body.held(Expressions.value(body, action), action).expr();
    return (arguments, used) -> {
      Invocation call = new Invocation("", arguments, used, action);
      return body.call(function, call.expressions(), call.giving(result), body.site(action));
    };
  }

  private static TypedExpr inline(LoweringState body, LambdaExpr lambda, Invocation given) {
    LoweringState.Binding outer = body.scope;
    for (int i = 0; i < lambda.getParameters().size(); i++) {
      Parameter parameter = lambda.getParameter(i);
      Expr item = given.argument(i);
      JavaType type = given.arguments().get(i).type();
      JavaType known = type == JavaType.Basic.OTHER ? body.resolve(parameter.getType()) : type;
      body.store(
          body.declare(parameter.getNameAsString(), known, parameter).place(), item, parameter);
    }
    int done = body.graph.newBlock();
    MergedValue result = new MergedValue(body, lambda);
    body.exits.within(
        new JumpTargets.Producing(true, result::give, done),
        () -> lowerBody(body, lambda, given.resultUsed()));
    body.graph.flowInto(done);
    body.scope = outer;
    return result.value();
  }

  static void lowerBody(LoweringState body, LambdaExpr lambda, boolean resultUsed) {
    if (resultUsed && lambda.getExpressionBody().isPresent()) {
      Expression result = lambda.getExpressionBody().get();
      body.exits.produce(body, true, Optional.of(Expressions.value(body, result)), result);
    } else {
      Statements.lower(body, lambda.getBody());
    }
  }

  static TypedExpr reference(LoweringState body, MethodReferenceExpr reference) {
    Expression scope = scopeOf(reference);
    Optional<JavaType> type = Variables.typeNamed(body, scope);
    String name = reference.getIdentifier();
    if (type.isEmpty()) {
      Elements.lose(body, Expressions.value(body, scope), reference);
    } else if (type.get() instanceof JavaType.Zend) {
      return new TypedExpr(new Expr.FunctionRef(name), JavaType.Basic.OTHER);
    } else if (type.get() instanceof JavaType.Declared declared
        && declared.info().methods(name).size() == 1) {
      return new TypedExpr(
          new Expr.FunctionRef(declared.info().methods(name).get(0).name()), JavaType.Basic.OTHER);
    }
    return TypedExpr.of(1, JavaType.Basic.OTHER);
  }

  /** Calls the method that a reference names. */
  private static TypedExpr invoke(
      LoweringState body, MethodReferenceExpr reference, Invocation invocation) {
    Expression scope = scopeOf(reference);
    Optional<JavaType> type = Variables.typeNamed(body, scope);
    if (type.isEmpty()) {
      return Calls.onObject(body, Expressions.value(body, scope), invocation);
    }
    if (type.get() instanceof JavaType.Zend zend && RuntimeSignatures.holdsFunctions(zend.type())) {
      return ApiCalls.apply(body, zend.type(), invocation);
    }
    if (invocation.name().equals(MethodInfo.CONSTRUCTOR)) {
      return Calls.foreign(body, scope.toString(), invocation, JavaType.Basic.OTHER);
    }
    List<TypedExpr> given = invocation.arguments();
    boolean unbound =
        !given.isEmpty()
            && type.get() instanceof JavaType.Declared declared
            && declared.info().methods(invocation.name()).stream().noneMatch(MethodInfo::isStatic);
    return unbound
        ? Calls.onObject(
            body,
            given.get(0).as(type.get()),
            new Invocation(
                invocation.name(),
                given.subList(1, given.size()),
                invocation.resultUsed(),
                reference))
        : Calls.inType(body, type.get(), invocation);
  }

  /** The parser takes every name before {@code ::} for a type. */
  private static Expression scopeOf(MethodReferenceExpr reference) {
    if (reference.getScope() instanceof TypeExpr written) {
      return written.getType() instanceof ClassOrInterfaceType named
          ? asExpression(named)
          : new NameExpr("Object");
    }
    return reference.getScope();
  }

  private static Expression asExpression(ClassOrInterfaceType type) {
    Expression expression =
        type.getScope()
            .<Expression>map(
                scope -> new FieldAccessExpr(asExpression(scope), type.getNameAsString()))
            .orElseGet(() -> new NameExpr(type.getNameAsString()));
    type.getRange().ifPresent(expression::setRange);
    return expression;
  }
}
