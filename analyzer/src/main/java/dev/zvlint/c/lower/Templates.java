package dev.zvlint.c.lower;

import dev.zvlint.c.scope.Composite;
import dev.zvlint.c.scope.Declared;
import dev.zvlint.c.scope.IntegerKind;
import dev.zvlint.c.scope.Scope;
import dev.zvlint.c.scope.Symbol;
import dev.zvlint.c.syntax.Kind;
import dev.zvlint.c.syntax.Spelling;
import dev.zvlint.c.tree.Declaration;
import dev.zvlint.c.tree.Declarator;
import dev.zvlint.c.tree.Expression;
import dev.zvlint.c.tree.Name;
import dev.zvlint.c.tree.Specifier;
import dev.zvlint.c.tree.TypeName;
import dev.zvlint.c.values.TypedExpr;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * Lowers a template once with its parameters unknown, and again for each use whose arguments are
 * known.
 */
final class Templates {
  /** Longer names come from templates that feed on their own instances. */
  private static final int LONGEST_NAME = 160;

  private static final Symbol UNKNOWN_TYPE = new Symbol.Alias(Declared.UNKNOWN);

  private Templates() {}

  static void declare(LoweringState body, Declaration.Template text) {
    Map<String, Symbol> parameters = new HashMap<>(body.templateParameters);
    for (Declaration.Parameter parameter : text.parameters()) {
      parameters.put(parameter.name(), unknown(parameter));
    }
    parameters.remove("");
    LoweringState generic = body.aside(body.scope.withParameters(parameters));
    generic.templateParameters = parameters;
    generic.generic |= !text.parameters().isEmpty();
    Declaration inner = text.declaration();
    if (inner instanceof Declaration.Definition function) {
      Symbol.Template template = new Symbol.Template("", text, body.scope.home(), Declared.UNKNOWN);
      Routines.define(generic, function, text.parameters().isEmpty() ? null : template);
      return;
    }
    Members.declare(generic, inner);
    String word = inner instanceof Declaration.Simple simple ? typeName(simple) : "";
    Symbol declared = body.scope.declared(word);
    Declared type =
        declared instanceof Symbol.Alias alias
            ? alias.declared()
            : declared instanceof Symbol.Template announced ? announced.generic() : null;
    boolean announces =
        inner instanceof Declaration.Simple simple
            && simple.specifier().base() instanceof Specifier.Tagged
            && simple.declarators().isEmpty();
    if (type != null && !word.isEmpty() && !(announces && declared instanceof Symbol.Template)) {
      body.scope.declare(
          word, new Symbol.Template(body.scope.prefix() + word, text, body.scope.home(), type));
    }
  }

  private static Symbol unknown(Declaration.Parameter parameter) {
    return parameter.isType()
        ? UNKNOWN_TYPE
        : new Symbol.Variable(
            new Place.Global(parameter.name(), Type.Basic.UNKNOWN, Place.Lifetime.UNDECLARED),
            IntegerKind.OTHER);
  }

  /** The class or alias that a declaration introduces; empty for anything else. */
  private static String typeName(Declaration.Simple declaration) {
    Specifier specifier = declaration.specifier();
    if (!declaration.declarators().isEmpty()) {
      return specifier.has(Kind.TYPEDEF) ? declaration.declarators().get(0).name().word() : "";
    }
    Name name =
        specifier.base() instanceof Specifier.Aggregate aggregate
            ? aggregate.name()
            : specifier.base() instanceof Specifier.Tagged tag ? tag.name() : Name.NONE;
    return name.isPlain() && !specifier.has(Kind.FRIEND) ? name.word() : "";
  }

  /** The name of a specialisation. A partial one makes the template's instances unknown classes. */
  static String specialisation(LoweringState body, Name name) {
    List<Expression> arguments = name.arguments();
    List<String> spellings = new ArrayList<>();
    for (Expression argument : arguments == null ? List.<Expression>of() : arguments) {
      Symbol value = argument(body, argument, true);
      spellings.add(value == null ? "?" : spelled(value));
    }
    String template = body.scope.prefix() + name.word();
    if (spellings.toString().contains("?") || spellings.toString().contains("unknown")) {
      body.scope.declare(new Composite(template + "<?>", body.scope.home()));
    }
    return template + "<" + String.join(", ", spellings) + ">";
  }

  static String genericName(Composite instance) {
    int open = instance.name().indexOf('<');
    return open < 0 ? instance.name() : instance.name().substring(0, open);
  }

  /** The type that a template of a class or an alias is for some arguments. */
  static Declared type(LoweringState body, Symbol.Template template, List<Expression> arguments) {
    Map<String, Symbol> bound = bind(body, template, arguments, Map.of());
    String name = bound == null ? "" : template.name() + spelled(template, bound);
    if (bound != null && body.scope.struct(name) != null) {
      return Declared.of(new Type.Struct(name));
    }
    if (body.scope.struct(template.name() + "<?>") != null) {
      return Declared.of(new Type.Struct(template.name() + "<>"));
    }
    if (bound == null
        || name.length() > LONGEST_NAME
        || !(template.text().declaration() instanceof Declaration.Simple text)) {
      return template.generic();
    }
    LoweringState instance = instance(body, template, bound);
    if (!text.declarators().isEmpty()) {
      return Types.declared(
          instance,
          Types.specified(instance, text.specifier(), name),
          text.declarators().get(0).steps());
    }
    return text.specifier().base() instanceof Specifier.Aggregate aggregate
            && body.harvest.affordsInstance()
        ? Aggregates.define(instance, aggregate, name, instance.scope)
        : template.generic();
  }

