package dev.zvlint.c.lower;

import dev.zvlint.c.scope.Composite;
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

  /** Records the functions that a static initialiser names, and where it puts each. */
  void findCallbacks(
      LoweringState body, Expression initial, Type type, String struct, String field) {
    if (initial instanceof Expression.Elements elements) {
      findInElements(body, elements, type, struct, field);
      return;
    }
    Name name = named(initial);
    if (Lookup.find(body, name) instanceof Symbol.Routine routine && !routine.api()) {
      // Without its inner braces, a function's place in a nested aggregate is not worked out.
      boolean elided = type instanceof Type.Struct;
      callbacks.add(new Declarations.Callback(routine.name(), struct, elided ? "" : field));
    } else if (type.pointee() == Type.Basic.FUNCTION
        && !(constant(body, initial) instanceof Expr.Int)) {
      callbacks.add(new Declarations.Callback(name.word(), struct, field));
    }
  }

  private void findInElements(
      LoweringState body, Expression.Elements elements, Type type, String struct, String field) {
    int position = 0;
    for (Expression.Element element : elements.list()) {
      Type inner = type;
      String owner = struct;
      String member = field;
      for (int i = 0; i < Math.max(1, element.designators().size()); i++) {
        if (inner instanceof Type.Array array) {
          inner = array.element();
          continue;
        }
        Composite composite = body.scope.struct(inner);
        List<Symbol.Field> fields = composite == null ? List.of() : composite.fields();
        member = element.designators().isEmpty() ? "" : element.designators().get(i).member();
        int at = element.designators().isEmpty() ? position : positionOf(fields, member);
        position = i == 0 ? at : position;
        owner = inner instanceof Type.Struct known ? known.name() : "";
        member = at < fields.size() ? fields.get(at).name() : member;
        inner = at < fields.size() ? fields.get(at).type().type() : Type.Basic.UNKNOWN;
      }
      position++;
      findCallbacks(body, element.value(), inner, owner, member);
    }
  }

  private static int positionOf(List<Symbol.Field> fields, String member) {
    int position = 0;
    while (position < fields.size() && !fields.get(position).name().equals(member)) {
      position++;
    }
    return position;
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
