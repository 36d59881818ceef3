package dev.zvlint.java.lower;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.NameExpr;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Type;
import dev.zvlint.java.emit.LoweringState;
import dev.zvlint.java.facts.HashLoops;
import dev.zvlint.java.types.Invocation;
import dev.zvlint.java.types.JavaType;
import dev.zvlint.java.types.Refusal;
import dev.zvlint.java.types.RuntimeSignatures;
import dev.zvlint.java.types.TypedExpr;
import dev.zvlint.java.types.Variable;
import dev.zvlint.runtime.HashTable5;
import dev.zvlint.runtime.Slot;
import dev.zvlint.runtime.ZendClass;
import dev.zvlint.runtime.ZendObject;
import dev.zvlint.runtime.Zval;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Lowers calls of the API to the calls that the same code makes in C. */
final class ApiCalls {
  /** C macros that assign to their argument; in Java they return what they would assign. */
  private static final Set<String> ASSIGNING =
      Set.of(
          "ZVAL_DEREF",
          "SEPARATE_ARG_IF_REF",
          "ALLOC_HASHTABLE",
          "ALLOC_ZVAL",
          "MAKE_STD_ZVAL",
          "ALLOC_INIT_ZVAL");

  /** Above this many, a callback's parameters are not followed. */
  private static final int MAX_PARAMETERS = 32;

  private static final int POINTER_BYTES = 8;

  private ApiCalls() {}

  static boolean assignsArgument(Expression expression) {
    return expression instanceof MethodCallExpr call && ASSIGNING.contains(call.getNameAsString());
  }

  /** Lowers {@code variable = MACRO(argument)} as {@code variable = argument; MACRO(variable)}. */
  static void assignBy(LoweringState body, MethodCallExpr call, Variable variable) {
    if (Calls.owner(body, call).orElse(null) instanceof JavaType.Zend zend) {
      function(body, zend.type(), call.getNameAsString(), call.getArguments().size(), call);
    }
    for (TypedExpr argument : Expressions.values(body, call.getArguments())) {
      if (!argument.expr().equals(variable.value().expr())) {
        body.store(variable.place(), argument.expr(), call);
      }
    }
    body.call(call.getNameAsString(), JavaType.Basic.VOID, call, variable.value().expr());
  }

  private static Method function(
      LoweringState body, Class<?> owner, String name, int arguments, Node where) {
    Method function =
        RuntimeSignatures.method(owner, name, arguments)
            .orElseThrow(
                () ->
                    new Refusal(
                        "the API has no " + name + " with " + arguments + " arguments, called",
                        where));
    if (!RuntimeSignatures.existsIn(function, body.project.php())) {
      throw new Refusal(
          body.project.php().major() == 5
              ? "needs --php 7.0 or later for " + name
              : "needs --php 5.6 for " + name,
          where);
    }
    return function;
  }

  static TypedExpr lower(
      LoweringState body, Class<?> owner, MethodCallExpr call, boolean resultUsed) {
    String name = call.getNameAsString();
    Method function = function(body, owner, name, call.getArguments().size(), call);
    if (HashLoops.isLoop(name)) {
      Iteration.lower(body, call);
      return TypedExpr.NOTHING;
    }
    if (assignsArgument(call)) {
      // A copy of a variable takes its name, for the messages.
      JavaType type = RuntimeSignatures.typeOf(function.getReturnType());
      Variable result =
          call.getArguments().getFirst().orElse(null) instanceof NameExpr given
              ? new Variable(body.storage(given.getNameAsString(), type.lowered(), call), type)
              : body.temporary(type);
      assignBy(body, call, result);
      return result.value();
    }
    return apply(
        body,
        owner,
        new Invocation(name, Expressions.values(body, call.getArguments()), resultUsed, call));
  }

  static TypedExpr apply(LoweringState body, Class<?> owner, Invocation invocation) {
    Node where = invocation.where();
    Method function =
        function(body, owner, invocation.name(), invocation.arguments().size(), where);
    JavaType result = RuntimeSignatures.typeOf(function.getReturnType());
    if (invocation.name().equals("EG_exception")) {
      String struct = "zend_executor_globals";
      Place globals =
          new Place.Global("executor_globals", new Type.Struct(struct), Place.Lifetime.MODULE);
      return new TypedExpr(
          new Expr.Load(new Place.Field(globals, struct, "exception", result.lowered())), result);
    }
    if (invocation.name().equals("ZSTR_SET_LEN")) {
      body.store(
          invocation.arguments().get(0).field("zend_string", "len", Type.Basic.NUMBER),
          invocation.argument(1),
          where);
      return TypedExpr.NOTHING;
    }
    return body.call(
        new Expr.FunctionRef(invocation.name()),
        asInC(body, function, invocation),
        invocation.giving(result),
        body.site(where));
  }

  private static List<Expr> asInC(LoweringState body, Method function, Invocation invocation) {
    List<Expr> arguments = new ArrayList<>(invocation.expressions());
    List<Class<?>> parameters = List.of(function.getParameterTypes());
    Node where = invocation.where();
    int zvals = parameters.indexOf(Zval[].class);
    if (zvals >= 0) {
      arguments.set(
          zvals,
          sideBySide(body, invocation.arguments().get(zvals), arguments.get(zvals - 1), where));
    }
    int value = parameters.indexOf(Slot.class);
    if (parameters.contains(HashTable5.class)
        && value >= 0
        && parameters.lastIndexOf(long.class) == value + 1) {
      // The runtime's PHP 5 tables hold zval pointers, whatever size is given.
      arguments.set(value + 1, new Expr.Int(POINTER_BYTES));
    }
    int object = parameters.indexOf(ZendObject.class);
    if (body.project.php().major() == 7 && object == 1 && parameters.get(0) == ZendClass.class) {
      // Before PHP 8 the property calls take the object's zval.
      Expr wrapper = new Expr.Address(body.storage("", RuntimeSignatures.ZVAL.object(), where));
      body.call("ZVAL_OBJ", JavaType.Basic.VOID, where, wrapper, arguments.get(object));
      arguments.set(object, wrapper);
    }
    int text = RuntimeSignatures.textWithoutLength(function);
    if (text >= 0) {
      arguments.add(text + 1, length(body, arguments.get(text), where).expr());
    }
    return arguments;
  }

  static TypedExpr length(LoweringState body, Expr text, Node where) {
    return text instanceof Expr.Text literal
        ? TypedExpr.of(literal.value().length(), JavaType.Basic.INT)
        : body.call("strlen", JavaType.Basic.INT, where, text);
  }

  /** Copies the zvals of a Java array, without counting, into a C array. */
  private static Expr sideBySide(LoweringState body, TypedExpr array, Expr count, Node where) {
    if (array.isConstant()) {
      return array.expr();
    }
    if (!(count instanceof Expr.Int known) || known.value() > MAX_PARAMETERS) {
      return new Expr.Unknown();
    }
    Type zval = RuntimeSignatures.ZVAL.object();
    Expr copies =
        new Expr.Address(body.storage("", new Type.Array(zval, (int) known.value()), where));
    for (int i = 0; i < known.value(); i++) {
      TypedExpr index = TypedExpr.of(i, JavaType.Basic.INT);
      Expr copy = new Expr.Address(new Place.Index(copies, index.expr(), zval));
      body.call(
          "ZVAL_COPY_VALUE",
          JavaType.Basic.VOID,
          where,
          copy,
          Variables.element(array, index).value().expr());
    }
    return copies;
  }
}
