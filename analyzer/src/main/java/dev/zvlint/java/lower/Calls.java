package dev.zvlint.java.lower;

import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.LambdaExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Type;
import dev.zvlint.java.emit.LoweringState;
import dev.zvlint.java.facts.UtilCalls;
import dev.zvlint.java.library.Action;
import dev.zvlint.java.library.CollectionCalls;
import dev.zvlint.java.library.Elements;
import dev.zvlint.java.library.OptionalCalls;
import dev.zvlint.java.library.Passes;
import dev.zvlint.java.types.ClassInfo;
import dev.zvlint.java.types.ClassMembers;
import dev.zvlint.java.types.Invocation;
import dev.zvlint.java.types.JavaType;
import dev.zvlint.java.types.MethodInfo;
import dev.zvlint.java.types.RuntimeSignatures;
import dev.zvlint.java.types.TypedExpr;
import dev.zvlint.java.types.UtilTypes;
import dev.zvlint.java.types.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds what a call means: the API, a method of the project, or a library. */
final class Calls {
  private Calls() {}

  static TypedExpr lower(LoweringState body, MethodCallExpr call, boolean resultUsed) {
    Optional<JavaType> owner = owner(body, call);
    if (owner.orElse(null) instanceof JavaType.Zend zend
        && RuntimeSignatures.holdsFunctions(zend.type())) {
      return ApiCalls.lower(body, zend.type(), call, resultUsed);
    }
    if (owner.isPresent()) {
      Invocation invocation = invocation(body, call, resultUsed);
      return Creations.byFactory(body, owner.get(), invocation)
          .orElseGet(() -> inType(body, owner.get(), invocation));
    }
    Expression scope = call.getScope().orElseThrow();
    Optional<Variable> current = Loops.currentElement(body, call);
    if (current.isPresent()) {
      return current.get().value();
    }
    TypedExpr receiver = Expressions.value(body, scope);
    if (runsActions(receiver.type(), call)) {
      return withActions(body, receiver, call);
    }
    TypedExpr steady =
        scope.isThisExpr()
            ? receiver
            : Expressions.before(body, receiver, scope, call.getArguments());
    Invocation invocation = invocation(body, call, resultUsed);
    if (scope.isSuperExpr() && receiver.type() instanceof JavaType.Declared parent) {
      Optional<MethodInfo> method = best(parent.info(), invocation);
      if (method.isPresent()) {
        return direct(body, method.get(), steady, invocation);
      }
    }
    return onObject(body, steady, invocation);
  }

  private static boolean runsActions(JavaType receiver, MethodCallExpr call) {
    String name = call.getNameAsString();
    if (name.equals(UtilCalls.FOR_EACH)
        && UtilTypes.shapeOf(receiver).isEmpty()
        && !call.getArguments().stream().allMatch(Expression::isLambdaExpr)) {
      // Only a lambda tells how many values it is given.
      return false;
    }
    return call.getArguments().size() == (name.equals("ifPresentOrElse") ? 2 : 1)
        && !(receiver instanceof JavaType.Declared)
        && (UtilCalls.isEager(name)
            || (receiver instanceof JavaType.OptionalOf && UtilCalls.isStage(name)));
  }

  private static TypedExpr withActions(
      LoweringState body, TypedExpr receiver, MethodCallExpr call) {
    body.mayThrow.getOrDefault(call, () -> {}).run();
    List<Action> actions =
        call.getArguments().stream()
            .map(action -> Closures.inPlace(body, action, JavaType.Basic.OTHER))
            .toList();
    if (!call.getNameAsString().equals(UtilCalls.FOR_EACH)) {
      return new OptionalCalls(body, receiver, call.getName()).run(call.getNameAsString(), actions);
    }
    boolean keyed =
        call.getArgument(0) instanceof LambdaExpr lambda
            ? lambda.getParameters().size() == 2
            : UtilTypes.shapeOf(receiver.type()).equals(Optional.of(UtilTypes.Shape.MAP));
    Passes.forEach(body, receiver, actions.get(0), keyed, call.getName());
    return TypedExpr.NOTHING;
  }

