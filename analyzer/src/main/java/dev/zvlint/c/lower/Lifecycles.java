package dev.zvlint.c.lower;

import dev.zvlint.c.scope.Composite;
import dev.zvlint.c.scope.Declared;
import dev.zvlint.c.scope.Symbol;
import dev.zvlint.c.syntax.Sites;
import dev.zvlint.c.tree.Statement;
import dev.zvlint.c.values.TypedExpr;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Type;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What constructors and destructors do to an object's bases and fields, beside their own code. */
final class Lifecycles {
  private Lifecycles() {}

  /**
   * Lowers what comes before the body of a constructor, or arranges what follows a destructor's.
   */
  static void begin(
      LoweringState body,
      Functions.Start.Method method,
      List<Statement.MemberInitializer> initializers,
      Site site) {
    Place self = Places.target(Places.self(body));
    if (method.key().equals(Composite.DESTRUCTOR)) {
      Cleanups.push(body, self, site, exit -> destroyParts(body, self, method.owner(), exit));
    } else if (method.key().equals(Composite.CONSTRUCTOR)) {
      initialiseParts(body, self, method.owner(), initializers, site);
    }
  }

  static void initialiseParts(
      LoweringState body,
      Place object,
      Composite struct,
      List<Statement.MemberInitializer> initializers,
      Site site) {
    Map<String, Statement.MemberInitializer> forFields = new HashMap<>();
    Set<String> madeBases = new HashSet<>();
    for (Statement.MemberInitializer initializer : initializers) {
      if (struct.own(initializer.name().word()) instanceof Symbol.Field) {
        forFields.put(initializer.name().word(), initializer);
      } else {
        Declared base = Types.named(body, initializer.name());
        madeBases.add(Declared.spelled(base.type()));
        initialise(body, as(object, base.type()), base, initializer);
      }
    }
    if (madeBases.contains(struct.name())) {
      return;
    }
    for (Composite base : struct.bases()) {
      if (!madeBases.contains(base.name())) {
        ClassObjects.construct(
            body, as(object, base.type()), Declared.of(base.type()), List.of(), site);
      }
    }
    for (Symbol.Field field : struct.fields()) {
      Place cell = Places.cell(object, field);
      Statement.MemberInitializer initializer = forFields.get(field.name());
      Expr initial = field.initial();
      if (initializer != null) {
        initialise(body, cell, field.type(), initializer);
      } else if (initial != null && !ClassObjects.isClass(body, cell.type())) {
        body.store(cell, initial, site);
      } else if (!Library.isOpaque(body, cell.type())) {
        ClassObjects.construct(
            body,
            cell,
            field.type(),
            initial instanceof Expr.Unknown ? List.of(TypedExpr.UNKNOWN) : List.of(),
            site);
      }
    }
  }

  private static void initialise(
      LoweringState body, Place place, Declared type, Statement.MemberInitializer initializer) {
    Cleanups.Entry before = body.cleanups;
    Site site = Sites.of(initializer);
    ClassObjects.initialise(body, place, type, initializer.elements(), site);
    Cleanups.leave(body, before, site);
  }

  static void destroyParts(LoweringState body, Place object, Composite struct, Site site) {
    body.descend();
    for (int i = struct.fields().size() - 1; i >= 0; i--) {
      Place cell = Places.cell(object, struct.fields().get(i));
      if (ClassObjects.isClass(body, cell.type())) {
        ClassObjects.destroy(body, Methods.Receiver.of(cell), site);
      }
    }
    for (Composite base : struct.bases()) {
      ClassObjects.destroy(
          body, new Methods.Receiver(Places.address(as(object, base.type())), true), site);
    }
    if (struct.isPartlyUnknown()) {
      Calls.handOver(body, List.of(Places.address(object).expr()), site);
    }
    body.ascend();
  }

  /** An object seen as one of its bases, whose fields lie among its own. */
  private static Place as(Place object, Type base) {
    return new Place.Deref(Places.address(object).expr(), base);
  }
}
