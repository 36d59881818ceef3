package dev.zvlint.c.lower;

import dev.zvlint.c.scope.Composite;
import dev.zvlint.c.scope.Declared;
import dev.zvlint.c.scope.Scope;
import dev.zvlint.c.scope.Symbol;
import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.tree.Declaration;
import dev.zvlint.c.tree.Declarator;
import dev.zvlint.c.tree.Expression;
import dev.zvlint.c.tree.Name;
import dev.zvlint.c.tree.Specifier;
import dev.zvlint.c.tree.TypeName;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Type;
import java.util.ArrayList;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Declares functions, and gives each overload a name of its own. */
final class Routines {
  /** A parameter, and how its type begins. */
  record Written(Symbol.Parameter parameter, Specifier specifier) {}

  private Routines() {}

  /** Declares a function, and has its body lowered once the declaration around it is complete. */
  static void define(
      LoweringState body, Declaration.Definition text, Symbol.@Nullable Template template) {
    Declared base = Types.specified(body, text.specifier(), "");
    Scope outer = body.scope;
    Name qualifier = text.declarator().name().qualifier();
    Symbol.Routine routine;
    if (qualifier == null) {
      routine = declare(body, text.specifier(), base, text.declarator(), template, true);
    } else {
      body.scope = owner(body, qualifier).withParameters(body.templateParameters);
      routine = declaredBefore(body, text, base);
    }
    if (!body.generic || !body.harvest.library.test(text.body().first().written().file().path())) {
      body.harvest.later(Functions.Pending.of(body, routine, text));
    }
    body.scope = outer;
  }

  /** A class from an unread header has only the members that are defined here. */
  private static Scope owner(LoweringState body, Name qualifier) {
    Scope known = Lookup.container(body, qualifier);
    if (known != null) {
      return known;
    }
    Composite unread = new Composite(body.scope.prefix() + qualifier.spelled(), body.scope.home());
    unread.markPartlyUnknown();
    return body.scope.inClass(unread);
  }

  /**
   * Finds the declaration that a qualified definition belongs to; a shared class is not changed.
   */
  private static Symbol.Routine declaredBefore(
      LoweringState body, Declaration.Definition text, Declared base) {
    Symbol.Routine own = make(body, text.specifier(), base, text.declarator(), null, null, true);
    Symbol.Routine best = null;
    if (body.scope.declared(key(body.scope, text.declarator().name()))
        instanceof Symbol.Routine latest) {
      for (Symbol.Routine overload : latest.overloads()) {
        if (likeness(own, overload) > (best == null ? 0 : likeness(own, best))) {
          best = overload;
        }
      }
    }
    return best == null ? own : best;
  }

  /** How alike two parameter lists are; 0 if they cannot be one. */
  private static int likeness(Symbol.Routine first, Symbol.Routine second) {
    Symbol.Signature one = first.signature();
    Symbol.Signature other = second.signature();
    if (one == null || other == null || one.parameters().size() != other.parameters().size()) {
      return 0;
    }
    int likeness = one.spelled().equals(other.spelled()) ? 2 : 1;
    for (int i = 0; i < one.parameters().size(); i++) {
      likeness +=
          Declared.isSame(
                  one.parameters().get(i).type().stored(),
                  other.parameters().get(i).type().stored())
              ? 1
              : 0;
    }
    return likeness;
  }

  /** Declares a function; it stays file-local if an earlier prototype said so. */
  static Symbol.Routine declare(
      LoweringState body,
      Specifier specifier,
      Declared base,
      Declarator declarator,
      Symbol.@Nullable Template template,
      boolean defined) {
    String word = declarator.name().word();
    if (!body.cpp) {
      boolean fileLocal =
          specifier.has(Kind.STATIC)
              || (body.scope.find(word) instanceof Symbol.Routine earlier && earlier.fileLocal());
      Symbol.Routine routine =
          new Symbol.Routine(
              word, result(body, base, declarator), fileLocal, body.scope.isPrelude(), null);
      body.scope.declare(word, routine);
      return routine;
    }
    String key = key(body.scope, declarator.name());
    Symbol.Routine latest =
        body.scope.declared(key) instanceof Symbol.Routine routine && !routine.api()
            ? routine
            : null;
    Symbol.Routine routine = make(body, specifier, base, declarator, latest, template, defined);
    for (Symbol.Routine overload :
        latest == null ? List.<Symbol.Routine>of() : latest.overloads()) {
      if (overload.name().equals(routine.name()) || spelled(overload).equals(spelled(routine))) {
        return overload;
      }
    }
    if (!specifier.has(Kind.FRIEND)
        && declarator.name().qualifier() == null
        && declarator.remark() != Declarator.Remark.IMPLICIT) {
      body.scope.declare(key, routine);
    }
    return routine;
  }

  private static String spelled(Symbol.Routine routine) {
    return routine.signature() == null ? "" : routine.signature().spelled();
  }

  /** The word under which a function is looked up. */
  static String key(Scope scope, Name name) {
    Composite owner = scope.declaringClass();
    return name.word().startsWith("~")
        ? Composite.DESTRUCTOR
        : owner != null && name.word().equals(owner.word()) ? Composite.CONSTRUCTOR : name.word();
  }

