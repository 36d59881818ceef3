package dev.zvlint.c.lower;

import dev.zvlint.c.scope.Composite;
import dev.zvlint.c.scope.Declared;
import dev.zvlint.c.scope.Symbol;
import dev.zvlint.c.syntax.Sites;
import dev.zvlint.c.tree.Expression;
import dev.zvlint.c.values.Literals;
import dev.zvlint.c.values.TypedExpr;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Type;
import java.util.ArrayList;
import java.util.List;

/** Lowers the initialiser of a local object to stores. */
final class Initializers {
  private Initializers() {}

  /** The one value in brackets or braces; anything else as it is. */
  static Expression only(Expression initial) {
    return initial instanceof Expression.Elements elements && elements.list().size() == 1
        ? elements.list().get(0).value()
        : initial;
  }

  static List<TypedExpr> values(LoweringState body, Expression.Elements elements) {
    List<TypedExpr> values = new ArrayList<>();
    for (Expression.Element element : elements.list()) {
      values.add(Expressions.value(body, element.value()));
    }
    return values;
  }

  /** Gives an array declared with empty brackets the length of its initialiser. */
  static Type completed(Type type, Expression initial) {
    if (!(type instanceof Type.Array array) || array.length() >= 0) {
      return type;
    }
    if (initial instanceof Expression.Elements elements) {
      for (Expression.Element element : elements.list()) {
        if (!element.designators().isEmpty()) {
          return type;
        }
      }
      return new Type.Array(array.element(), elements.list().size());
    }
    return initial instanceof Expression.Literal text ? Literals.of(text).type() : type;
  }

  static void lower(LoweringState body, Place target, Expression initial, Site site) {
    if (!(initial instanceof Expression.Elements elements)) {
      TypedExpr given =
          isAggregate(target.type())
              ? Expressions.value(body, initial)
              : Expressions.scalar(body, initial);
      Expr value = Integers.converted(body, initial, given.expr(), Integers.of(body, target));
      body.store(target, target.type() instanceof Type.Array ? new Expr.Unknown() : value, site);
    } else if (isAggregate(target.type()) || target.type() == Type.Basic.UNKNOWN) {
      body.store(target, new Expr.Zeroed(), site);
      members(body, target, elements);
    } else if (elements.list().isEmpty()) {
      body.store(target, new Expr.Int(0), site);
    } else {
      lower(body, target, elements.list().get(0).value(), site);
    }
  }

  private static void members(LoweringState body, Place object, Expression.Elements elements) {
    defaults(body, object, elements);
    int position = 0;
    for (Expression.Element element : elements.list()) {
      Place target = object;
      for (int i = 0; i < element.designators().size(); i++) {
        target = designated(body, target, element.designators().get(i));
        position = i == 0 ? positionOf(body, target) : position;
      }
      if (element.designators().isEmpty()) {
        target = member(body, object, position);
      }
      position++;
      element(body, target, element);
    }
  }

  /** A class's default values hold for what the list leaves out. */
  private static void defaults(LoweringState body, Place object, Expression.Elements elements) {
    for (Symbol.Field field : fieldsOf(body, object)) {
      Expr initial = field.initial();
      if (initial != null) {
        body.store(Places.cell(object, field), initial, Sites.of(elements));
      }
    }
  }

  private static void element(LoweringState body, Place target, Expression.Element element) {
    if (ClassObjects.isClass(body, target.type()) || Library.isOpaque(body, target.type())) {
      ClassObjects.initialise(
          body, target, Declared.of(target.type()), element.value(), Sites.of(element));
    } else if (!(element.value() instanceof Expression.Elements inner)) {
      TypedExpr value = Expressions.value(body, element.value());
      if (!(value.expr() instanceof Expr.Int number
          && number.value() == 0
          && !hasDefault(body, target))) {
        // Without its inner braces, a scalar's place in a nested aggregate is not worked out.
        boolean elided = isAggregate(target.type()) && !(value.expr() instanceof Expr.Load);
        body.store(target, elided ? new Expr.Unknown() : value.expr(), Sites.of(element));
      }
    } else if (isAggregate(target.type()) || target.type() == Type.Basic.UNKNOWN) {
      members(body, target, inner);
    } else {
      lower(body, target, inner, Sites.of(element));
    }
  }

  private static boolean hasDefault(LoweringState body, Place member) {
    Composite struct =
        member instanceof Place.Field field ? body.scope.struct(field.struct()) : null;
    return struct != null
        && member instanceof Place.Field field
        && struct.member(field.name()) instanceof Symbol.Field declared
        && declared.initial() != null;
  }

  private static Place designated(
      LoweringState body, Place object, Expression.Designator designator) {
    Expression index = designator.index();
    return index == null
        ? Places.field(body, object, designator.member())
        : indexed(object, Expressions.value(body, index).expr());
  }

  private static int positionOf(LoweringState body, Place member) {
    if (member instanceof Place.Field field) {
      List<Symbol.Field> fields = fieldsOf(body, field.base());
      int position = 0;
      while (position < fields.size() && !fields.get(position).name().equals(field.name())) {
        position++;
      }
      return position;
    }
    return member instanceof Place.Index element && element.index() instanceof Expr.Int index
        ? (int) index.value()
        : 0;
  }

  /** A member of a struct that was not read is named by its position, as in "#2". */
  private static Place member(LoweringState body, Place object, int position) {
    if (object.type() instanceof Type.Array) {
      return indexed(object, new Expr.Int(position));
    }
    List<Symbol.Field> fields = fieldsOf(body, object);
    return position >= 0 && position < fields.size()
        ? Places.cell(object, fields.get(position))
        : Places.field(body, object, "#" + position);
  }

  private static Place indexed(Place array, Expr index) {
    return new Place.Index(new Expr.Address(array), index, array.type().pointee());
  }

  private static List<Symbol.Field> fieldsOf(LoweringState body, Place object) {
    Composite struct = body.scope.struct(object.type());
    return struct == null ? List.of() : struct.fields();
  }

  private static boolean isAggregate(Type type) {
    return type instanceof Type.Struct || type instanceof Type.Array;
  }
}
