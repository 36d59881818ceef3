package dev.zvlint.c.lower;

import dev.zvlint.c.syntax.IntegerKind;
import dev.zvlint.c.syntax.RawScanner;
import dev.zvlint.c.syntax.Scope;
import dev.zvlint.c.syntax.Symbol;
import dev.zvlint.c.syntax.Syntax;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Type;
import java.util.Set;
import org.eclipse.cdt.core.dom.ast.IASTASMDeclaration;
import org.eclipse.cdt.core.dom.ast.IASTDeclSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTDeclaration;
import org.eclipse.cdt.core.dom.ast.IASTDeclarator;
import org.eclipse.cdt.core.dom.ast.IASTExpression;
import org.eclipse.cdt.core.dom.ast.IASTInitializerClause;
import org.eclipse.cdt.core.dom.ast.IASTNamedTypeSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTSimpleDeclSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTSimpleDeclaration;

/** Enters declarations into the scope, and lowers the initialisation of local variables. */
public final class Declarators {
  private Declarators() {}

  static void local(LoweringState body, IASTDeclaration declaration) {
    if (declaration instanceof IASTSimpleDeclaration simple) {
      checkNotStatement(body, simple);
      declare(body, simple, true);
    } else if (!(declaration instanceof IASTASMDeclaration)) {
      throw body.unparsed(declaration);
    }
  }

  public static void declare(
      LoweringState body, IASTSimpleDeclaration declaration, boolean inFunction) {
    Type base = Types.base(body, declaration, inFunction ? body.name + "::" : "");
    int storage = declaration.getDeclSpecifier().getStorageClass();
    for (IASTDeclarator declarator : declaration.getDeclarators()) {
      String name = Syntax.nameOf(declarator);
      IntegerKind integer =
          Integers.declared(body.scope, declaration.getDeclSpecifier(), declarator);
      if (storage == IASTDeclSpecifier.sc_typedef) {
        body.scope.declare(name, new Symbol.Alias(Types.declared(body, base, declarator), integer));
        continue;
      }
      if (Syntax.declaresFunction(declarator)) {
        routine(body.scope, declaration.getDeclSpecifier(), base, declarator);
        continue;
      }
      IASTInitializerClause initial = Syntax.initialValue(declarator);
      Type type = Types.declared(body, base, declarator);
      if (initial != null) {
        type =
            isAuto(declaration) && initial instanceof IASTExpression value
                ? Expressions.unevaluated(body, value).storedType()
                : Initializers.completed(type, initial);
      }
      boolean table = initial != null && body.tables.read(body, name, type, initial);
      boolean staticLocal = inFunction && storage == IASTDeclSpecifier.sc_static;
      if ((!inFunction || staticLocal)
          && declaration.getDeclSpecifier().isConst()
          && type == Type.Basic.NUMBER
          && initial instanceof IASTExpression value
          && Expressions.unevaluated(body, value).expr() instanceof Expr.Int number) {
        body.scope.declare(name, new Symbol.Constant(number.value(), Set.of()));
      } else if (!inFunction || staticLocal || storage == IASTDeclSpecifier.sc_extern) {
        Place place = Places.global(body, staticLocal ? body.name + "::" + name : name, type);
        body.scope.declare(name, new Symbol.Variable(place, integer));
        if (initial != null && !table) {
          body.tables.findCallbacks(body.scope, initial, "");
        }
      } else {
        Site site = body.sites.of(declarator);
        Place place = variable(body, name, type, integer, site);
        if (initial != null && !table) {
          Initializers.lower(body, place, initial, site);
        }
      }
    }
  }

  /** Declares a function; it stays file-local if an earlier prototype said so. */
  static Symbol.Routine routine(
      Scope scope, IASTDeclSpecifier specifier, Type base, IASTDeclarator declarator) {
    String name = Syntax.nameOf(declarator);
    boolean fileLocal =
        specifier.getStorageClass() == IASTDeclSpecifier.sc_static
            || (scope.find(name) instanceof Symbol.Routine earlier && earlier.fileLocal());
    Symbol.Routine routine =
        new Symbol.Routine(
            Types.result(base, declarator),
            Integers.declared(scope, specifier, declarator),
            fileLocal,
            scope.isPrelude());
    scope.declare(name, routine);
    return routine;
  }

  private static Place variable(
      LoweringState body, String name, Type type, IntegerKind integer, Site site) {
    boolean hidden =
        site.source() != Site.Source.WRITTEN
            && (name.startsWith("zvlint_") || name.equals("__ht") || name.equals("_z"));
    Local local = body.newLocal(hidden ? "" : name, type);
    body.integers.put(local.slot(), integer);
    if (!hidden) {
      body.graph.add(new Instruction.Declare(local, site));
    }
    Place place = new Place.Variable(local);
    body.scope.declare(name, new Symbol.Variable(place, integer));
    return place;
  }

  private static boolean isAuto(IASTSimpleDeclaration declaration) {
    return declaration.getDeclSpecifier() instanceof IASTSimpleDeclSpecifier simple
        && simple.getType() == IASTSimpleDeclSpecifier.t_auto;
  }

  /** {@code BEGIN_MACRO x = f();} parses as a declaration, which would hide what it does. */
  private static void checkNotStatement(LoweringState body, IASTSimpleDeclaration declaration) {
    if (declaration.getDeclSpecifier() instanceof IASTNamedTypeSpecifier named
        && declaration.getDeclarators().length == 1
        && RawScanner.isUpperCase(named.getName().toString())
        && body.scope.find(named.getName().toString()) == null) {
      IASTDeclarator declarator = declaration.getDeclarators()[0];
      boolean onOneLine =
          body.sites.of(named.getName()).span().line() == body.sites.of(declarator).span().line();
      if (Syntax.declaresFunction(declarator)
          || (!onOneLine && body.scope.find(Syntax.nameOf(declarator)) != null)) {
        throw body.unparsed(declaration);
      }
    }
  }
}
