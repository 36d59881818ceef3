package dev.zvlint.c.lower;

import dev.zvlint.c.scope.Composite;
import dev.zvlint.c.scope.Declared;
import dev.zvlint.c.scope.Symbol;
import dev.zvlint.c.syntax.Limits;
import dev.zvlint.c.tree.Expression;
import dev.zvlint.c.tree.Name;
import dev.zvlint.c.values.TypedExpr;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Instruction.Use;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Type;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Constructs, assigns and destroys objects. */
final class ClassObjects {
  private ClassObjects() {}

  /** Whether making, copying or ending a value of this type runs code of the project. */
  static boolean isClass(LoweringState body, Type type) {
    Composite struct = body.cpp ? body.scope.struct(type) : null;
    return struct != null
        && (struct.member(Composite.CONSTRUCTOR) != null || needsDestroying(body, struct, 0));
  }

  private static boolean needsDestroying(LoweringState body, Composite struct, int depth) {
    boolean needed = struct.isPartlyUnknown() || struct.member(Composite.DESTRUCTOR) != null;
    for (Composite base : struct.bases()) {
      needed = needed || needsDestroying(body, base, depth);
    }
    for (Symbol.Field field : struct.fields()) {
      Composite part =
          needed || field.type().isReference() || depth > Limits.BRACKET_DEPTH
              ? null
              : body.scope.struct(field.type().type());
      needed =
          needed
              || (part != null
                  && !part.name().equals(struct.name())
                  && needsDestroying(body, part, depth + 1));
    }
    return needed;
  }

  /** Initialises new storage, and returns the arguments if they went to an unknown constructor. */
  static List<TypedExpr> initialise(
      LoweringState body, Place place, Declared type, @Nullable Expression initial, Site site) {
    if (initial == null) {
      construct(body, place, type, List.of(), site);
      return List.of();
    }
    Composite struct = body.scope.struct(type.type());
    boolean constructed = struct != null && struct.own(Composite.CONSTRUCTOR) != null;
    boolean unknown =
        body.cpp
            && (Library.isOpaque(body, type.type())
                || (type.type() == Type.Basic.UNKNOWN
                    && initial instanceof Expression.Elements list
                    && !list.braced()));
    if (!constructed
        && !unknown
        && !type.isSmartPointer()
        && !type.isReference()
        && initial instanceof Expression.Elements elements
        && (elements.braced() || elements.list().isEmpty())) {
      Initializers.lower(body, place, elements, site);
      return List.of();
    }
    if (type.type() instanceof Type.Array
        || (type.type() == Type.Basic.NUMBER && !type.isReference())) {
      Initializers.lower(body, place, Initializers.only(initial), site);
      return List.of();
    }
    List<TypedExpr> arguments =
        initial instanceof Expression.Elements elements
            ? Initializers.values(body, elements)
            : List.of(Expressions.value(body, initial));
    if (unknown) {
      Library.method(body, place, arguments, Use.IGNORED, site);
      return arguments;
    }
    construct(body, place, type, arguments, site);
    return List.of();
  }

  static void construct(
      LoweringState body, Place place, Declared type, List<TypedExpr> arguments, Site site) {
    body.descend();
    Composite struct = type.isReference() ? null : body.scope.struct(type.type());
    if (type.isSmartPointer()) {
      SmartPointers.adopt(body, place, arguments, site);
    } else if (Library.isOpaque(body, type.stored())
        || isClass(
            body, type.type() instanceof Type.Array array ? array.element() : Type.Basic.VOID)) {
      Library.method(body, place, arguments, Use.IGNORED, site);
    } else if (struct != null && body.cpp) {
      constructStruct(body, place, struct, arguments, site);
    } else if (arguments.size() == 1) {
      body.store(place, Conversions.to(body, arguments.get(0), type, site).expr(), site);
    } else if (!arguments.isEmpty()) {
      Library.method(body, place, arguments, Use.IGNORED, site);
    }
    body.ascend();
  }

  private static void constructStruct(
      LoweringState body, Place place, Composite struct, List<TypedExpr> arguments, Site site) {
    boolean copies =
        arguments.size() == 1 && Overloads.derives(body, arguments.get(0).type(), struct.type());
    boolean fromUnknown =
        arguments.size() == 1
            && (arguments.get(0).expr() instanceof Expr.Unknown
                || (copies && isCallResult(body, arguments.get(0))));
    if (struct.own(Composite.CONSTRUCTOR) instanceof Symbol.Routine latest && !fromUnknown) {
      Symbol.Routine chosen = Overloads.choose(body, latest, arguments);
      boolean implicit =
          chosen == null
              ? copies || arguments.isEmpty()
              : copies && !takesOwnKind(body, chosen, struct);
      if (!implicit
          && (chosen == null
              || arguments.size() != 1
              || copies
              || !takesOwnKind(body, chosen, struct)
              || arguments.get(0).type() == Type.Basic.UNKNOWN)) {
        Methods.invoke(
            body,
            latest,
            new Methods.Receiver(Places.address(place), true),
            Name.NONE,
            arguments,
            Use.IGNORED,
            Cleanups.spelled(site, struct.word()));
        return;
      }
    }
    if (arguments.isEmpty()) {
      Lifecycles.initialiseParts(body, place, struct, List.of(), site);
    } else if (arguments.size() == 1 && !isClass(body, struct.type())) {
      body.store(
          place, Conversions.converted(body, arguments.get(0), struct.type(), site).expr(), site);
    } else {
      Library.method(body, place, arguments, Use.IGNORED, site);
    }
  }

