package dev.zvlint.c.lower;

import dev.zvlint.c.syntax.IntegerKind;
import dev.zvlint.c.syntax.Limits;
import dev.zvlint.c.syntax.Refusal;
import dev.zvlint.c.syntax.Scope;
import dev.zvlint.c.syntax.Symbol;
import dev.zvlint.c.syntax.Syntax;
import dev.zvlint.ir.Contract;
import dev.zvlint.ir.Declarations;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.cdt.core.dom.ast.IASTArrayDeclarator;
import org.eclipse.cdt.core.dom.ast.IASTArrayModifier;
import org.eclipse.cdt.core.dom.ast.IASTCompositeTypeSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTDeclSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTDeclaration;
import org.eclipse.cdt.core.dom.ast.IASTDeclarator;
import org.eclipse.cdt.core.dom.ast.IASTElaboratedTypeSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTEnumerationSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTExpression;
import org.eclipse.cdt.core.dom.ast.IASTFunctionDeclarator;
import org.eclipse.cdt.core.dom.ast.IASTNamedTypeSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTSimpleDeclSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTSimpleDeclaration;
import org.eclipse.cdt.core.dom.ast.IASTTypeId;

/** Reads types, and declares the structs and enumerators that they define on the way. */
final class Types {
  private Types() {}

  static Type of(LoweringState body, IASTTypeId id) {
    Type base = specified(body, id.getDeclSpecifier(), "");
    return id.getAbstractDeclarator() == null
        ? base
        : declared(body, base, id.getAbstractDeclarator());
  }

  /** The type that the declarators of a declaration build on. */
  static Type base(LoweringState body, IASTSimpleDeclaration declaration, String prefix) {
    IASTDeclarator[] declarators = declaration.getDeclarators();
    String first = declarators.length == 0 ? "" : Syntax.nameOf(declarators[0]);
    return specified(body, declaration.getDeclSpecifier(), prefix + first);
  }

  /** The type of a specifier; a struct without a tag is called {@code untagged}. */
  static Type specified(LoweringState body, IASTDeclSpecifier specifier, String untagged) {
    if (specifier instanceof IASTNamedTypeSpecifier named) {
      return body.scope.find(named.getName().toString()) instanceof Symbol.Alias alias
          ? alias.type()
          : Type.Basic.UNKNOWN;
    }
    if (specifier instanceof IASTSimpleDeclSpecifier simple) {
      return switch (simple.getType()) {
        case IASTSimpleDeclSpecifier.t_void -> Type.Basic.VOID;
        case IASTSimpleDeclSpecifier.t_char -> Type.Basic.CHAR;
        case IASTSimpleDeclSpecifier.t_auto -> Type.Basic.UNKNOWN;
        case IASTSimpleDeclSpecifier.t_typeof, IASTSimpleDeclSpecifier.t_decltype ->
            Expressions.unevaluated(body, simple.getDeclTypeExpression()).type();
        default -> Type.Basic.NUMBER;
      };
    }
    if (specifier instanceof IASTElaboratedTypeSpecifier tag) {
      return tag.getKind() == IASTElaboratedTypeSpecifier.k_enum
          ? Type.Basic.NUMBER
          : new Type.Struct(structName(tag.getName().toString()));
    }
    if (specifier instanceof IASTCompositeTypeSpecifier composite) {
      String tag = composite.getName().toString();
      return define(body, composite, tag.isEmpty() ? untagged : structName(tag));
    }
    if (specifier instanceof IASTEnumerationSpecifier enumeration) {
      enumerate(body, enumeration);
      return Type.Basic.NUMBER;
    }
    return Type.Basic.UNKNOWN;
  }

  static Type declared(LoweringState body, Type base, IASTDeclarator declarator) {
    Type type = pointers(base, declarator);
    if (declarator instanceof IASTFunctionDeclarator) {
      type = Type.Basic.FUNCTION;
    } else if (declarator instanceof IASTArrayDeclarator array) {
      IASTArrayModifier[] modifiers = array.getArrayModifiers();
      for (int i = modifiers.length - 1; i >= 0; i--) {
        type = new Type.Array(type, length(body, modifiers[i]));
      }
    }
    IASTDeclarator nested = declarator.getNestedDeclarator();
    return nested == null ? type : declared(body, type, nested);
  }

