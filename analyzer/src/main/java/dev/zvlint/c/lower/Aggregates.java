package dev.zvlint.c.lower;

import dev.zvlint.c.scope.Composite;
import dev.zvlint.c.scope.Declared;
import dev.zvlint.c.scope.Scope;
import dev.zvlint.c.scope.Symbol;
import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.syntax.Sites;
import dev.zvlint.c.tree.Declaration;
import dev.zvlint.c.tree.Declarator;
import dev.zvlint.c.tree.Expression;
import dev.zvlint.c.tree.Name;
import dev.zvlint.c.tree.Specifier;
import dev.zvlint.ir.Contract;
import dev.zvlint.ir.Declarations;
import dev.zvlint.ir.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Defines structs, unions and classes. */
final class Aggregates {
  private final LoweringState body;
  private final Composite struct;
  private final List<Declarations.Member> members = new ArrayList<>();

  private Aggregates(LoweringState body, Composite struct) {
    this.body = body;
    this.struct = struct;
  }

  /** A struct goes by its tag, which every file sees alike; Zend's go by their typedefs. */
  static String structName(String tag) {
    return switch (tag) {
      case "_zval_struct" -> "zval";
      case "_zend_array", "_hashtable" -> "HashTable";
      case "_Bucket", "bucket" -> "Bucket";
      default -> tag.startsWith("_zend_") || tag.startsWith("_php_stream") ? tag.substring(1) : tag;
    };
  }

  /** Makes a tag a type's name, as C++ does, unless a function or a variable has that name. */
  static Declared announce(LoweringState body, String tag) {
    Declared type = Declared.of(new Type.Struct(prefix(body) + structName(tag)));
    if (body.scope.declared(tag) == null) {
      body.scope.declare(tag, new Symbol.Alias(type));
    }
    return type;
  }

  private static String prefix(LoweringState body) {
    return body.text == null ? body.scope.prefix() : body.name + "::";
  }

  static Declared define(LoweringState body, Specifier.Aggregate text, String untagged) {
    Name tag = text.name();
    Name qualifier = tag.qualifier();
    Scope outer = qualifier == null ? body.scope : Lookup.container(body, qualifier);
    String name;
    if (tag.word().isEmpty()) {
      name =
          body.text == null && !untagged.contains(".") ? body.scope.prefix() + untagged : untagged;
    } else if (!body.cpp) {
      name = structName(tag.word());
    } else if (tag.arguments() != null) {
      name = Templates.specialisation(body, tag);
    } else {
      name =
          qualifier == null
              ? Declared.spelled(announce(body, tag.word()).type())
              : outer == null ? tag.spelled() : outer.prefix() + tag.word();
    }
    return define(body, text, name, outer == null ? body.scope : outer);
  }

  static Declared define(LoweringState body, Specifier.Aggregate text, String name, Scope outer) {
    Composite struct = new Composite(name, outer.home());
    LoweringState inside = body;
    if (body.cpp) {
      inside = body.aside(outer.withoutLocals().inClass(struct));
      inside.descend();
      outer.declare(struct);
      for (Map.Entry<String, Symbol> parameter : body.templateParameters.entrySet()) {
        struct.declare(parameter.getKey(), parameter.getValue());
      }
      inherit(inside, struct, text.bases());
      struct.declare(text.name().word(), new Symbol.Alias(Declared.of(struct.type())));
    }
    Aggregates definition = new Aggregates(inside, struct);
    definition.addMembers(text);
    outer.declare(struct);
    body.harvest.tables.add(
        new Declarations.Struct(name, text.union(), List.copyOf(definition.members)));
    return Declared.of(struct.type());
  }

  private static void inherit(LoweringState body, Composite struct, List<Name> bases) {
    for (Name name : bases) {
      if (Lookup.classOf(body, name) instanceof Composite base) {
        struct.addBase(base);
      } else {
        struct.markPartlyUnknown();
      }
    }
  }

  private void addMembers(Specifier.Aggregate text) {
    String shared = "";
    for (Declaration member : text.members()) {
      if (!(member instanceof Declaration.Simple simple) || (body.cpp && !holdsData(simple))) {
        if (body.cpp) {
          Members.declare(body, member);
        }
      } else if (simple.declarators().isEmpty()
          && simple.specifier().base() instanceof Specifier.Aggregate inner
          && inner.name().word().isEmpty()) {
        addMembers(inner);
      } else {
        Declared base = Types.base(body, simple, struct.name() + ".");
        for (Declarator declarator : simple.declarators()) {
          Declared type = Types.declared(body, base, declarator.steps());
          boolean overlaid = text.union() && isRawPointer(type.type());
          shared = overlaid && shared.isEmpty() ? declarator.name().word() : shared;
          addField(declarator, type, overlaid ? shared : declarator.name().word());
        }
      }
    }
  }

  private void addField(Declarator declarator, Declared type, String storage) {
    String word = declarator.name().word();
    Expression initial = declarator.initializer();
    struct.declare(
        word,
        new Symbol.Field(
            struct.name(),
            word,
            type,
            storage,
            initial == null ? null : Expressions.constant(body, initial, type.type())));
    members.add(
        new Declarations.Member(
            word, type.stored(), Contract.INFERRED, Sites.of(declarator.place()).span()));
  }

  private static boolean holdsData(Declaration.Simple member) {
    Specifier specifier = member.specifier();
    return !specifier.has(Kind.STATIC)
        && !specifier.has(Kind.TYPEDEF)
        && !specifier.has(Kind.FRIEND)
        && (member.declarators().isEmpty() || member.declarators().get(0).function() == null);
  }

  /** Pointers to structs stay apart: each has its own kinds, fields and owner. */
  private static boolean isRawPointer(Type type) {
    return type instanceof Type.Pointer && type.pointee() instanceof Type.Basic;
  }
}