  /** An object that a call returned was made where it is wanted; what it holds is not known. */
  private static boolean isCallResult(LoweringState body, TypedExpr value) {
    return Places.source(value) instanceof Place.Variable variable
        && variable.local().isTemporary()
        && body.integers.containsKey(variable.local().slot());
  }

  private static boolean takesOwnKind(
      LoweringState body, Symbol.Routine constructor, Composite struct) {
    List<Symbol.Parameter> parameters = Overloads.parameters(constructor);
    return !parameters.isEmpty()
        && Overloads.derives(body, struct.type(), parameters.get(0).type().type());
  }

  /** A compound literal, a temporary object, or a conversion written as a call. */
  static TypedExpr temporary(
      LoweringState body, Declared type, Expression.Elements elements, Site site) {
    if (elements.list().size() == 1
        && body.cpp
        && !type.isSmartPointer()
        && type.type() != Type.Basic.UNKNOWN
        && !(type.type() instanceof Type.Struct || type.type() instanceof Type.Array)) {
      TypedExpr value =
          Conversions.to(
              body,
              Expressions.value(body, elements.list().get(0).value()),
              type.as(Declared.Form.PLAIN),
              site);
      return new TypedExpr(value.expr(), type.type());
    }
    Place object = body.newTemporary(Initializers.completed(type.type(), elements));
    initialise(
        body, object, type.isReference() ? type.as(Declared.Form.PLAIN) : type, elements, site);
    destroyOnExit(body, object, site);
    return TypedExpr.in(object);
  }

  static TypedExpr temporary(
      LoweringState body, Declared type, List<TypedExpr> arguments, Site site) {
    Place object = body.newTemporary(type.type());
    construct(body, object, type, arguments, site);
    destroyOnExit(body, object, site);
    return TypedExpr.in(object);
  }

  static void destroyOnExit(LoweringState body, Place object, Site site) {
    Composite struct = body.cpp ? body.scope.struct(object.type()) : null;
    if (struct != null && needsDestroying(body, struct, 0)) {
      Cleanups.push(
          body,
          object,
          site,
          exit -> destroy(body, new Methods.Receiver(Places.address(object), true), exit));
    }
  }

  /** Runs an object's destructor: its own, or those of its parts. */
  static void destroy(LoweringState body, Methods.Receiver object, Site site) {
    Type type = object.address().type().pointee();
    Composite struct = body.scope.struct(type);
    if (struct == null) {
      if (type instanceof Type.Struct || type == Type.Basic.UNKNOWN) {
        Calls.handOver(body, List.of(object.address().expr()), site);
      }
    } else if (struct.own(Composite.DESTRUCTOR) instanceof Symbol.Routine destructor) {
      Methods.invoke(
          body,
          destructor,
          object,
          Name.NONE,
          List.of(),
          Use.IGNORED,
          Cleanups.spelled(site, "~" + struct.word()));
    } else if (needsDestroying(body, struct, 0)) {
      Lifecycles.destroyParts(body, Places.target(object.address()), struct, site);
    }
  }

  static TypedExpr assign(
      LoweringState body,
      Place target,
      TypedExpr value,
      Expression.Assignment assignment,
      Site site) {
    TypedExpr overloaded =
        Methods.operator(
            body, TypedExpr.in(target), assignment.operator(), List.of(value), assignment);
    if (overloaded != null) {
      return overloaded;
    }
    if (isClass(body, target.type())) {
      Library.method(body, target, List.of(value), Use.IGNORED, site);
      return TypedExpr.in(target);
    }
    SmartPointers.deleteHeld(body, target, site);
    return Expressions.store(
        body,
        target,
        Conversions.to(body, value, Declared.of(target.type()), site),
        assignment,
        site);
  }

  /** The operand of a return. An object that leaves takes what it holds out of sight. */
  static TypedExpr result(LoweringState body, Expression written, Site site) {
    Declared type = body.result;
    TypedExpr value =
        written instanceof Expression.Elements elements
            ? temporary(body, type, elements, site)
            : type.isReference() ? Places.lvalue(body, written) : Expressions.value(body, written);
    TypedExpr result = Conversions.to(body, value, type, site);
    if (type.isSmartPointer()
        || isClass(body, result.type())
        || Library.isOpaque(body, result.type())) {
      Calls.handOver(body, List.of(Calls.unknownArgument(body, result)), site);
      return type.isSmartPointer() ? result : TypedExpr.UNKNOWN;
    }
    return result;
  }
}
