package dev.zvlint.c.lower;

import dev.zvlint.c.parse.StatementParser;
import dev.zvlint.c.scope.Composite;
import dev.zvlint.c.scope.Declared;
import dev.zvlint.c.scope.Scope;
import dev.zvlint.c.scope.Symbol;
import dev.zvlint.c.syntax.Refusal;
import dev.zvlint.c.syntax.Sites;
import dev.zvlint.c.syntax.Token;
import dev.zvlint.c.tree.Body;
import dev.zvlint.c.tree.Declaration;
import dev.zvlint.c.tree.Declarator;
import dev.zvlint.c.tree.Specifier;
import dev.zvlint.c.tree.Statement;
import dev.zvlint.c.tree.TypeName;
import dev.zvlint.ir.Contract;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Skipped;
import dev.zvlint.ir.Span;
import dev.zvlint.ir.Terminator;
import dev.zvlint.ir.Type;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Lowers a function's body. */
final class Functions {
  /**
   * A body that waits to be lowered.
   *
   * @param start declares what comes before the written parameters, and for a constructor or a
   *     destructor names its class
   */
  record Pending(
      Symbol.Routine routine,
      Function.Role role,
      Span span,
      Declarator.@Nullable Parameters parameters,
      Body text,
      Start start,
      Scope scope,
      FileScope.Nesting nesting,
      boolean instance) {
    static Pending of(LoweringState body, Symbol.Routine routine, Declaration.Definition text) {
      Declarator declarator = text.declarator();
      Composite owner = body.scope.declaringClass();
      Symbol.Signature signature = routine.signature();
      Start start =
          text.byMacro()
              ? new Start.ByMacro()
              : owner == null || signature == null || signature.dispatch() == Symbol.Dispatch.FREE
                  ? new Start.Plain()
                  : new Start.Method(owner, Routines.key(body.scope, declarator.name()));
      Function.Role role =
          text.byMacro() && owner == null && usesZend(text.body())
              ? Function.Role.HOOK
              : Functions.role(declarator.name().word(), text.specifier());
      return new Pending(
          routine,
          role,
          Sites.of(declarator.place()).span(),
          declarator.function(),
          text.body(),
          start,
          body.scope,
          body.nesting,
          body.instance);
    }
  }

  /** What a function has beside its written parameters. */
  sealed interface Start {
    record Plain() implements Start {}

    /** An unknown macro declares it, so most of its parameters are unknown too. */
    record ByMacro() implements Start {}

    record Method(Composite owner, String key) implements Start {}

    record Lambda(List<Lambdas.Captured> captures) implements Start {}
  }

  private Functions() {}

  static void lower(Harvest harvest, Pending function) {
    String reason;
    try {
      harvest.functions.add(build(harvest, function));
      return;
    } catch (Refusal e) {
      reason = e.reason();
    } catch (RuntimeException e) {
      reason = "internal error in the C front end: " + e;
    }
    if (!function.instance()) {
      harvest.skipped.add(new Skipped(function.span(), function.routine().name(), reason));
    }
  }

  private static Function build(Harvest harvest, Pending function) {
    Symbol.Routine routine = function.routine();
    Site site = new Site(function.span(), "", Site.Source.WRITTEN);
    LoweringState body =
        new LoweringState(
            routine.name(), site, function.scope().block(), harvest, function.nesting());
    body.text = function.text();
    body.instance = function.instance();
    body.result = routine.result();
    parameters(body, function);
    int parameterCount = body.locals.size();
    Scope scope = body.scope;
    Statement.Parsed parsed =
        StatementParser.body(function.text(), name -> Lookup.meaning(scope, name));
    if (function.start() instanceof Start.Method method) {
      Lifecycles.begin(body, method, parsed.initializers(), site);
    }
    Statements.lower(body, parsed.statement());
    Site end = Sites.at(function.text().last());
    Cleanups.leave(body, null, end);
    body.graph.end(new Terminator.Return(null, end));
    body.jumps.checkAllDefined();
    Cleanups.finishGotos(body);
    return new Function(
        routine.name(),
        function.span(),
        routine.fileLocal() ? Function.Visibility.FILE : Function.Visibility.PUBLIC,
        function.role(),
        List.copyOf(body.locals),
        parameterCount,
        routine.result().stored(),
        Contract.INFERRED,
        body.graph.finish());
  }

  private static void parameters(LoweringState body, Pending function) {
    Start start = function.start();
    if (start instanceof Start.Method method) {
      parameter(body, "this", Declared.of(new Type.Pointer(method.owner().type())));
    } else if (start instanceof Start.Lambda lambda) {
      Lambdas.declareCaptures(body, lambda.captures());
    }
    boolean byMacro = start instanceof Start.ByMacro;
    Declarator.Parameters written = function.parameters();
    Token unread = written == null ? null : written.unread();
    if (unread != null && !byMacro) {
      throw Sites.unparsed(unread);
    }
    for (TypeName parameter : written == null ? List.<TypeName>of() : written.list()) {
      Declared type = Types.passed(body, parameter);
      String name = parameter.declarator().name().word();
      if (type.type() != Type.Basic.VOID && !(byMacro && name.isEmpty())) {
        parameter(body, name, type);
      }
    }
    if (byMacro
        && body.scope.find("return_value") == null
        && function.text().words().contains("return_value")) {
      parameter(body, "return_value", Declared.of(new Type.Pointer(new Type.Struct("zval"))));
    }
  }

  /** Of the functions that unknown macros declare, these are taken to be called by PHP. */
  private static boolean usesZend(Body text) {
    for (String word : text.words()) {
      if (word.equals("return_value")
          || word.startsWith("zend_")
          || word.startsWith("php_")
          || word.startsWith("Z_")
          || word.startsWith("ZVAL_")) {
        return true;
      }
    }
    return false;
  }

  static Local parameter(LoweringState body, String name, Declared type) {
    Local local = body.newLocal(name, type.stored());
    if (!name.isEmpty()) {
      Declarators.bind(body, name, local, type);
    }
    return local;
  }

  /** The prelude's macros mark a function's role by the typedef of its result. */
  static Function.Role role(String name, Specifier specifier) {
    String marker = specifier.base() instanceof Specifier.Named named ? named.name().word() : "";
    return switch (marker) {
      case "zvlint_script_entry" -> Function.Role.SCRIPT_ENTRY;
      case "zvlint_module_startup", "zvlint_module_startup_void" -> Function.Role.MODULE_STARTUP;
      case "zvlint_module_shutdown", "zvlint_module_shutdown_void" -> Function.Role.MODULE_SHUTDOWN;
      case "zvlint_request_startup" -> Function.Role.REQUEST_STARTUP;
      case "zvlint_request_shutdown" -> Function.Role.REQUEST_SHUTDOWN;
      case "zvlint_hook", "zvlint_hook_void", "zvlint_hook_string" -> Function.Role.HOOK;
      default ->
          name.startsWith("zif_") || name.startsWith("zim_")
              ? Function.Role.SCRIPT_ENTRY
              : Function.Role.HELPER;
    };
  }
}