  /** Makes the symbol of a C++ function without declaring it. */
  static Symbol.Routine make(
      LoweringState body,
      Specifier specifier,
      Declared base,
      Declarator declarator,
      Symbol.@Nullable Routine earlier,
      Symbol.@Nullable Template template,
      boolean defined) {
    Declarator.Parameters written = declarator.function();
    List<Symbol.Parameter> parameters = new ArrayList<>();
    List<String> spellings = new ArrayList<>();
    for (Written each : written == null ? List.<Written>of() : parameters(body, written)) {
      parameters.add(each.parameter());
      spellings.add(spelled(each.parameter().type(), each.specifier()));
    }
    String word = declarator.name().word();
    String key = key(body.scope, declarator.name());
    Composite owner = specifier.has(Kind.FRIEND) ? null : body.scope.declaringClass();
    boolean typeless = key.equals(Composite.CONSTRUCTOR) || key.equals(Composite.DESTRUCTOR);
    Declared result = typeless ? Declared.of(Type.Basic.VOID) : result(body, base, declarator);
    String spelled =
        word.equals(Name.CONVERSION)
            ? Declared.spelled(result.type())
            : String.join(", ", spellings);
    if (declarator.name().arguments() != null) {
      spelled += Templates.specialisation(body, declarator.name());
    }
    boolean entry = Functions.role(word, specifier) != Function.Role.HELPER;
    boolean plain =
        owner == null
            && (specifier.linkedAsC() || body.nesting.linkedAsC() || entry || body.text != null);
    String prefix =
        owner == null || !body.instance || defined
            ? body.scope.prefix()
            : Templates.genericName(owner) + "::";
    String own =
        word.equals(Name.CONVERSION)
            ? "operator " + spelled
            : word + (earlier == null ? "" : "(" + spelled + ")");
    String name = plain ? word : prefix + own;
    Symbol.Dispatch dispatch = dispatch(owner, specifier, declarator, key);
    boolean fileLocal = owner == null && (specifier.has(Kind.STATIC) || body.nesting.fileLocal());
    return new Symbol.Routine(
        name,
        result,
        fileLocal,
        false,
        new Symbol.Signature(
            parameters,
            written != null && (written.variadic() || written.unread() != null),
            dispatch,
            spelled,
            earlier,
            template));
  }

  /** Without the lone {@code void} that stands for none. */
  static List<Written> parameters(LoweringState body, Declarator.Parameters written) {
    List<Written> parameters = new ArrayList<>();
    for (TypeName parameter : written.list()) {
      Declared type = Types.passed(body, parameter);
      Expression fallback = parameter.declarator().initializer();
      if (type.type() != Type.Basic.VOID) {
        Expr value = fallback == null ? null : Expressions.constant(body, fallback, type.type());
        parameters.add(new Written(new Symbol.Parameter(type, value), parameter.specifier()));
      }
    }
    return parameters;
  }

  private static Symbol.Dispatch dispatch(
      @Nullable Composite owner, Specifier specifier, Declarator declarator, String key) {
    if (owner == null
        || specifier.has(Kind.STATIC)
        || key.startsWith("operator new")
        || key.startsWith("operator delete")) {
      return Symbol.Dispatch.FREE;
    }
    boolean virtual =
        specifier.has(Kind.VIRTUAL) || declarator.remark() == Declarator.Remark.OVERRIDES;
    for (Composite base : owner.bases()) {
      virtual |=
          base.member(key) instanceof Symbol.Routine inherited
              && inherited.signature() != null
              && inherited.signature().dispatch() == Symbol.Dispatch.VIRTUAL;
    }
    return virtual ? Symbol.Dispatch.VIRTUAL : Symbol.Dispatch.METHOD;
  }

  /** Numbers and unknown types are told apart by how they are written. */
  private static String spelled(Declared type, Specifier specifier) {
    String spelled = Declared.spelled(type.type());
    if (spelled.startsWith("number") || spelled.startsWith("unknown")) {
      String stars =
          spelled.substring(spelled.startsWith("number") ? "number".length() : "unknown".length());
      String sign = specifier.has(Kind.UNSIGNED) ? "unsigned " : "";
      spelled =
          (specifier.base() instanceof Specifier.Named named
                  ? named.name().word()
                  : specifier.has(Kind.DOUBLE)
                      ? "double"
                      : specifier.has(Kind.LONG) ? sign + "long" : sign + "int")
              + stars;
    }
    return spelled
        + (type.form() == Declared.Form.RVALUE_REFERENCE ? "&&" : type.isReference() ? "&" : "");
  }

  static Declared result(LoweringState body, Declared base, Declarator declarator) {
    Declarator.Parameters parameters = declarator.function();
    TypeName trailing = parameters == null ? null : parameters.result();
    List<Declarator.Step> steps = declarator.steps();
    return trailing != null
        ? Types.of(body, trailing)
        : Types.declared(body, base, steps.subList(0, Math.max(0, steps.size() - 1)));
  }
}