  /** The result of the function that a declarator declares. */
  static Type result(Type base, IASTDeclarator declarator) {
    IASTDeclarator nested = declarator.getNestedDeclarator();
    boolean returnsCallback =
        nested != null
            && Syntax.declaresFunction(nested)
            && nested instanceof IASTFunctionDeclarator;
    return returnsCallback ? new Type.Pointer(Type.Basic.FUNCTION) : pointers(base, declarator);
  }

  private static Type pointers(Type base, IASTDeclarator declarator) {
    if (declarator.getPointerOperators().length > Limits.BRACKET_DEPTH) {
      throw new Refusal("a pointer type nests deeper than the limit of " + Limits.BRACKET_DEPTH);
    }
    Type type = base;
    for (int i = declarator.getPointerOperators().length; i > 0; i--) {
      type = new Type.Pointer(type);
    }
    return type;
  }

  private static int length(LoweringState body, IASTArrayModifier modifier) {
    IASTExpression length = modifier.getConstantExpression();
    return length != null
            && Expressions.unevaluated(body, length).expr() instanceof Expr.Int number
            && number.value() >= 0
            && number.value() <= Integer.MAX_VALUE
        ? (int) number.value()
        : -1;
  }

  /** A struct goes by its tag, which every file sees alike; Zend's go by their typedefs. */
  private static String structName(String tag) {
    return switch (tag) {
      case "_zval_struct" -> "zval";
      case "_zend_array", "_hashtable" -> "HashTable";
      case "_Bucket", "bucket" -> "Bucket";
      default -> tag.startsWith("_zend_") || tag.startsWith("_php_stream") ? tag.substring(1) : tag;
    };
  }

  private static Type define(
      LoweringState body, IASTCompositeTypeSpecifier composite, String name) {
    List<Declarations.Member> members = new ArrayList<>();
    addMembers(body, composite, name, members);
    boolean union = composite.getKey() == IASTCompositeTypeSpecifier.k_union;
    Declarations.Struct struct = new Declarations.Struct(name, union, List.copyOf(members));
    body.scope.declare(struct);
    body.tables.add(struct);
    return new Type.Struct(name);
  }

  private static void addMembers(
      LoweringState body,
      IASTCompositeTypeSpecifier composite,
      String name,
      List<Declarations.Member> into) {
    boolean union = composite.getKey() == IASTCompositeTypeSpecifier.k_union;
    String shared = "";
    for (IASTDeclaration member : composite.getMembers()) {
      if (!(member instanceof IASTSimpleDeclaration declaration)) {
        continue;
      }
      if (declaration.getDeclarators().length == 0
          && declaration.getDeclSpecifier() instanceof IASTCompositeTypeSpecifier inner
          && inner.getName().toString().isEmpty()) {
        addMembers(body, inner, name, into);
        continue;
      }
      Type base = base(body, declaration, name + ".");
      for (IASTDeclarator declarator : declaration.getDeclarators()) {
        String called = Syntax.nameOf(declarator);
        Type type = declared(body, base, declarator);
        boolean overlaid = union && isRawPointer(type);
        shared = overlaid && shared.isEmpty() ? called : shared;
        IntegerKind integer =
            Integers.declared(body.scope, declaration.getDeclSpecifier(), declarator);
        if (overlaid || integer != IntegerKind.OTHER) {
          body.scope.declare(name, called, new Scope.Layout(integer, overlaid ? shared : called));
        }
        into.add(
            new Declarations.Member(
                called,
                type,
                Contract.INFERRED,
                body.sites.of(Syntax.innermost(declarator).getName()).span()));
      }
    }
  }

  /**
   * An enumerator whose value depends on an unread header stays undeclared, as do its followers.
   */
  private static void enumerate(LoweringState body, IASTEnumerationSpecifier enumeration) {
    long next = 0;
    boolean known = true;
    boolean whole = true;
    Set<Long> values = new HashSet<>();
    for (IASTEnumerationSpecifier.IASTEnumerator enumerator : enumeration.getEnumerators()) {
      if (enumerator.getValue() != null) {
        Expr value = Expressions.unevaluated(body, enumerator.getValue()).expr();
        known = value instanceof Expr.Int;
        next = value instanceof Expr.Int number ? number.value() : 0;
      }
      if (known) {
        values.add(next);
        body.scope.declare(enumerator.getName().toString(), new Symbol.Constant(next++, values));
      }
      whole &= known;
    }
    if (!whole) {
      values.clear();
    }
  }

  /** Pointers to structs stay apart: each has its own kinds, fields and owner. */
  private static boolean isRawPointer(Type type) {
    return type instanceof Type.Pointer && type.pointee() instanceof Type.Basic;
  }
}
