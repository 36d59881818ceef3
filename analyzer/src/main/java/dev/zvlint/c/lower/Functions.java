package dev.zvlint.c.lower;

import dev.zvlint.c.syntax.IntegerKind;
import dev.zvlint.c.syntax.RawScanner;
import dev.zvlint.c.syntax.Symbol;
import dev.zvlint.c.syntax.Syntax;
import dev.zvlint.c.values.TypedExpr;
import dev.zvlint.ir.Contract;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Span;
import dev.zvlint.ir.Terminator;
import dev.zvlint.ir.Type;
import java.util.List;
import org.eclipse.cdt.core.dom.ast.IASTDeclSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTDeclarator;
import org.eclipse.cdt.core.dom.ast.IASTFunctionDefinition;
import org.eclipse.cdt.core.dom.ast.IASTName;
import org.eclipse.cdt.core.dom.ast.IASTNamedTypeSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTParameterDeclaration;
import org.eclipse.cdt.core.dom.ast.IASTSimpleDeclaration;
import org.eclipse.cdt.core.dom.ast.IASTStandardFunctionDeclarator;
import org.eclipse.cdt.core.dom.ast.gnu.c.ICASTKnRFunctionDeclarator;

/** Lowers a function definition. */
public final class Functions {
  private Functions() {}

  public static Function lower(LoweringState body, IASTFunctionDefinition definition, Span span) {
    IASTDeclSpecifier specifier = definition.getDeclSpecifier();
    if (RawScanner.isUpperCase(body.name) && Syntax.isTypeless(specifier)) {
      throw body.refusal("declared by an unknown macro", definition);
    }
    Symbol.Routine routine =
        Declarators.routine(
            body.scope,
            specifier,
            Types.specified(body, specifier, ""),
            definition.getDeclarator());
    body.result = routine.integer();
    body.openScope();
    parameters(body, definition);
    int parameterCount = body.locals.size();
    Statements.lower(body, definition.getBody());
    body.graph.end(new Terminator.Return(null, body.sites.at(Syntax.last(definition.getBody()))));
    body.jumps.checkAllDefined();
    return new Function(
        body.name,
        span,
        routine.fileLocal() ? Function.Visibility.FILE : Function.Visibility.PUBLIC,
        role(body.name, specifier),
        List.copyOf(body.locals),
        parameterCount,
        routine.result(),
        Contract.INFERRED,
        body.graph.finish());
  }

  private static void parameters(LoweringState body, IASTFunctionDefinition definition) {
    IASTDeclarator declarator = Syntax.functionPart(definition.getDeclarator());
    if (declarator instanceof IASTStandardFunctionDeclarator standard) {
      for (IASTParameterDeclaration parameter : standard.getParameters()) {
        Type base = Types.specified(body, parameter.getDeclSpecifier(), "");
        Type type = Types.declared(body, base, parameter.getDeclarator());
        if (type != Type.Basic.VOID) {
          parameter(
              body,
              Syntax.nameOf(parameter.getDeclarator()),
              type,
              type instanceof Type.Basic
                  ? Integers.declared(
                      body.scope, parameter.getDeclSpecifier(), parameter.getDeclarator())
                  : IntegerKind.OTHER);
        }
      }
    } else if (declarator instanceof ICASTKnRFunctionDeclarator old) {
      for (IASTName name : old.getParameterNames()) {
        IASTDeclarator typed = old.getDeclaratorForParameterName(name);
        Type type =
            typed != null && typed.getParent() instanceof IASTSimpleDeclaration declaration
                ? Types.declared(body, Types.base(body, declaration, ""), typed)
                : Type.Basic.NUMBER;
        parameter(body, name.toString(), type, IntegerKind.OTHER);
      }
    }
  }

  private static void parameter(LoweringState body, String name, Type type, IntegerKind integer) {
    Type passed = type == Type.Basic.FUNCTION ? new Type.Pointer(type) : TypedExpr.decayed(type);
    Local local = body.newLocal(name, passed);
    body.integers.put(local.slot(), integer);
    if (!name.isEmpty()) {
      body.scope.declare(name, new Symbol.Variable(new Place.Variable(local), integer));
    }
  }

  /** The prelude's macros mark a function's role by the typedef of its result. */
  private static Function.Role role(String name, IASTDeclSpecifier specifier) {
    String marker =
        specifier instanceof IASTNamedTypeSpecifier named ? named.getName().toString() : "";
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
