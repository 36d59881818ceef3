package dev.zvlint.c.lower;

import dev.zvlint.c.values.Literals;
import dev.zvlint.c.values.TypedExpr;
import dev.zvlint.ir.Declarations;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Type;
import java.util.List;
import org.eclipse.cdt.core.dom.ast.IASTExpression;
import org.eclipse.cdt.core.dom.ast.IASTInitializerClause;
import org.eclipse.cdt.core.dom.ast.IASTInitializerList;
import org.eclipse.cdt.core.dom.ast.IASTLiteralExpression;
import org.eclipse.cdt.core.dom.ast.IASTNode;
import org.eclipse.cdt.core.dom.ast.c.ICASTArrayDesignator;
import org.eclipse.cdt.core.dom.ast.c.ICASTDesignatedInitializer;
import org.eclipse.cdt.core.dom.ast.c.ICASTFieldDesignator;
import org.eclipse.cdt.core.dom.ast.cpp.ICPPASTArrayDesignator;
import org.eclipse.cdt.core.dom.ast.cpp.ICPPASTDesignatedInitializer;
import org.eclipse.cdt.core.dom.ast.cpp.ICPPASTFieldDesignator;

/** Lowers the initialiser of a local object to stores. */
final class Initializers {
  /** An element of a braced list, with the designators before it. */
  record Element(List<IASTNode> designators, IASTInitializerClause value) {
    static Element of(IASTInitializerClause clause) {
      if (clause instanceof ICASTDesignatedInitializer designated) {
        return new Element(List.of(designated.getDesignators()), designated.getOperand());
      }
      if (clause instanceof ICPPASTDesignatedInitializer designated) {
        return new Element(List.of(designated.getDesignators()), designated.getOperand());
      }
      return new Element(List.of(), clause);
    }
  }

  private Initializers() {}

  /** The member that a designator names; empty for an index. */
  static String fieldName(IASTNode designator) {
    if (designator instanceof ICASTFieldDesignator field) {
      return field.getName().toString();
    }
    return designator instanceof ICPPASTFieldDesignator field ? field.getName().toString() : "";
  }

  /** Gives an array declared with empty brackets the length of its initialiser. */
  static Type completed(Type type, IASTInitializerClause initial) {
    if (!(type instanceof Type.Array array) || array.length() >= 0) {
      return type;
    }
    if (initial instanceof IASTInitializerList list) {
      for (IASTInitializerClause clause : list.getClauses()) {
        if (!Element.of(clause).designators().isEmpty()) {
          return type;
        }
      }
      return new Type.Array(array.element(), list.getClauses().length);
    }
    return initial instanceof IASTLiteralExpression text ? Literals.of(text).type() : type;
  }

  static void lower(LoweringState body, Place target, IASTInitializerClause initial, Site site) {
    if (!(initial instanceof IASTInitializerList list)) {
      Expr value =
          Integers.converted(
              body, initial, Expressions.argument(body, initial).expr(), Integers.of(body, target));
      body.store(target, target.type() instanceof Type.Array ? new Expr.Unknown() : value, site);
    } else if (isAggregate(target.type()) || target.type() == Type.Basic.UNKNOWN) {
      body.store(target, new Expr.Zeroed(), site);
      members(body, target, list);
    } else if (list.getClauses().length == 0) {
      body.store(target, new Expr.Int(0), site);
    } else {
      lower(body, target, list.getClauses()[0], site);
    }
  }

  private static void members(LoweringState body, Place object, IASTInitializerList list) {
    int position = 0;
    for (IASTInitializerClause clause : list.getClauses()) {
      Element element = Element.of(clause);
      Place target = object;
      for (int i = 0; i < element.designators().size(); i++) {
        target = designated(body, target, element.designators().get(i));
        position = i == 0 ? positionOf(body, target) : position;
      }
      if (element.designators().isEmpty()) {
        target = member(body, object, position);
      }
      position++;
      if (element.value() instanceof IASTInitializerList inner) {
        boolean scalar = !isAggregate(target.type()) && target.type() != Type.Basic.UNKNOWN;
        if (scalar) {
          lower(body, target, inner, body.sites.of(clause));
        } else {
          members(body, target, inner);
        }
        continue;
      }
      TypedExpr value = Expressions.argument(body, element.value());
      if (!(value.expr() instanceof Expr.Int number && number.value() == 0)) {
        // Without its inner braces, a scalar's place in a nested aggregate is not worked out.
        boolean elided = isAggregate(target.type()) && !(value.expr() instanceof Expr.Load);
        body.store(target, elided ? new Expr.Unknown() : value.expr(), body.sites.of(clause));
      }
    }
  }

  private static Place designated(LoweringState body, Place object, IASTNode designator) {
    if (!fieldName(designator).isEmpty()) {
      return Places.field(body, object, fieldName(designator));
    }
    IASTExpression index =
        designator instanceof ICASTArrayDesignator c
            ? c.getSubscriptExpression()
            : designator instanceof ICPPASTArrayDesignator cpp
                ? cpp.getSubscriptExpression()
                : null;
    return element(
        object, index == null ? new Expr.Unknown() : Expressions.value(body, index).expr());
  }

  private static int positionOf(LoweringState body, Place member) {
    if (member instanceof Place.Field field) {
      List<Declarations.Member> members = membersOf(body, field.base());
      int position = 0;
      while (position < members.size() && !members.get(position).name().equals(field.name())) {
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
      return element(object, new Expr.Int(position));
    }
    List<Declarations.Member> members = membersOf(body, object);
    boolean known = position >= 0 && position < members.size();
    return Places.field(body, object, known ? members.get(position).name() : "#" + position);
  }

  private static Place element(Place array, Expr index) {
    return new Place.Index(new Expr.Address(array), index, array.type().pointee());
  }

  private static List<Declarations.Member> membersOf(LoweringState body, Place object) {
    Declarations.Struct struct =
        object.type() instanceof Type.Struct type ? body.scope.struct(type.name()) : null;
    return struct == null ? List.of() : struct.members();
  }

  private static boolean isAggregate(Type type) {
    return type instanceof Type.Struct || type instanceof Type.Array;
  }
}
