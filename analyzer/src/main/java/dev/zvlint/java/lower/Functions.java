package dev.zvlint.java.lower;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.MethodDeclaration;
import com.github.javaparser.ast.body.Parameter;
import dev.zvlint.ir.Contract;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Relation;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Span;
import dev.zvlint.ir.Terminator;
import dev.zvlint.ir.Type;
import dev.zvlint.java.emit.Closure;
import dev.zvlint.java.emit.LoweringState;
import dev.zvlint.java.types.JavaType;
import dev.zvlint.java.types.MethodInfo;
import dev.zvlint.java.types.Refusal;
import dev.zvlint.java.types.Syntax;
import dev.zvlint.java.types.TypedExpr;
import dev.zvlint.runtime.Zval5;
import java.util.List;

/** Lowers methods, constructors, static initialisers and lambdas to functions. */
public final class Functions {
  private static final String RESULT = "return_value";

  private Functions() {}

  public static Function method(LoweringState body, MethodInfo method, Span span) {
    if (method.isPhpFunction()) {
      return phpFunction(body, method, span);
    }
    if (!method.isStatic()) {
      body.parameter(LoweringState.THIS, new JavaType.Declared(method.owner()), Contract.INFERRED);
    }
    LoweringState.Binding members = body.scope;
    for (int i = 0; i < method.parameters().size(); i++) {
      Parameter parameter = method.parameters().get(i);
      body.parameter(
          parameter.getNameAsString(), method.parameterTypes().get(i), Syntax.contract(parameter));
    }
    int count = body.locals.size();
    if (method.isConstructor()) {
      Constructors.lower(body, method, members);
    } else {
      Statements.lower(body, method.body().orElseThrow());
    }
    Contract contract =
        method.isConstructor() ? Contract.INFERRED : Syntax.contract(method.declaration());
    return finish(
        body,
        span,
        Function.Role.HELPER,
        count,
        method.result().lowered(),
        contract,
        method.declaration());
  }

  /** Arguments arrive as from C's ZEND_PARSE_PARAMETERS_START and Z_PARAM_*. */
  private static Function phpFunction(LoweringState body, MethodInfo method, Span span) {
    int arity = method.parameters().size() - 1;
    if (arity < 0 || !method.parameterTypes().get(arity).object().isZval()) {
      throw new Refusal("a @PhpFunction must end with a zval, return_value,", method.declaration());
    }
    JavaType zval = method.parameterTypes().get(arity);
    if (zval.is(Zval5.class) != (body.project.php().major() == 5)) {
      throw new Refusal(
          zval.is(Zval5.class) ? "needs --php 5.6 for Zval5" : "needs --php 7.0 or later for Zval",
          method.parameters().get(arity));
    }
    body.bind(
        method.parameters().get(arity).getNameAsString(),
        body.parameter(RESULT, zval, Contract.INFERRED));
    Expr count = new Expr.Int(arity);
    Site start = new Site(span, "", Site.Source.PRELUDE);
    int failed = body.graph.newBlock();
    int parsed = body.graph.newBlock();
    TypedExpr status =
        body.call(
            new Expr.FunctionRef("zvlint_parameters_start"),
            List.of(count, count),
            JavaType.Basic.INT,
            start);
    body.graph.end(
        new Terminator.Branch(
            Relation.NOT_EQUAL, status.expr(), new Expr.Int(-1), parsed, failed, start));
    body.graph.start(parsed);
    for (int i = 0; i < arity; i++) {
      Parameter parameter = method.parameters().get(i);
      JavaType type = method.parameterTypes().get(i);
      Place place = body.declare(parameter.getNameAsString(), type, parameter).place();
      List<Expr> arguments =
          List.of(
              new Expr.Text(letter(type, parameter)),
              TypedExpr.ZERO,
              TypedExpr.ZERO,
              TypedExpr.ZERO,
              new Expr.Address(place));
      body.call(
          new Expr.FunctionRef("zvlint_parameter"),
          arguments,
          JavaType.Basic.VOID,
          body.site(parameter));
    }
    Statements.lower(body, method.body().orElseThrow());
    body.graph.end(new Terminator.Return(null, body.owner.file.end(method.declaration())));
    body.graph.start(failed);
    return finish(
        body,
        span,
        Function.Role.SCRIPT_ENTRY,
        1,
        Type.Basic.VOID,
        Contract.INFERRED,
        method.declaration());
  }

  private static String letter(JavaType type, Parameter parameter) {
    if (type instanceof JavaType.SlotOf) {
      return "Z";
    }
    return switch (type instanceof JavaType.Zend zend
        ? zend.type().getSimpleName()
        : parameter.getType().asString()) {
      case "Zval", "Zval5" -> "z";
      case "ZendString" -> "S";
      case "HashTable" -> "h";
      case "ZendObject" -> "G";
      case "long" -> "l";
      case "double" -> "d";
      case "boolean" -> "b";
      default ->
          throw new Refusal(
              "a @PhpFunction cannot take a " + parameter.getType().asString(), parameter);
    };
  }

  public static Function staticInitializer(LoweringState body, Span span) {
    Constructors.initialise(body, true);
    return finish(
        body,
        span,
        Function.Role.MODULE_STARTUP,
        0,
        Type.Basic.VOID,
        Contract.INFERRED,
        body.owner.declaration);
  }

  public static Function closure(LoweringState body, Closure closure, Span span) {
    for (Parameter parameter : closure.lambda().getParameters()) {
      body.parameter(
          parameter.getNameAsString(),
          body.resolve(parameter.getType()),
          Syntax.contract(parameter));
    }
    closure.captures().forEach((name, type) -> body.parameter(name, type, Contract.INFERRED));
    int count = body.locals.size();
    Closures.lowerBody(body, closure.lambda(), true);
    return finish(
        body,
        span,
        Function.Role.HELPER,
        count,
        Type.Basic.UNKNOWN,
        Contract.INFERRED,
        closure.lambda());
  }

  private static Function finish(
      LoweringState body,
      Span span,
      Function.Role role,
      int parameters,
      Type result,
      Contract contract,
      Node source) {
    body.graph.end(new Terminator.Return(null, body.owner.file.end(source)));
    return new Function(
        body.name,
        span,
        visibility(source),
        role,
        List.copyOf(body.locals),
        parameters,
        result,
        contract,
        body.graph.finish());
  }

  /** Any instance method but a private one may be reached through a method that it overrides. */
  private static Function.Visibility visibility(Node source) {
    if (!(source instanceof MethodDeclaration method)) {
      return Function.Visibility.PUBLIC;
    }
    if (method.isPrivate()) {
      return Function.Visibility.FILE;
    }
    return method.isStatic() && !method.isPublic() && !method.isProtected()
        ? Function.Visibility.PACKAGE
        : Function.Visibility.PUBLIC;
  }
}
