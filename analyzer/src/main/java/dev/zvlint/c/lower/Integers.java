package dev.zvlint.c.lower;

import dev.zvlint.c.syntax.IntegerKind;
import dev.zvlint.c.syntax.Scope;
import dev.zvlint.c.syntax.Symbol;
import dev.zvlint.c.syntax.Syntax;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Type;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.eclipse.cdt.core.dom.ast.IASTCastExpression;
import org.eclipse.cdt.core.dom.ast.IASTDeclSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTDeclarator;
import org.eclipse.cdt.core.dom.ast.IASTExpression;
import org.eclipse.cdt.core.dom.ast.IASTInitializerClause;
import org.eclipse.cdt.core.dom.ast.IASTNamedTypeSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTSimpleDeclSpecifier;

/** Follows the sign and width of integers, which the IR's types do not have. */
final class Integers {
  private static final long LOW_WORD = 0xFFFF_FFFFL;

  private Integers() {}

  /** Of what a declarator declares; for a function, of its result. */
  static IntegerKind declared(
      Scope scope, IASTDeclSpecifier specifier, @Nullable IASTDeclarator declarator) {
    if (declarator != null
        && (declarator.getPointerOperators().length > 0
            || declarator.getNestedDeclarator() != null)) {
      return IntegerKind.OTHER;
    }
    if (specifier instanceof IASTNamedTypeSpecifier named) {
      return scope.find(named.getName().toString()) instanceof Symbol.Alias alias
          ? alias.integer()
          : IntegerKind.OTHER;
    }
    if (!(specifier instanceof IASTSimpleDeclSpecifier simple)
        || simple.getType() == IASTSimpleDeclSpecifier.t_double) {
      return IntegerKind.OTHER;
    }
    if (simple.isLong() || simple.isLongLong()) {
      return simple.isUnsigned() ? IntegerKind.UNSIGNED_LONG : IntegerKind.SIGNED_LONG;
    }
    return simple.isUnsigned() ? IntegerKind.UNSIGNED : IntegerKind.OTHER;
  }

  /** Of an expression, given as written and as lowered. */
  static IntegerKind of(LoweringState body, IASTExpression written, Expr lowered) {
    if (Syntax.unbracketed(written) instanceof IASTCastExpression cast) {
      return declared(
          body.scope,
          cast.getTypeId().getDeclSpecifier(),
          cast.getTypeId().getAbstractDeclarator());
    }
    return lowered instanceof Expr.Load load ? of(body, load.place()) : IntegerKind.OTHER;
  }

  static IntegerKind of(LoweringState body, Place place) {
    if (place instanceof Place.Variable variable) {
      return body.integers.getOrDefault(variable.local().slot(), IntegerKind.OTHER);
    }
    if (place instanceof Place.Field field) {
      return body.scope.layout(field.struct(), field.name()).integer();
    }
    return place instanceof Place.Global global
            && body.scope.find(global.name()) instanceof Symbol.Variable variable
        ? variable.integer()
        : IntegerKind.OTHER;
  }

  /** A call's short unsigned result is not negative once it is converted to 64 bits. */
  static Expr converted(
      LoweringState body, IASTInitializerClause written, Expr lowered, IntegerKind target) {
    boolean widened =
        target.isLong()
            && lowered instanceof Expr.Load load
            && load.place() instanceof Place.Variable result
            && result.local().isTemporary()
            && written instanceof IASTExpression expression
            && of(body, expression, lowered) == IntegerKind.UNSIGNED;
    return widened
        ? new Expr.Binary(Expr.Operator.AND, lowered, new Expr.Int(LOW_WORD), Type.Basic.NUMBER)
        : lowered;
  }
}
