package dev.zvlint.c.lower;

import dev.zvlint.c.scope.Symbol;
import dev.zvlint.c.tree.Expression;
import dev.zvlint.c.tree.Name;
import dev.zvlint.ir.Declarations;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Type;
import java.util.ArrayList;
import java.util.List;

/** Collects a file's structs, arginfo, function tables and callbacks. */
final class DeclarationCollector {
  private final List<Declarations.Struct> structs = new ArrayList<>();
  private final List<Declarations.ArgInfo> argInfos = new ArrayList<>();
  private final List<Declarations.Registration> registrations = new ArrayList<>();
  private final List<Declarations.Callback> callbacks = new ArrayList<>();

  Declarations declarations() {
    return new Declarations(
        List.copyOf(structs),
        List.copyOf(argInfos),
        List.copyOf(registrations),
        List.copyOf(callbacks));
  }

  void add(Declarations.Struct struct) {
    structs.add(struct);
  }

  /** Reads an initialiser if it is arginfo or a function table, and says whether it was. */
  boolean read(LoweringState body, String name, Type type, Expression initial) {
    if (type instanceof Type.Array && type.pointee().isStruct("zvlint_arg_info")) {
      List<Declarations.Argument> arguments = new ArrayList<>();
      for (List<Expression.Element> row : rows(initial)) {
        arguments.add(
            new Declarations.Argument(
                constant(body, row.get(0).value()) instanceof Expr.Text text ? text.value() : "",
                isSet(constant(body, row.get(1).value())),
                isSet(constant(body, row.get(2).value()))));
      }
      argInfos.add(new Declarations.ArgInfo(name, List.copyOf(arguments)));
      return true;
    }
    if (type instanceof Type.Array && type.pointee().isStruct("zend_function_entry")) {
      for (List<Expression.Element> row : rows(initial)) {
        String handler = referenced(body, row.get(1).value());
        String argInfo = referenced(body, row.get(2).value());
        if (!handler.isEmpty() && !handler.equals("NULL")) {
          registrations.add(
              new Declarations.Registration(handler, argInfo.equals("NULL") ? "" : argInfo));
        }
      }
      return true;
    }
    return false;
  }

  /** Records the project's functions that a static initialiser names. */
  void findCallbacks(LoweringState body, Expression initial, String field) {
    if (initial instanceof Expression.Elements elements) {
      for (Expression.Element element : elements.list()) {
        List<Expression.Designator> path = element.designators();
        findCallbacks(
            body, element.value(), path.isEmpty() ? "" : path.get(path.size() - 1).member());
      }
    } else if (Lookup.find(body, named(initial)) instanceof Symbol.Routine routine
        && !routine.api()) {
      callbacks.add(new Declarations.Callback(routine.name(), field));
    }
  }

  private static List<List<Expression.Element>> rows(Expression table) {
    List<List<Expression.Element>> rows = new ArrayList<>();
    if (table instanceof Expression.Elements elements) {
      for (Expression.Element element : elements.list()) {
        if (element.value() instanceof Expression.Elements row && row.list().size() >= 3) {
          rows.add(row.list());
        }
      }
    }
    return rows;
  }

  private static Expr constant(LoweringState body, Expression value) {
    return Expressions.unevaluated(body, value).expr();
  }

  private static boolean isSet(Expr flag) {
    return flag instanceof Expr.Int number && number.value() != 0;
  }

  private static String referenced(LoweringState body, Expression value) {
    Name name = named(value);
    return body.cpp && Lookup.find(body, name) instanceof Symbol.Routine routine
        ? routine.name()
        : name.word();
  }

  /** The name under any casts, brackets and ampersands; empty if there is none. */
  private static Name named(Expression value) {
    Expression inner = value.unbracketed();
    if (inner instanceof Expression.Cast cast) {
      return named(cast.operand());
    }
    return inner instanceof Expression.Unary unary
        ? named(unary.operand())
        : inner instanceof Expression.Identifier id ? id.name() : Name.NONE;
  }
}