  private static Invocation invocation(
      LoweringState body, MethodCallExpr call, boolean resultUsed) {
    return new Invocation(
        call.getNameAsString(), Expressions.values(body, call.getArguments()), resultUsed, call);
  }

  static boolean isApi(LoweringState body, MethodCallExpr call) {
    return owner(body, call).orElse(null) instanceof JavaType.Zend zend
        && RuntimeSignatures.holdsFunctions(zend.type());
  }

  /** The type whose method is called; empty if the call is on an object that the code names. */
  static Optional<JavaType> owner(LoweringState body, MethodCallExpr call) {
    if (call.getScope().isPresent()) {
      return Variables.typeNamed(body, call.getScope().get());
    }
    String name = call.getNameAsString();
    for (JavaType owner : body.project.classes().ownersOf(body.owner, name)) {
      if ((owner instanceof JavaType.Declared declared
              && (!declared.info().methods(name).isEmpty() || isAccessor(declared.info(), name)))
          || (owner instanceof JavaType.Zend zend
              && !RuntimeSignatures.overloads(zend.type(), name).isEmpty())) {
        return Optional.of(owner);
      }
    }
    return Optional.of(JavaType.Basic.OTHER);
  }

  private static boolean isAccessor(ClassInfo info, String name) {
    return info.declaration.isRecordDeclaration() && info.fields.containsKey(name);
  }

  static TypedExpr inType(LoweringState body, JavaType owner, Invocation invocation) {
    if (owner instanceof JavaType.Declared declared) {
      return onObject(body, body.self(declared.info()), invocation);
    }
    return foreign(body, nameOf(owner), invocation, resultOf(owner, invocation));
  }

  static TypedExpr onObject(LoweringState body, TypedExpr receiver, Invocation invocation) {
    if (receiver.type() instanceof JavaType.Declared declared) {
      Optional<MethodInfo> method = best(declared.info(), invocation);
      if (method.isPresent()) {
        return dispatch(body, method.get(), declared.info(), receiver, invocation);
      }
      ClassInfo.FieldInfo component = declared.info().fields.get(invocation.name());
      if (component != null && isAccessor(declared.info(), invocation.name())) {
        return Variables.field(receiver, component).value();
      }
    }
    Optional<TypedExpr> known =
        receiver.type() instanceof JavaType.OptionalOf
            ? Optional.ofNullable(
                new OptionalCalls(body, receiver, invocation.where()).call(invocation))
            : CollectionCalls.lower(body, receiver, invocation)
                .or(() -> Members.call(body, receiver, invocation));
    if (known.isPresent()) {
      return known.get();
    }
    if (receiver.type() instanceof JavaType.CollectionOf collection) {
      Elements.lose(body, receiver, invocation.where());
      boolean element = List.of("get", "pop", "poll", "peek").contains(invocation.name());
      return foreign(
          body, "Collection", invocation, element ? collection.element() : JavaType.Basic.OTHER);
    }
    return foreign(
        body,
        nameOf(receiver.type()),
        invocation.withReceiver(receiver),
        resultOf(receiver.type(), invocation));
  }

  private static Optional<MethodInfo> best(ClassInfo owner, Invocation invocation) {
    Optional<MethodInfo> best = Optional.empty();
    int bestFit = 0;
    for (MethodInfo method : owner.methods(invocation.name())) {
      int fit = method.fit(invocation.arguments());
      if (fit > bestFit) {
        best = Optional.of(method);
        bestFit = fit;
      }
    }
    return best;
  }

