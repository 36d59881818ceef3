package dev.zvlint.c.lower;

import dev.zvlint.c.scope.Declared;
import dev.zvlint.c.scope.IntegerKind;
import dev.zvlint.c.scope.Symbol;
import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.syntax.Limits;
import dev.zvlint.c.syntax.Refusal;
import dev.zvlint.c.tree.Declaration;
import dev.zvlint.c.tree.Declarator;
import dev.zvlint.c.tree.Expression;
import dev.zvlint.c.tree.Name;
import dev.zvlint.c.tree.Specifier;
import dev.zvlint.c.tree.TypeName;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Type;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Reads types. */
final class Types {
  private Types() {}

  static Declared of(LoweringState body, TypeName name) {
    return declared(body, specified(body, name.specifier(), ""), name.declarator().steps());
  }

  /** The type that the declarators of a declaration build on. */
  static Declared base(LoweringState body, Declaration.Simple declaration, String prefix) {
    List<Declarator> declarators = declaration.declarators();
    if (body.cpp
        && declarators.isEmpty()
        && !declaration.specifier().has(Kind.FRIEND)
        && declaration.specifier().base() instanceof Specifier.Tagged tag) {
      return Aggregates.announce(body, tag.name().word());
    }
    return specified(
        body,
        declaration.specifier(),
        prefix + (declarators.isEmpty() ? "" : declarators.get(0).name().word()));
  }

  /** The type of a specifier; a struct without a tag is called {@code untagged}. */
  static Declared specified(LoweringState body, Specifier specifier, String untagged) {
    Specifier.Base base = specifier.base();
    if (base instanceof Specifier.Named named) {
      return named(body, named.name());
    } else if (base instanceof Specifier.Basic basic) {
      return basic(basic, specifier);
    } else if (base instanceof Specifier.Tagged tag) {
      return body.cpp
              && Lookup.find(body, tag.name()) instanceof Symbol.Alias alias
              && alias.declared().type() instanceof Type.Struct
          ? alias.declared()
          : Declared.of(new Type.Struct(Aggregates.structName(tag.name().word())));
    } else if (base instanceof Specifier.Aggregate aggregate) {
      return Aggregates.define(body, aggregate, untagged);
    } else if (base instanceof Specifier.Enumeration enumeration) {
      return Enumerations.define(body, enumeration);
    }
    return Declared.of(ofOperand(body, ((Specifier.TypeOf) base).operand()));
  }

  static Declared named(LoweringState body, Name name) {
    Symbol symbol = Lookup.find(body, name);
    if (symbol instanceof Symbol.Alias alias) {
      return alias.declared();
    }
    if (symbol instanceof Symbol.Template template) {
      return template.generic();
    }
    return body.cpp ? Library.type(body, name) : Declared.UNKNOWN;
  }

  /** The type that {@code sizeof} or {@code typeof} is given, or that of its operand. */
  static Type ofOperand(LoweringState body, Expression operand) {
    if (operand instanceof Expression.TypeOperand type) {
      return of(body, type.type()).type();
    }
    return operand.unbracketed() instanceof Expression.Identifier id
            && Lookup.find(body, id.name()) instanceof Symbol.Alias alias
        ? alias.declared().type()
        : Expressions.unevaluated(body, operand).type();
  }

  private static Declared basic(Specifier.Basic basic, Specifier specifier) {
    Type type =
        switch (basic) {
          case VOID -> Type.Basic.VOID;
          case CHAR -> Type.Basic.CHAR;
          case NUMBER, NONE -> Type.Basic.NUMBER;
          case AUTO, UNKNOWN -> Type.Basic.UNKNOWN;
        };
    IntegerKind integer = specifier.has(Kind.UNSIGNED) ? IntegerKind.UNSIGNED : IntegerKind.OTHER;
    if (specifier.has(Kind.LONG) && !specifier.has(Kind.DOUBLE)) {
      integer = integer.isUnsigned() ? IntegerKind.UNSIGNED_LONG : IntegerKind.SIGNED_LONG;
    }
    return new Declared(type, integer, Declared.Form.PLAIN, "");
  }

  static Declared declared(LoweringState body, Declared base, List<Declarator.Step> steps) {
    if (steps.size() > Limits.BRACKET_DEPTH) {
      throw new Refusal("a pointer type nests deeper than the limit of " + Limits.BRACKET_DEPTH);
    }
    Declared type = base;
    for (Declarator.Step step : steps) {
      if (step instanceof Declarator.Array array) {
        type = Declared.of(new Type.Array(type.type(), length(body, array.length())));
      } else if (step instanceof Declarator.Parameters) {
        type = Declared.of(Type.Basic.FUNCTION);
      } else if (step == Declarator.Indirection.POINTER) {
        type = Declared.of(new Type.Pointer(type.type()));
      } else {
        type =
            type.as(
                step == Declarator.Indirection.REFERENCE
                    ? Declared.Form.REFERENCE
                    : Declared.Form.RVALUE_REFERENCE);
      }
    }
    return type;
  }

  /** The type of a parameter, where arrays and functions become pointers. */
  static Declared passed(LoweringState body, TypeName parameter) {
    Declared type = of(body, parameter);
    if (type.isReference()
        || !(type.type() instanceof Type.Array || type.type() == Type.Basic.FUNCTION)) {
      return type;
    }
    return Declared.of(
        new Type.Pointer(type.type() == Type.Basic.FUNCTION ? type.type() : type.type().pointee()));
  }

  private static int length(LoweringState body, @Nullable Expression length) {
    return length != null
            && Expressions.unevaluated(body, length).expr() instanceof Expr.Int number
            && number.value() >= 0
            && number.value() <= Integer.MAX_VALUE
        ? (int) number.value()
        : -1;
  }
}
