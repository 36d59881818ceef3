package dev.zvlint.c.lower;

import dev.zvlint.c.scope.Composite;
import dev.zvlint.c.scope.Declared;
import dev.zvlint.c.scope.IntegerKind;
import dev.zvlint.c.scope.Symbol;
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
import java.util.Set;

/** What is known of C++ names that no header in sight declares, the standard library's first. */
final class Library {
  private static final String STRING = "std::string";
  private static final Set<String> STRINGS =
      Set.of(
          "string",
          "wstring",
          "basic_string",
          "string_view",
          "stringstream",
          "ostringstream",
          "istringstream");

  /** Functions of the C library that are also written with {@code std::}, by how they start. */
  private static final List<String> C_FUNCTIONS =
      List.of(
          "mem",
          "str",
          "malloc",
          "calloc",
          "realloc",
          "free",
          "abort",
          "exit",
          "printf",
          "fprintf",
          "snprintf",
          "sprintf",
          "ato");

  private Library() {}

  static boolean isKnownType(String word) {
    return STRINGS.contains(word) || word.equals("unique_ptr") || word.equals("shared_ptr");
  }

  /** A qualified name or a template is taken for a class; a plain name may be anything. */
  static Declared type(LoweringState body, Name name) {
    String word = name.word();
    List<Expression> arguments = name.arguments();
    boolean unique = word.equals("unique_ptr") || word.equals("auto_ptr");
    if ((unique || word.equals("shared_ptr")) && arguments != null && !arguments.isEmpty()) {
      Type held = Types.ofOperand(body, arguments.get(0));
      Type pointer = new Type.Pointer(held instanceof Type.Array ? held.pointee() : held);
      String deleter =
          arguments.size() > 1 ? Declared.spelled(Types.ofOperand(body, arguments.get(1))) : "";
      return new Declared(
          pointer,
          IntegerKind.OTHER,
          unique ? Declared.Form.UNIQUE_POINTER : Declared.Form.SHARED_POINTER,
          deleter);
    }
    if (STRINGS.contains(word)) {
      return Declared.of(new Type.Struct(STRING));
    }
    if (word.endsWith("_t") && arguments == null) {
      return body.scope.find(word) instanceof Symbol.Alias alias
          ? alias.declared()
          : Declared.UNKNOWN;
    }
    Name qualifier = name.qualifier();
    boolean dependent = qualifier != null && Lookup.find(body, qualifier) instanceof Symbol.Alias;
    return name.isPlain() || dependent
        ? Declared.UNKNOWN
        : Declared.of(new Type.Struct(name.spelled() + "<>"));
  }

  /** Whether a type is a class that no header in sight defines. */
  static boolean isOpaque(LoweringState body, Type type) {
    return body.cpp
        && type instanceof Type.Struct struct
        && (struct.name().endsWith("<>") || struct.name().equals(STRING));
  }

  static boolean isString(Type type) {
    return type.isStruct(STRING);
  }

  /** A string copies what it is given. Any other class is a holder, which may keep it. */
  static TypedExpr method(
      LoweringState body, Place object, List<TypedExpr> arguments, Use use, Site site) {
    if (isString(object.type())) {
      List<Expr> read = new ArrayList<>();
      for (TypedExpr argument : arguments) {
        if (argument.isPointer() || argument.type() == Type.Basic.UNKNOWN) {
          read.add(argument.expr());
        }
      }
      return read.isEmpty()
          ? TypedExpr.UNKNOWN
          : Calls.emit(
              body,
              new Expr.FunctionRef("zvlint_reads"),
              read,
              Declared.UNKNOWN,
              use == Use.ADDRESS ? Use.VALUE : use,
              site);
    }
    List<TypedExpr> all = new ArrayList<>(List.of(Places.address(object)));
    all.addAll(arguments);
    return Calls.unknown(body, all, use, site);
  }

  /** Calls a function that nothing declares. */
  static TypedExpr call(LoweringState body, Name name, Expression.Call call, Use use) {
    Name qualifier = name.qualifier();
    String word = name.word();
    boolean standard = qualifier != null && qualifier.word().equals("std");
    boolean moves =
        (word.equals("move") || word.equals("forward")) && (standard || qualifier == null);
    if (moves && call.arguments().size() == 1) {
      TypedExpr value =
          moved(body, Expressions.value(body, call.arguments().get(0)), Sites.ofCall(call, word));
      return use == Use.ADDRESS ? Places.address(Places.holding(body, value, call)) : value;
    }
    if (name.arguments() == null
        && (qualifier == null || qualifier.word().isEmpty() || (standard && isCFunction(word)))) {
      Composite owner = body.scope.home().owner();
      boolean mayBeInherited =
          qualifier == null && owner != null && owner.isPartlyUnknown() && !word.contains("_");
      if (mayBeInherited) {
        Calls.handOver(body, List.of(Places.self(body).expr()), Sites.ofCall(call, word));
      }
      return Calls.plain(body, new Expr.FunctionRef(word), call, use);
    }
    List<TypedExpr> arguments = Methods.arguments(body, call);
    if (standard
        && (word.equals("swap")
            || word.equals("exchange")
            || word.equals("tie")
            || word.equals("ref"))) {
      for (int i = 0; i < arguments.size(); i++) {
        arguments.set(i, Places.address(Places.holding(body, arguments.get(i), call)));
      }
    }
    List<Expression> types = name.arguments();
    boolean makes =
        (word.equals("make_unique") || word.equals("make_shared"))
            && types != null
            && types.size() == 1;
    Declared result =
        makes && types != null
            ? Declared.of(new Type.Pointer(Types.ofOperand(body, types.get(0))))
            : Declared.UNKNOWN;
    return Calls.unknown(
        body, new Expr.Unknown(), arguments, result, use, Sites.ofCall(call, word));
  }

  /** What is moved from gives up what it holds. */
  private static TypedExpr moved(LoweringState body, TypedExpr value, Site site) {
    Place place = Places.source(value);
    if (place != null && value.type() instanceof Type.Pointer) {
      TypedExpr held = TypedExpr.in(body.snapshot(value, site));
      SmartPointers.giveUp(body, place, site);
      return held;
    }
    if (ClassObjects.isClass(body, value.type())) {
      Calls.handOver(body, List.of(Calls.unknownArgument(body, value)), site);
    }
    return value;
  }

  private static boolean isCFunction(String word) {
    for (String start : C_FUNCTIONS) {
      if (word.startsWith(start) && !word.contains("_") && !word.startsWith("string")) {
        return true;
      }
    }
    return false;
  }
}