  /** Calls the one body that can run. Where there are several, tracking ends. */
  private static TypedExpr dispatch(
      LoweringState body,
      MethodInfo method,
      ClassInfo type,
      TypedExpr receiver,
      Invocation invocation) {
    List<MethodInfo> bodies = new ArrayList<>(method.isAbstract() ? List.of() : List.of(method));
    boolean exact =
        method.isStatic()
            || (receiver.expr() instanceof Expr.Address address
                && address.place().type().isStruct(type.name));
    for (ClassInfo other : exact ? List.<ClassInfo>of() : body.project.classes().all) {
      if (!other.equals(type) && other.lineage().contains(type)) {
        other.methods.stream()
            .filter(
                override ->
                    override.simpleName().equals(method.simpleName())
                        && override.parameters().size() == method.parameters().size()
                        && !override.isAbstract())
            .forEach(bodies::add);
      }
    }
    // A lambda may implement an interface too.
    boolean open =
        !exact
            && ClassMembers.isInterface(type)
            && type.methods.stream().filter(MethodInfo::isAbstract).count() == 1
            && method.isAbstract();
    if (bodies.size() == 1 && !open && !method.isPhpFunction()) {
      return direct(body, bodies.get(0), receiver, invocation);
    }
    Invocation all = method.isStatic() ? invocation : invocation.withReceiver(receiver);
    return body.call(
        new Expr.Unknown(),
        all.expressions(),
        invocation.giving(method.result()),
        body.site(invocation.where()));
  }

  private static TypedExpr direct(
      LoweringState body, MethodInfo method, TypedExpr receiver, Invocation invocation) {
    List<TypedExpr> given = invocation.arguments();
    List<Expr> arguments =
        new ArrayList<>(method.isStatic() ? List.of() : List.of(receiver.expr()));
    int fixed = method.spreads(given) ? method.parameters().size() - 1 : given.size();
    arguments.addAll(invocation.expressions().subList(0, fixed));
    if (method.spreads(given)
        && method.parameterTypes().get(fixed) instanceof JavaType.ArrayOf rest) {
      arguments.add(
          Creations.array(
                  body,
                  rest.element(),
                  given.subList(fixed, given.size()),
                  "",
                  false,
                  invocation.where())
              .expr());
    }
    return body.call(
        new Expr.FunctionRef(method.name()),
        arguments,
        invocation.giving(method.result()),
        body.site(invocation.where()));
  }

  static void construct(
      LoweringState body, ClassInfo type, TypedExpr object, Invocation invocation) {
    Optional<MethodInfo> constructor = best(type, invocation);
    if (constructor.isPresent()) {
      direct(body, constructor.get(), object, invocation);
    } else {
      foreign(body, type.name, invocation, JavaType.Basic.VOID);
    }
  }

  /** A call into code that was not read, which may keep or release whatever it is given. */
  static TypedExpr foreign(
      LoweringState body, String owner, Invocation invocation, JavaType result) {
    Runnable mayThrow = body.mayThrow.get(invocation.where());
    if (mayThrow != null) {
      mayThrow.run();
    }
    if (invocation.arguments().stream()
        .allMatch(value -> value.type().isPlain() || value.isConstant())) {
      return TypedExpr.unknown(result);
    }
    // A named C library is trusted not to free a buffer; a Java collection may hand it to anyone.
    boolean memory =
        invocation.arguments().stream()
            .anyMatch(
                value ->
                    !value.type().isPlain()
                        && !(value.type() instanceof JavaType.Zend
                            && value.type().object() instanceof Type.Struct)
                        && !(value.type() instanceof JavaType.Library));
    Expr callee =
        memory ? new Expr.Unknown() : new Expr.FunctionRef(owner + "." + invocation.name());
    return body.call(
        callee, invocation.expressions(), invocation.giving(result), body.site(invocation.where()));
  }

  private static String nameOf(JavaType type) {
    if (type instanceof JavaType.Zend zend) {
      return zend.type().getSimpleName();
    }
    return type instanceof JavaType.Library library ? library.name() : "Object";
  }

  private static JavaType resultOf(JavaType owner, Invocation invocation) {
    if (owner instanceof JavaType.Zend zend) {
      return RuntimeSignatures.method(zend.type(), invocation.name(), invocation.arguments().size())
          .map(method -> RuntimeSignatures.typeOf(method.getReturnType()))
          .orElse(JavaType.Basic.OTHER);
    }
    return JavaType.Basic.OTHER;
  }
}
