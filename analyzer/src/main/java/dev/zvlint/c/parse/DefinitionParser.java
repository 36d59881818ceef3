package dev.zvlint.c.parse;

import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.syntax.Spelling;
import dev.zvlint.c.tree.Body;
import dev.zvlint.c.tree.Declaration;
import dev.zvlint.c.tree.Declarator;
import dev.zvlint.c.tree.Name;
import dev.zvlint.c.tree.Specifier;
import dev.zvlint.c.tree.TypeName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Finds the body that may follow a function's declarator. */
final class DefinitionParser {
  private DefinitionParser() {}

  /** The definition, or null if no body follows. */
  static @Nullable Declaration read(Cursor in, Specifier specifier, Declarator written) {
    Declarator declarator = withOldStyleTypes(in, written);
    int start = in.position;
    while (in.kind(start) == Kind.WORD
        && (Spelling.looksLikeMacro(in.text(start)) || !in.startsLine(start) || in.cpp)) {
      start = Attributes.endOfMacro(in, start);
      start += in.kind(start) == Kind.NOEXCEPT || in.kind(start) == Kind.CONST ? 1 : 0;
    }
    int end = endOfBody(in, start);
    if (end < 0) {
      in.position = in.kind(start) == Kind.SEMICOLON ? start : in.position;
      return null;
    }
    in.position = end + 1;
    Body body = new Body(in.tokens, start, end);
    Name name = declarator.name();
    List<Declarator.Step> steps = declarator.steps();
    Name owner = name.qualifier();
    boolean member =
        owner != null
            || name.word().equals(in.className)
            || name.word().startsWith("~")
            || name.word().equals(Name.CONVERSION);
    boolean wholeHead =
        specifier.base() == Specifier.Basic.NONE
            || (specifier.base() == Specifier.Basic.UNKNOWN && Spelling.isUpperCase(name.word()));
    if (steps.size() > 1 && steps.get(steps.size() - 2) instanceof Declarator.Parameters) {
      return new Declaration.Definition(
          specifier, namedByMacro(declarator, steps.subList(0, steps.size() - 1)), body, false);
    }
    if (!member
        && ((wholeHead && !name.word().equals("main"))
            || (Spelling.isUpperCase(name.word()) && namesNoParameter(declarator)))) {
      return new Declaration.Definition(specifier, namedByMacro(declarator, steps), body, true);
    }
    return new Declaration.Definition(specifier, declarator, body, false);
  }

  /**
   * The index of the last brace, past any initialiser list and handlers; -1 if there is no body.
   */
  private static int endOfBody(Cursor in, int start) {
    int index = in.kind(start) == Kind.TRY ? start + 1 : start;
    if (in.cpp && in.kind(index) == Kind.COLON) {
      while (in.kind(index) != Kind.OPEN_BRACE
          || in.kind(index - 1) == Kind.WORD
          || in.kind(index - 1) == Kind.GREATER) {
        if (in.kind(index) == Kind.END || in.kind(index) == Kind.SEMICOLON) {
          return -1;
        }
        index = in.after(index);
      }
    }
    if (in.kind(index) != Kind.OPEN_BRACE) {
      return -1;
    }
    int end = in.tokens.partner(index);
    while (in.kind(start) == Kind.TRY && in.kind(end + 1) == Kind.CATCH) {
      end = in.tokens.partner(in.after(end + 2));
    }
    return end;
  }

  private static boolean namesNoParameter(Declarator declarator) {
    Declarator.Parameters parameters = declarator.function();
    return parameters != null
        && !parameters.list().isEmpty()
        && parameters.list().get(0).specifier().base() instanceof Specifier.Named
        && parameters.list().get(0).declarator().name().word().isEmpty()
        && parameters.list().get(0).declarator().steps().isEmpty();
  }

  /** Names a function after the macro that declares it and that macro's lone words. */
  private static Declarator namedByMacro(Declarator declarator, List<Declarator.Step> steps) {
    Declarator.Parameters arguments = declarator.function();
    List<String> words = new ArrayList<>();
    for (TypeName argument : arguments == null ? List.<TypeName>of() : arguments.list()) {
      if (argument.specifier().base() instanceof Specifier.Named named
          && argument.declarator().name().word().isEmpty()) {
        words.add(named.name().word());
      }
    }
    Name name = Name.of(declarator.name().word() + "(" + String.join(", ", words) + ")");
    return new Declarator(
        name,
        declarator.place(),
        steps,
        null,
        declarator.remark(),
        "",
        declarator.first(),
        declarator.last());
  }

  /** Reads the declarations between the names and the body of a function in the oldest style. */
  private static Declarator withOldStyleTypes(Cursor in, Declarator declarator) {
    Declarator.Parameters names = declarator.function();
    if (in.cpp
        || names == null
        || !namesNoParameter(declarator)
        || !(in.kind() == Kind.WORD || SpecifierParser.startsType(in.kind()))) {
      return declarator;
    }
    int brace = in.position;
    while (in.kind(brace) != Kind.OPEN_BRACE && in.kind(brace) != Kind.END) {
      brace = in.after(brace);
    }
    if (in.kind(brace) != Kind.OPEN_BRACE || in.kind(brace - 1) != Kind.SEMICOLON) {
      return declarator;
    }
    Map<String, TypeName> typed = new HashMap<>();
    while (in.position < brace) {
      if (DeclarationParser.declaration(in, DeclaratorParser.Position.LOCAL)
          instanceof Declaration.Simple simple) {
        for (Declarator one : simple.declarators()) {
          typed.put(one.name().word(), new TypeName(simple.specifier(), one));
        }
      }
    }
    List<TypeName> list = new ArrayList<>();
    for (TypeName parameter : names.list()) {
      Name name =
          parameter.specifier().base() instanceof Specifier.Named named ? named.name() : Name.NONE;
      list.add(
          typed.getOrDefault(
              name.word(),
              new TypeName(
                  Specifier.of(Specifier.Basic.NUMBER),
                  DeclaratorParser.plain(name, declarator.first(), declarator.first()))));
    }
    List<Declarator.Step> steps = new ArrayList<>(declarator.steps());
    steps.set(steps.size() - 1, new Declarator.Parameters(list, false, null, null));
    return new Declarator(
        declarator.name(),
        declarator.place(),
        steps,
        null,
        declarator.remark(),
        "",
        declarator.first(),
        declarator.last());
  }

  /** A function whose whole head is one unknown word. */
  static Declaration headedBy(Cursor in, Name macro) {
    Declarator declarator = DeclaratorParser.plain(macro, in.previous(), in.previous());
    Body body = new Body(in.tokens, in.position, in.tokens.partner(in.position));
    in.skip();
    return new Declaration.Definition(
        Specifier.of(Specifier.Basic.UNKNOWN), declarator, body, true);
  }
}
