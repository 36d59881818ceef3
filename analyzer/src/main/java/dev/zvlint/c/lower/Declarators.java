package dev.zvlint.c.lower;

import dev.zvlint.c.scope.Declared;
import dev.zvlint.c.scope.Symbol;
import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.syntax.Sites;
import dev.zvlint.c.tree.Declaration;
import dev.zvlint.c.tree.Declarator;
import dev.zvlint.c.tree.Expression;
import dev.zvlint.c.tree.Specifier;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Type;
import java.util.List;
import java.util.Set;

/** Enters declarations into the scope, and lowers the initialisation of local variables. */
final class Declarators {
  private Declarators() {}

  static void local(LoweringState body, Declaration declaration) {
    if (declaration instanceof Declaration.Simple simple) {
      declare(body, simple, true);
    } else if (declaration instanceof Declaration.Using using) {
      Members.use(body, using);
    }
  }

  static void declare(LoweringState body, Declaration.Simple declaration, boolean inFunction) {
    Declared base = Types.base(body, declaration, inFunction ? body.name + "::" : "");
    Specifier specifier = declaration.specifier();
    for (Declarator declarator : declaration.declarators()) {
      if (specifier.has(Kind.TYPEDEF)) {
        body.scope.declare(
            declarator.name().word(),
            new Symbol.Alias(Types.declared(body, base, declarator.steps())));
      } else if (declarator.function() != null) {
        // A typeless one outside a class is an unknown macro.
        if (specifier.base() != Specifier.Basic.NONE || body.scope.declaringClass() != null) {
          Routines.declare(body, specifier, base, declarator, null, false);
        }
      } else {
        variable(
            body,
            specifier,
            declarator,
            Types.declared(body, base, declarator.steps()),
            inFunction);
      }
    }
  }

  private static void variable(
      LoweringState body,
      Specifier specifier,
      Declarator declarator,
      Declared written,
      boolean inFunction) {
    String name = declarator.name().word();
    Expression initial = declarator.initializer();
    Declared type =
        initial != null && written.type() instanceof Type.Array
            ? Declared.of(Initializers.completed(written.type(), initial))
            : written;
    boolean table = initial != null && body.harvest.tables.read(body, name, type.type(), initial);
    boolean staticLocal = inFunction && specifier.has(Kind.STATIC);
    if (inFunction && !staticLocal && !specifier.has(Kind.EXTERN)) {
      automatic(
          body,
          specifier,
          table ? declarator.initialised(null, declarator.last()) : declarator,
          type);
      return;
    }
    boolean number = type.type() == Type.Basic.NUMBER || specifier.base() == Specifier.Basic.AUTO;
    if (specifier.has(Kind.CONST)
        && number
        && initial != null
        && declarator.name().isPlain()
        && Expressions.constant(body, initial, Type.Basic.NUMBER) instanceof Expr.Int value) {
      body.scope.declare(name, new Symbol.Constant(value.value(), Set.of()));
      return;
    }
    if (declarator.name().qualifier() == null) {
      boolean plain =
          inFunction
              || specifier.linkedAsC()
              || (body.nesting.linkedAsC() && body.scope.declaringClass() == null);
      Place place =
          Places.global(
              body,
              staticLocal ? body.name + "::" + name : plain ? name : body.scope.prefix() + name,
              type.type());
      body.scope.declare(name, new Symbol.Variable(place, type.integer()));
    }
    if (initial != null && !table) {
      body.harvest.tables.findCallbacks(body, initial, type.type(), "", "." + name);
    }
  }

  private static void automatic(
      LoweringState body, Specifier specifier, Declarator declarator, Declared type) {
    Site site = Sites.of(declarator);
    Expression initial = declarator.initializer();
    Place place;
    if (body.cpp || specifier.base() == Specifier.Basic.AUTO) {
      place = Locals.declare(body, specifier, declarator, type, site);
    } else {
      place = newVariable(body, declarator.name().word(), type, site);
      if (initial != null) {
        Initializers.lower(body, place, initial, site);
      }
    }
    String cleanup = declarator.cleanup().isEmpty() ? specifier.cleanup() : declarator.cleanup();
    if (!cleanup.isEmpty() && place != null) {
      List<Expr> address = List.of(new Expr.Address(place));
      Cleanups.push(
          body,
          place,
          site,
          exit -> Calls.emit(body, cleanup, address, Cleanups.spelled(exit, cleanup)));
    }
  }

  /** Brings a variable into being, and returns its own cell: for a reference, the pointer. */
  static Place newVariable(LoweringState body, String name, Declared type, Site site) {
    boolean hidden =
        site.source() != Site.Source.WRITTEN
            && (name.startsWith("zvlint_") || name.equals("__ht") || name.equals("_z"));
    Local local = body.newLocal(hidden ? "" : name, type.stored());
    if (!hidden) {
      body.graph.add(new Instruction.Declare(local, site));
    }
    bind(body, name, local, type);
    return new Place.Variable(local);
  }

  static void bind(LoweringState body, String name, Local local, Declared type) {
    Place place = new Place.Variable(local);
    if (!type.isReference()) {
      body.integers.put(local.slot(), type.integer());
    }
    body.scope.declare(
        name,
        new Symbol.Variable(
            type.isReference() ? new Place.Deref(new Expr.Load(place), type.type()) : place,
            type.integer()));
  }
}
