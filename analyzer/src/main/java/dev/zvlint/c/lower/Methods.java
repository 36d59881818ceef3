package dev.zvlint.c.lower;

import dev.zvlint.c.scope.Composite;
import dev.zvlint.c.scope.Declared;
import dev.zvlint.c.scope.Symbol;
import dev.zvlint.c.syntax.Extent;
import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.syntax.Sites;
import dev.zvlint.c.tree.Expression;
import dev.zvlint.c.tree.Name;
import dev.zvlint.c.values.TypedExpr;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Instruction.Use;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Type;
import java.util.ArrayList;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Lowers the calls of C++: methods, overloads, operators and lambdas. */
final class Methods {
  /**
   * The object of a call.
   *
   * @param exact whether no derived class can stand behind it
   */
  record Receiver(TypedExpr address, boolean exact) {
    static Receiver of(Place object) {
      return new Receiver(Places.address(object), !(object instanceof Place.Deref));
    }
  }

  private Methods() {}

  static TypedExpr call(LoweringState body, Expression.Call call, Use use) {
    Expression callee = call.callee().unbracketed();
    if (callee instanceof Expression.Member member) {
      return onObject(body, member, call, use);
    }
    if (callee instanceof Expression.Lambda lambda) {
      return Lambdas.call(
          body, Lambdas.close(body, lambda), arguments(body, call), use, Sites.at(lambda.first()));
    }
    if (!(callee instanceof Expression.Identifier id)) {
      return onValue(
          body,
          callee instanceof Expression.Unary unary && unary.operator() == Kind.STAR
              ? dereferenced(body, unary)
              : Expressions.value(body, callee),
          call,
          use);
    }
    Name name = id.name();
    Symbol symbol = Lookup.find(body, name);
    if (symbol instanceof Symbol.Routine routine) {
      Receiver self = new Receiver(Places.self(body), name.qualifier() != null);
      return routine.signature() == null
          ? Calls.plain(body, new Expr.FunctionRef(routine.name()), call, use)
          : invoke(
              body,
              routine,
              self,
              name,
              arguments(body, call),
              use,
              Sites.ofCall(call, name.word()));
    }
    if (symbol instanceof Symbol.Closure closure) {
      return Lambdas.call(
          body, closure, arguments(body, call), use, Sites.ofCall(call, name.word()));
    }
    return symbol == null
        ? Library.call(body, name, call, use)
        : onValue(body, Expressions.value(body, id), call, use);
  }

  private static TypedExpr dereferenced(LoweringState body, Expression.Unary star) {
    TypedExpr pointer = Expressions.scalar(body, star.operand());
    return pointer.type().pointee() instanceof Type.Basic
        ? pointer
        : TypedExpr.in(Places.target(pointer));
  }

  static List<TypedExpr> arguments(LoweringState body, Expression.Call call) {
    List<TypedExpr> arguments = new ArrayList<>();
    for (Expression argument : call.arguments()) {
      arguments.add(Expressions.value(body, argument));
    }
    return arguments;
  }

  /** Calls a function pointer, or an object that acts as a function. */
  private static TypedExpr onValue(
      LoweringState body, TypedExpr callee, Expression.Call call, Use use) {
    if (!(callee.type() instanceof Type.Struct)) {
      return Calls.plain(body, callee.expr(), call, use);
    }
    List<TypedExpr> arguments = arguments(body, call);
    TypedExpr result = operator(body, callee, "()", arguments, call);
    return result != null ? result : Calls.unknown(body, arguments, use, Sites.of(call));
  }

  private static TypedExpr onObject(
      LoweringState body, Expression.Member member, Expression.Call call, Use use) {
    Place object = Places.owner(body, member);
    Name name = member.name();
    Site site = Sites.ofCall(call, name.word());
    if (name.word().startsWith("~")) {
      ClassObjects.destroy(body, Receiver.of(object), site);
      return TypedExpr.UNKNOWN;
    }
    if (object.type() instanceof Type.Pointer) {
      return SmartPointers.method(body, object, name.word(), arguments(body, call), site);
    }
    Composite struct = body.scope.struct(object.type());
    Symbol symbol =
        name.qualifier() != null
            ? Lookup.find(body, name)
            : struct == null ? null : struct.member(name.word());
    if (symbol instanceof Symbol.Routine routine) {
      Receiver receiver =
          name.qualifier() == null
              ? Receiver.of(object)
              : new Receiver(Places.address(object), true);
      return invoke(body, routine, receiver, name, arguments(body, call), use, site);
    }
    // PHP's own structs have no methods, only pointers to functions that the prelude leaves out.
    boolean handlerTable =
        object.type() instanceof Type.Struct type
            && (type.name().startsWith("zend_") || type.name().startsWith("php_stream"));
    if (symbol != null || handlerTable) {
      return onValue(
          body,
          symbol != null
              ? Expressions.meaning(body, symbol, object)
              : TypedExpr.in(Places.field(body, object, name.word())),
          call,
          use);
    }
    return Library.method(body, object, arguments(body, call), use, site);
  }