  /** The function to call: an instance if the routine is a template whose arguments are known. */
  static Symbol.Routine routine(
      LoweringState body,
      Symbol.Routine generic,
      @Nullable List<Expression> explicit,
      List<TypedExpr> arguments) {
    Symbol.Template template = generic.signature() == null ? null : generic.signature().template();
    if (template == null
        || !(template.text().declaration() instanceof Declaration.Definition text)) {
      return generic;
    }
    Map<String, Symbol> bound =
        bind(
            body,
            template,
            explicit == null ? List.of() : explicit,
            deduce(text.declarator().function(), arguments));
    String name = bound == null ? "" : generic.name() + spelled(template, bound);
    Scope file = body.scope.inNamespace("");
    if (file.declared(name) instanceof Symbol.Routine known) {
      return known;
    }
    if (bound == null || name.length() > LONGEST_NAME || !body.harvest.affordsInstance()) {
      return generic;
    }
    LoweringState instance = instance(body, template, bound);
    Symbol.Routine made =
        Routines.make(
            instance,
            text.specifier(),
            Types.specified(instance, text.specifier(), ""),
            text.declarator(),
            null,
            null,
            true);
    Symbol.Routine routine =
        new Symbol.Routine(name, made.result(), false, false, made.signature());
    file.declare(name, routine);
    body.harvest.later(Functions.Pending.of(instance, routine, text));
    return routine;
  }

  private static LoweringState instance(
      LoweringState body, Symbol.Template template, Map<String, Symbol> bound) {
    LoweringState instance = body.aside(body.scope.at(template.home()).withParameters(bound));
    instance.templateParameters = bound;
    instance.instance = true;
    instance.generic = false;
    instance.descend();
    return instance;
  }

  /**
   * Takes {@code T} from arguments for parameters such as {@code T}, {@code T *} or {@code T &}.
   */
  private static Map<String, Symbol> deduce(
      Declarator.@Nullable Parameters parameters, List<TypedExpr> arguments) {
    Map<String, Symbol> deduced = new HashMap<>();
    for (int i = 0;
        parameters != null && i < Math.min(arguments.size(), parameters.list().size());
        i++) {
      TypeName parameter = parameters.list().get(i);
      Type type = arguments.get(i).storedType();
      for (Declarator.Step step : parameter.declarator().steps()) {
        type =
            step == Declarator.Indirection.POINTER
                ? type.pointee()
                : step instanceof Declarator.Indirection ? type : Type.Basic.UNKNOWN;
      }
      if (parameter.specifier().base() instanceof Specifier.Named named
          && named.name().isPlain()
          && !parameters.variadic()) {
        deduced.putIfAbsent(named.name().word(), new Symbol.Alias(Declared.of(type)));
      }
    }
    return deduced;
  }

  /** The meaning of each parameter; null unless all are known. */
  private static @Nullable Map<String, Symbol> bind(
      LoweringState body,
      Symbol.Template template,
      List<Expression> arguments,
      Map<String, Symbol> deduced) {
    Map<String, Symbol> bound = new HashMap<>();
    List<Declaration.Parameter> parameters = template.text().parameters();
    for (int i = 0; i < parameters.size(); i++) {
      Declaration.Parameter parameter = parameters.get(i);
      Expression fallback = parameter.fallback();
      Symbol value =
          i < arguments.size()
              ? argument(body, arguments.get(i), parameter.isType())
              : deduced.get(parameter.name());
      if (value == null && i >= arguments.size() && fallback != null) {
        value =
            argument(instance(body, template, new HashMap<>(bound)), fallback, parameter.isType());
      }
      if (value == null || spelled(value).contains("unknown")) {
        return null;
      }
      bound.put(parameter.name(), value);
    }
    return arguments.size() > parameters.size() ? null : bound;
  }

  /** What an argument stands for: a type, a constant or a function. */
  private static @Nullable Symbol argument(
      LoweringState body, Expression argument, boolean ofType) {
    if (argument instanceof Expression.TypeOperand operand) {
      TypeName type = operand.type();
      Name lone =
          type.declarator().steps().isEmpty()
                  && type.specifier().base() instanceof Specifier.Named named
              ? named.name()
              : Name.NONE;
      Symbol known = Lookup.find(body, lone);
      if (known instanceof Symbol.Constant || known instanceof Symbol.Routine) {
        return known;
      }
      if (ofType) {
        return new Symbol.Alias(Types.of(body, type));
      }
      boolean function =
          known == null
              && lone.isPlain()
              && lone.word().contains("_")
              && !Spelling.isUpperCase(lone.word());
      return function ? new Symbol.Routine(lone.word(), Declared.UNKNOWN, false, true, null) : null;
    }
    if (argument instanceof Expression.Identifier id
        && Lookup.find(body, id.name()) instanceof Symbol.Routine routine) {
      return routine;
    }
    return Expressions.unevaluated(body, argument).expr() instanceof Expr.Int number
        ? new Symbol.Constant(number.value(), Set.of())
        : null;
  }

  private static String spelled(Symbol.Template template, Map<String, Symbol> bound) {
    List<String> spellings = new ArrayList<>();
    for (Declaration.Parameter parameter : template.text().parameters()) {
      spellings.add(spelled(bound.getOrDefault(parameter.name(), UNKNOWN_TYPE)));
    }
    return "<" + String.join(", ", spellings) + ">";
  }

  private static String spelled(Symbol value) {
    if (value instanceof Symbol.Alias alias) {
      return Declared.spelled(alias.declared().type())
          + (alias.declared().isReference() ? "&" : "");
    }
    return value instanceof Symbol.Routine routine
        ? routine.name()
        : value instanceof Symbol.Constant constant ? Long.toString(constant.value()) : "unknown";
  }
}
