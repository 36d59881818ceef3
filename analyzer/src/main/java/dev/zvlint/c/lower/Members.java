package dev.zvlint.c.lower;

import dev.zvlint.c.scope.Composite;
import dev.zvlint.c.scope.Scope;
import dev.zvlint.c.scope.Symbol;
import dev.zvlint.c.syntax.Extent;
import dev.zvlint.c.syntax.Refusal;
import dev.zvlint.c.syntax.Sites;
import dev.zvlint.c.tree.Declaration;
import dev.zvlint.c.tree.Name;
import dev.zvlint.ir.Skipped;

/** Lowers one declaration of a file, a namespace or a class. */
final class Members {
  private Members() {}

  static void declare(LoweringState body, Declaration declaration) {
    Scope scope = body.scope;
    try {
      dispatch(body, declaration);
    } catch (Refusal e) {
      // What the declaration names stays unknown, as if from an unread header.
      if (declaration instanceof Declaration.Definition function) {
        skip(body, function.declarator().place(), function.declarator().name().word(), e.reason());
      }
    }
    body.scope = scope;
  }

  private static void dispatch(LoweringState body, Declaration declaration) {
    if (declaration instanceof Declaration.Simple simple) {
      Declarators.declare(body, simple, false);
    } else if (declaration instanceof Declaration.Definition function) {
      Routines.define(body, function, null);
    } else if (declaration instanceof Declaration.Template template) {
      Templates.declare(body, template);
    } else if (declaration instanceof Declaration.Using using) {
      use(body, using);
    } else if (declaration instanceof Declaration.Unparsed unparsed) {
      skip(body, unparsed.place(), unparsed.name(), unparsed.reason());
    }
  }

  private static void skip(LoweringState body, Extent place, String name, String reason) {
    body.harvest.skipped.add(new Skipped(Sites.of(place).span(), name, reason));
  }

  static void use(LoweringState body, Declaration.Using using) {
    Symbol symbol = Lookup.find(body, using.name());
    Name owner = using.name().qualifier();
    if (using.word().isEmpty()) {
      if (symbol instanceof Symbol.Namespace namespace) {
        body.scope.useNamespace(namespace.prefix());
      }
    } else if (owner != null
        && owner.word().equals(using.word())
        && Lookup.classOf(body, owner) instanceof Composite base
        && base.own(Composite.CONSTRUCTOR) instanceof Symbol.Routine inherited) {
      body.scope.declare(Composite.CONSTRUCTOR, inherited);
    } else if (symbol != null && !(symbol instanceof Symbol.Field)) {
      body.scope.declare(using.word(), symbol);
    }
  }
}