  /** Null unless the operator is a class's. No pointer can be shifted by, so that one always is. */
  static @Nullable TypedExpr binary(
      LoweringState body, TypedExpr left, TypedExpr right, Expression.Binary binary) {
    TypedExpr own = operator(body, left, binary.spelled(), List.of(right), binary);
    boolean inserts =
        binary.spelled().equals("<<")
            && right.isPointer()
            && right.type().pointee() != Type.Basic.CHAR
            && !Library.isString(left.type());
    if (!inserts || (own != null && !Library.isOpaque(body, left.type()))) {
      return own;
    }
    // A stream only prints text, but a channel or a list keeps any other pointer.
    Calls.handOver(body, List.of(right.expr()), Sites.of(binary));
    return TypedExpr.UNKNOWN;
  }

  /** Applies an object's own operator; null if the operand is no object or has no such operator. */
  static @Nullable TypedExpr operator(
      LoweringState body, TypedExpr operand, String operator, List<TypedExpr> others, Extent text) {
    if (!(operand.type() instanceof Type.Struct)) {
      return null;
    }
    Composite struct = body.scope.struct(operand.type());
    Name name = Name.of("operator" + operator);
    if (struct != null
        && struct.member(name.word()) instanceof Symbol.Routine routine
        && Overloads.choose(body, routine, others) != null) {
      return invoke(
          body,
          routine,
          Receiver.of(Places.holding(body, operand, text)),
          name,
          others,
          Use.VALUE,
          Sites.ofCall(text, name.word()));
    }
    if (!Library.isOpaque(body, operand.type())) {
      return null;
    }
    // Only these can store an operand in a class of the library.
    boolean stores = operator.endsWith("=") || operator.equals("[]") || operator.equals("()");
    return stores
        ? Library.method(
            body, Places.holding(body, operand, text), others, Use.VALUE, Sites.of(text))
        : TypedExpr.UNKNOWN;
  }

  /** Calls the overload that fits. Where none surely does, the call is an unknown one. */
  static TypedExpr invoke(
      LoweringState body,
      Symbol.Routine latest,
      Receiver receiver,
      Name name,
      List<TypedExpr> arguments,
      Use use,
      Site site) {
    Symbol.Routine chosen = Overloads.choose(body, latest, arguments);
    Symbol.Routine routine =
        chosen == null ? latest : Templates.routine(body, chosen, name.arguments(), arguments);
    Symbol.Signature signature = routine.signature();
    Symbol.Dispatch dispatch = signature == null ? Symbol.Dispatch.FREE : signature.dispatch();
    List<Expr> passed = new ArrayList<>();
    if (dispatch != Symbol.Dispatch.FREE) {
      passed.add(receiver.address().expr());
    }
    if (chosen == null || signature == null) {
      for (TypedExpr argument : arguments) {
        Place place = Places.source(argument);
        passed.add(Calls.unknownArgument(body, argument));
        if (place instanceof Place.Variable && Overloads.takesReferences(latest)) {
          passed.add(new Expr.Address(place));
        }
      }
      return Calls.emit(body, new Expr.Unknown(), passed, Declared.UNKNOWN, use, site);
    }
    passed.addAll(passed(body, signature, arguments, site));
    boolean replaceable = dispatch == Symbol.Dispatch.VIRTUAL && !receiver.exact();
    return Calls.emit(
        body,
        replaceable ? new Expr.Unknown() : new Expr.FunctionRef(routine.name()),
        passed,
        routine.result(),
        use,
        site);
  }

  /** The arguments as the parameters take them, with defaults for those left out. */
  static List<Expr> passed(
      LoweringState body, Symbol.Signature signature, List<TypedExpr> arguments, Site site) {
    List<Expr> passed = new ArrayList<>();
    List<Symbol.Parameter> parameters = signature.parameters();
    for (int i = 0; i < Math.max(arguments.size(), parameters.size()); i++) {
      if (i >= parameters.size()) {
        passed.add(Calls.unknownArgument(body, arguments.get(i)));
      } else if (i < arguments.size()) {
        passed.add(Conversions.to(body, arguments.get(i), parameters.get(i).type(), site).expr());
      } else {
        Expr fallback = parameters.get(i).fallback();
        passed.add(
            fallback == null
                    || fallback instanceof Expr.Zeroed
                    || parameters.get(i).type().isReference()
                ? new Expr.Unknown()
                : fallback);
      }
    }
    return passed;
  }
}
