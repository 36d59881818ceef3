package dev.zvlint.c.lower;

import dev.zvlint.c.parse.Meanings.Meaning;
import dev.zvlint.c.scope.Composite;
import dev.zvlint.c.scope.Declared;
import dev.zvlint.c.scope.Scope;
import dev.zvlint.c.scope.Symbol;
import dev.zvlint.c.tree.Name;
import dev.zvlint.ir.Type;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Finds what a name, perhaps qualified, stands for. */
final class Lookup {
  private Lookup() {}

  /** For the parser, which must not make instances. */
  static Meaning meaning(Scope scope, Name name) {
    Symbol symbol = generic(scope, name);
    if (symbol == null) {
      return name.qualifier() != null && Library.isKnownType(name.word())
          ? Meaning.TYPE
          : Meaning.UNKNOWN;
    }
    if (symbol instanceof Symbol.Routine) {
      return Meaning.FUNCTION;
    }
    return symbol instanceof Symbol.Template
        ? Meaning.TYPE_TEMPLATE
        : symbol instanceof Symbol.Alias
            ? Meaning.TYPE
            : symbol instanceof Symbol.Namespace ? Meaning.UNKNOWN : Meaning.VALUE;
  }

  private static @Nullable Symbol generic(Scope scope, Name name) {
    Name qualifier = name.qualifier();
    if (qualifier == null) {
      return scope.find(name.word());
    }
    Scope inside =
        qualifier.word().isEmpty()
            ? scope.inNamespace("")
            : inside(scope, generic(scope, qualifier));
    return inside == null ? null : inside.member(name.word());
  }

  /** A template of a type is given as that type, for its arguments. */
  static @Nullable Symbol find(LoweringState body, Name name) {
    Name qualifier = name.qualifier();
    Symbol symbol;
    if (qualifier == null) {
      symbol = body.scope.find(name.word());
    } else {
      Scope inside = container(body, qualifier);
      symbol = inside == null ? null : inside.member(name.word());
    }
    return symbol instanceof Symbol.Template template && name.arguments() != null
        ? new Symbol.Alias(Templates.type(body, template, name.arguments()))
        : symbol;
  }

  /** The namespace, class or enum that a qualifier names. */
  static @Nullable Scope container(LoweringState body, Name qualifier) {
    return qualifier.word().isEmpty()
        ? body.scope.inNamespace("")
        : inside(body.scope, find(body, qualifier));
  }

  static @Nullable Symbol classOf(LoweringState body, Name name) {
    return composite(body.scope, find(body, name));
  }

  private static @Nullable Scope inside(Scope scope, @Nullable Symbol symbol) {
    if (symbol instanceof Symbol.Namespace namespace) {
      return scope.inNamespace(namespace.prefix());
    }
    Composite owner = composite(scope, symbol);
    return owner == null ? null : scope.at(owner.home()).inClass(owner);
  }

  private static @Nullable Composite composite(Scope scope, @Nullable Symbol symbol) {
    Declared type =
        symbol instanceof Symbol.Alias alias
            ? alias.declared()
            : symbol instanceof Symbol.Template template ? template.generic() : Declared.UNKNOWN;
    return type.type() == Type.Basic.NUMBER
        ? scope.struct(type.detail())
        : scope.struct(type.type());
  }
}
